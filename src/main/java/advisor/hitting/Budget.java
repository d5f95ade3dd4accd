package advisor.hitting;

import advisor.input.BadInput;

/** Refuses a problem before it takes all the memory, or all day. */
final class Budget {
    /** A generous size for a small object with an array inside. */
    static final int OBJECT_BYTES = 80;

    private final long mostBytes = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 2);
    private final double mostWork;
    private final String remedy;
    private double bytes;
    private double work;

    Budget(double mostWork, String remedy) {
        this.mostWork = mostWork;
        this.remedy = remedy;
    }

    void keep(double moreBytes) {
        bytes += moreBytes;
        if (bytes > mostBytes) {
            throw refusal("its jump points and values pass the limit of " + (mostBytes >> 20) + " MiB");
        }
    }

    void spend(double operations) {
        work += operations;
        if (work > mostWork) {
            throw refusal("it passes the limit of " + (long) (mostWork / 1e6) + " million operations");
        }
    }

    BadInput refusal(String why) {
        return new BadInput("", "The problem is too large: " + why + ". " + remedy);
    }
}
