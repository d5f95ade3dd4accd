package advisor.cli.imports;

import advisor.cli.console.Texts;
import advisor.input.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The control totals of an import of members, to hold against the registry's own. */
final class Totals {
    enum Outcome {
        STORED,
        UNCHANGED,
        CLOSED,
        CONFLICT,
        BAD,
        ERASED
    }

    record Sum(long rows, long members, BigDecimal money) {
        static final Sum NONE = new Sum(0, 0, BigDecimal.ZERO);

        Sum plus(Sum more) {
            return new Sum(rows + more.rows, members + more.members, money.add(more.money));
        }

        List<String> line(String label) {
            return List.of(label, Numbers.whole(rows), Numbers.whole(members), Numbers.money(money));
        }
    }

    private final Map<Outcome, Sum> sums = new EnumMap<>(Outcome.class);

    void add(Outcome outcome, Sum more) {
        sums.merge(outcome, more, Sum::plus);
    }

    Sum of(Outcome... outcomes) {
        return Stream.of(outcomes)
                .map(outcome -> sums.getOrDefault(outcome, Sum.NONE))
                .reduce(Sum.NONE, Sum::plus);
    }

    /** @param absent the members who are closed because the file lacks them, if it is complete */
    String table(boolean stored, @Nullable Sum absent) {
        List<List<String>> lines = new ArrayList<>(List.of(
                List.of(stored ? "Control totals" : "Control totals, if stored", "rows", "members", "money"),
                of(Outcome.values()).line("read"),
                of(Outcome.STORED).line("  stored"),
                of(Outcome.UNCHANGED).line("  unchanged"),
                of(Outcome.CLOSED).line("  closed"),
                of(Outcome.CONFLICT, Outcome.BAD, Outcome.ERASED).line("  refused")));
        if (absent != null) {
            lines.add(absent.line("closed, not in the file"));
        }
        return Texts.figures(lines);
    }
}
