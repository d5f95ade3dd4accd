package advisor.advice;

import advisor.input.BadInput;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A performance event: some or all figures of one year, at one revision. */
public record Performance(String fund, List<Figure> figures) {
    public Performance {
        figures = List.copyOf(figures);
        if (figures.isEmpty()) {
            throw new BadInput("returns", "is missing or empty. An event needs a return or an inflation figure.");
        }
        for (Figure figure : figures) {
            if (figure.year() != figures.get(0).year()
                    || figure.revision() != figures.get(0).revision()) {
                throw new BadInput("year", "and revision must be the same for all figures of an event.");
            }
        }
    }

    /** A year's returns by option, at revision 0. */
    public static Performance of(String fund, int year, Map<String, Double> returns) {
        return new Performance(
                fund,
                new TreeMap<>(returns)
                        .entrySet().stream()
                                .map(entry -> new Figure(year, entry.getKey(), 0, BigDecimal.valueOf(entry.getValue())))
                                .toList());
    }

    public int year() {
        return figures.get(0).year();
    }

    public int revision() {
        return figures.get(0).revision();
    }
}
