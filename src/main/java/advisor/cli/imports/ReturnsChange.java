package advisor.cli.imports;

import advisor.advice.Figure;
import advisor.advice.Performance;
import advisor.sheet.table.Columns;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a file's returns would change in a fund's history.
 *
 * @param events the new and the restated figures, each at the revision that it needs
 * @param differences a line for each figure that is not as on record
 */
record ReturnsChange(List<Performance> events, int added, int unchanged, List<String> differences) {
    /** Compares with {@code standing}: the highest revision on record of each figure, withdrawn ones included. */
    static ReturnsChange of(List<Performance> read, List<Figure> standing) {
        Map<Integer, Map<String, Figure>> stored = standing.stream()
                .collect(Collectors.groupingBy(Figure::year, Collectors.toMap(Figure::option, figure -> figure)));
        List<Performance> events = new ArrayList<>();
        List<String> differences = new ArrayList<>();
        int added = 0;
        int unchanged = 0;
        for (Performance event : read) {
            // A new figure stays at revision 0, where a feed that disagrees with it meets a conflict and not silence.
            Map<Integer, List<Figure>> byRevision = new TreeMap<>();
            for (Figure figure : event.figures()) {
                Figure old = stored.getOrDefault(event.year(), Map.of()).get(figure.option());
                if (old != null && shown(old).equals(shown(figure))) {
                    unchanged++;
                    continue;
                }
                if (old == null) {
                    added++;
                } else {
                    differences.add("%d %s: %s in the file, %s on record"
                            .formatted(event.year(), Columns.shown(figure.option()), shown(figure), shown(old)));
                }
                int revision = old == null ? 0 : old.revision() + 1;
                Figure changed = new Figure(event.year(), figure.option(), revision, figure.value());
                byRevision.computeIfAbsent(revision, at -> new ArrayList<>()).add(changed);
            }
            byRevision.values().forEach(figures -> events.add(new Performance(event.fund(), figures)));
        }
        return new ReturnsChange(events, added, unchanged, differences);
    }

    private static String shown(Figure figure) {
        BigDecimal value = figure.value();
        return value == null ? "withdrawn" : value.toPlainString();
    }
}
