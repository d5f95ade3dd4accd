package advisor.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The inputs of a round, without their repeats. By its end every one has been acknowledged. */
record Sent(List<Statement> statements, List<Figure> figures, List<String> fees, List<String> bad, Set<String> erased) {
    static final String FUND = "stormy";
    static final String INFLATION = "/inflation";

    Sent() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new TreeSet<>());
    }

    /** {@code revision} is the one that it names, or else the one that its place in the order should give it. */
    record Statement(
            String member, int year, int revision, int balance, boolean closed, boolean withdrawn, String json) {
        @Override
        public String toString() {
            return member + " " + year + " " + revision + " " + balance;
        }
    }

    record Figure(int year, String option, int revision, String value) {
        String json() {
            String figure = (option.equals(INFLATION) ? "\"inflation\": %2$s" : "\"returns\": {\"%s\": %s}")
                    .formatted(option, value);
            return "{\"fund\": \"%s\", \"year\": %d, \"revision\": %d, %s}".formatted(FUND, year, revision, figure);
        }

        @Override
        public String toString() {
            return year + " " + option + " " + revision + " " + value;
        }
    }

    static String definition(String fee) {
        return """
                {"id": "%s", "options": [{"id": "cash"}, {"id": "shares", "fee": %s}], "step": 0.5, "window": 5, \
                "basis": "real", "retirement": {"age": 65, "replacementRate": 0.6, "lifeTable": "us-ssa-2022", \
                "pension": {"fromAge": 67, "single": {"amount": 20000, "assets": [{"from": 300000, "rate": 0.06}]}, \
                "partnered": {"amount": 15000, "assets": [{"from": 200000, "rate": 0.06}]}}}}""".formatted(FUND, fee);
    }
}
