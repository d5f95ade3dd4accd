package advisor.advice;

import advisor.input.BadInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The matrix of yearly returns, with every revision of each figure. The highest revision stands. */
public final class History {
    public static final History EMPTY = new History(new TreeMap<>());

    public static final int MOST_YEARS = 500;

    private final NavigableMap<Integer, List<Figure>> years;

    private History(NavigableMap<Integer, List<Figure>> years) {
        this.years = years;
    }

    /** The history that these events make, in whatever order they come. */
    public static History of(Fund fund, List<Performance> events) {
        History history = EMPTY;
        for (int i = 0; i < events.size(); i++) {
            try {
                history = history.plus(history.news(fund, events.get(i)));
            } catch (BadInput bad) {
                throw bad.under("history[" + i + "]");
            }
        }
        return history;
    }

    /** The event's figures that are not on record yet. Refuses the whole event if one is unfit or in conflict. */
    public List<Figure> news(Fund fund, Performance event) {
        fund.check(event);
        if (years.size() >= MOST_YEARS && !years.containsKey(event.year())) {
            throw new BadInput("year", "would take the history past the limit of " + MOST_YEARS + " years.");
        }
        List<Figure> known = years.getOrDefault(event.year(), List.of());
        List<Figure> news = new ArrayList<>(event.figures());
        news.removeAll(known);
        for (Figure figure : news) {
            for (Figure old : known) {
                if (old.option().equals(figure.option()) && old.revision() == figure.revision()) {
                    long next =
                            standing(old.year()).getOrDefault(old.option(), old).revision() + 1L;
                    throw BadInput.conflict(
                            figure.field(),
                            "is %s, in conflict with the %s on record for %d at revision %d. To restate it, send revision %d."
                                    .formatted(figure.value(), old.value(), old.year(), old.revision(), next));
                }
            }
        }
        return news;
    }

    /** Adds figures that have been judged already. */
    public History plus(Collection<Figure> figures) {
        NavigableMap<Integer, List<Figure>> added = new TreeMap<>();
        for (Figure figure : figures) {
            added.computeIfAbsent(figure.year(), year -> new ArrayList<>(years.getOrDefault(year, List.of())))
                    .add(figure);
        }
        NavigableMap<Integer, List<Figure>> all = new TreeMap<>(years);
        all.putAll(added);
        return new History(all);
    }

    /** Every year with a figure on record, complete or not. */
    public NavigableSet<Integer> years() {
        return Collections.unmodifiableNavigableSet(years.navigableKeySet());
    }

    /** The year's highest revisions by option, withdrawals included. */
    public Map<String, Figure> standing(int year) {
        Map<String, Figure> standing = new HashMap<>();
        for (Figure figure : years.getOrDefault(year, List.of())) {
            standing.merge(figure.option(), figure, (a, b) -> a.revision() > b.revision() ? a : b);
        }
        return standing;
    }

    /** The standing return of an option, or the {@link Figure#INFLATION}. */
    public @Nullable BigDecimal value(int year, String option) {
        Figure figure = standing(year).get(option);
        return figure == null ? null : figure.value();
    }

    /** What the year lacks to be complete: option ids, and the word "inflation". */
    public List<String> missing(Fund fund, int year) {
        Map<String, Figure> standing = standing(year);
        return needed(fund, year).stream()
                .filter(option ->
                        !standing.containsKey(option) || standing.get(option).value() == null)
                .map(option -> option.equals(Figure.INFLATION) ? "inflation" : option)
                .toList();
    }

    /** Those that have a figure which is not withdrawn. */
    public NavigableSet<Integer> standingYears() {
        NavigableSet<Integer> standing = new TreeSet<>(years.keySet());
        standing.removeIf(year -> standing(year).values().stream().allMatch(figure -> figure.value() == null));
        return standing;
    }

    public NavigableSet<Integer> completeYears(Fund fund) {
        NavigableSet<Integer> complete = new TreeSet<>(years.keySet());
        complete.removeIf(year -> !missing(fund, year).isEmpty());
        return complete;
    }

    /** Whether the two agree on the complete years, and on every figure of those that the fund's advice reads. */
    @SuppressWarnings("BigDecimalEquals") // Figures have no trailing zeros.
    public boolean advisesAs(History other, Fund fund) {
        NavigableSet<Integer> complete = completeYears(fund);
        return complete.equals(other.completeYears(fund))
                && complete.stream()
                        .allMatch(year -> Objects.equals(years.get(year), other.years.get(year))
                                || needed(fund, year).stream()
                                        .allMatch(option ->
                                                Objects.equals(value(year, option), other.value(year, option))));
    }

    private static List<String> needed(Fund fund, int year) {
        List<String> needed = new ArrayList<>();
        for (Option option : fund.options()) {
            if (option.isOpenIn(year)) {
                needed.add(option.id());
            }
        }
        if (fund.basis() == Basis.REAL) {
            needed.add(Figure.INFLATION);
        }
        return needed;
    }
}
