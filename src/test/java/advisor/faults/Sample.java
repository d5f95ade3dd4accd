package advisor.faults;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An input for every door that takes its kind.
 *
 * @param json one byte a character, so that it can be invalid UTF-8
 * @param words what the reason for refusing it must say; none if it must be accepted
 */
record Sample(String name, Kind kind, String json, List<String> words) {
    static final String FUND =
            "{\"options\": [{\"id\": \"cash\"}, {\"id\": \"shares\"}], \"step\": 0.5, \"minYears\": 1}";
    static final String YEAR = "{\"fund\": \"f\", \"year\": 2020, \"returns\": {\"cash\": 0.02, \"shares\": 0.1}}";
    static final String STATEMENT = """
            {"fund": "f", "member": "ann", "asOfYear": 2020, "target": 900, "retirementYear": 2021, "balance": 500}""";

    enum Kind {
        FUND,
        PERFORMANCE,
        STATEMENT
    }

    static List<Sample> bad() {
        String cycle = "[{\"id\": \"cash\", \"proxy\": \"shares\"}, {\"id\": \"shares\", \"proxy\": \"cash\"}]";
        return List.of(
                statement("cut off", ": 500}", ": [", "JSON"),
                statement("cut off in a text", ": 500}", ": \"5", "cut off", "balance"),
                statement("invalid UTF-8", "ann", "an\u00ff", "UTF-8"),
                statement("a raw NUL", "ann", "a\0n", "member", "code 0"),
                statement("an escaped NUL", "ann", "a\\u0000n", "member", "U+0000"),
                statement("NUL in a name", "\"balance", "\"\\u0000\": 1, \"balance", "not a known field"),
                statement("half a surrogate pair", "ann", "\\ud800", "member", "U+D800"),
                statement("a null", "500", "null", "balance", "null"),
                statement("a repeated key", "500", "500, \"balance\": 600", "balance", "twice"),
                statement("NaN", "500", "NaN", "balance", "finite"),
                statement("a huge exponent", "500", "1e999999999", "balance", "limit"),
                statement("a tiny exponent", "500", "1e-999999999", "balance", "limit"),
                statement("an exponent past any int", "500", "1e99999999999", "balance"),
                statement("a number in quotes", "500", "\"500\"", "balance", "without quotes"),
                statement("a negative balance", "500", "-1", "balance", "negative"),
                statement("a part of a cent", "500", "500.004", "balance", "500.00?"),
                statement("a misspelt field", "500", "500, \"contribtion\": 5", "contribtion", "contribution?"),
                statement("a percent", "500", "500, \"contributionGrowth\": 3", "contributionGrowth", "0.03?"),
                statement(
                        "weights short of 1", "500", "500, \"allocation\": {\"cash\": 0.9}", "allocation", "sum to 1"),
                statement("an unknown option", "500", "500, \"allocation\": {\"share\": 1}", "allocation", "shares?"),
                statement("an unknown profile", "500", "500, \"riskProfile\": \"bold\"", "riskProfile", "none is"),
                statement("early retirement", "2021", "2019", "retirementYear", "before asOfYear"),
                statement("81 years to go", "2021", "2101", "retirementYear", "limit of 80"),
                statement("a cent past 10^12", "500", "1000000000000.01", "balance", "10^12"),
                statement("an empty id", "ann", "", "member", "1 to 128"),
                statement("an id of 129", "ann", "a".repeat(129), "member", "1 to 128"),
                statement("an id with a slash", "ann", "a/n", "member", "/"),
                statement("33 deep", "500", "500, \"meta\": " + nested(32), "limit of 32"),
                year("a percent", "0.1", "26.25", "returns.shares", "0.2625?"),
                year("a total loss", "0.1", "-1", "returns.shares", "-1"),
                year("NaN", "0.1", "NaN", "returns.shares", "finite"),
                year("a huge exponent", "0.1", "1e999999999", "returns.shares", "limit"),
                year("a null", "0.1", "null", "returns.shares", "higher revision"),
                year("a repeated key", "cash", "shares", "returns.shares", "twice"),
                year("NUL in an option", "cash", "\\u0000", "returns", "U+0000"),
                year("an unknown option", "cash", "Cash", "returns.Cash", "cash?"),
                year("the year 1499", "2020", "1499", "year", "1500"),
                fund("a cycle of proxies", "{\"options\": " + cycle + "}", "proxy", "cycle"),
                fund("a percent", FUND.replace("0.5", "5"), "step", "0.05?"),
                fund("33 options", options(33), "options", "1 to 32"),
                fund("5,001 portfolios", portfolios(5001), "portfolios", "5,000"),
                fund("5,001 steps", FUND.replace("0.5", "0.0002"), "step", "5,000"));
    }

    static List<Sample> justInside() {
        return List.of(
                statement("80 years to go", "2021", "2100"),
                statement("10^12", "500", "1000000000000"),
                statement("an id of 1", "ann", "a"),
                statement("an id of 128", "ann", "\\ud83d\\ude00".repeat(128)),
                year("the year 1500", "2020", "1500"),
                fund("32 options", options(32)),
                fund("5,000 portfolios", portfolios(5000)),
                fund("5,000 steps", FUND.replace("0.5", "0.0002").replace("\"cash\"", "\"cash\", \"min\": 0.0002")));
    }

    static String nested(int depth) {
        return "[".repeat(depth) + "]".repeat(depth);
    }

    static String list(int size, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String options(int count) {
        return "{\"options\": %s}"
                .formatted(list(count, i -> "{\"id\": \"%s\"}".formatted(i == 0 ? "cash" : i == 1 ? "shares" : i)));
    }

    private static String portfolios(int count) {
        String all = list(
                count,
                i -> "{\"cash\": %s, \"shares\": %s}"
                        .formatted(BigDecimal.valueOf(i, 4), BigDecimal.valueOf(10_000 - i, 4)));
        return FUND.replace("\"step\": 0.5", "\"portfolios\": " + all);
    }

    private static Sample statement(String name, String part, String instead, String... words) {
        return new Sample(name, Kind.STATEMENT, STATEMENT.replace(part, instead), List.of(words));
    }

    private static Sample year(String name, String part, String instead, String... words) {
        return new Sample(name, Kind.PERFORMANCE, YEAR.replace(part, instead), List.of(words));
    }

    private static Sample fund(String name, String json, String... words) {
        return new Sample(name, Kind.FUND, json, List.of(words));
    }

    byte[] bytes() {
        return json.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Inside a case that is otherwise sound. */
    byte[] asCase() {
        return "{\"fund\": {\"id\": \"f\", %s, \"history\": [%s], \"member\": %s}"
                .formatted(
                        (kind == Kind.FUND ? json : FUND).substring(1),
                        kind == Kind.PERFORMANCE ? json : YEAR,
                        kind == Kind.STATEMENT ? json : STATEMENT)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public String toString() {
        return kind + ", " + name;
    }
}
