package advisor.service.member;

import advisor.advice.Affinity;

/**
 * A slot orders members by the solver tables that they need. It is only a hint: one that a fund change has outdated
 * costs time, not accuracy. Its low bits spread members of one table, so that even they can be cut into shards.
 */
public final class Slots {
    private static final int SPREAD = 16;

    /** Members who were stored side by side stay in one slot. */
    private static final int NEIGHBOURS = 256;

    private Slots() {}

    static int of(int affinity, long memberKey) {
        return affinity * SPREAD + (int) (memberKey / NEIGHBOURS % SPREAD);
    }

    public static boolean needsOwnPass(int slot) {
        return slot / SPREAD >= Affinity.OWN_PASS;
    }
}
