package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.advice.Doubt.Kind;
import advisor.input.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Asks of each year of a history whether it is believable, beside the others. */
public final class Doubts {
    private static final int DISTANT_YEARS = 10;
    private static final double NEAR_TOTAL_LOSS = -0.8;

    private final @Nullable Fund fund;
    private final NavigableMap<Integer, SortedMap<String, BigDecimal>> years = new TreeMap<>();
    private final Map<String, Past> pasts = new HashMap<>();
    private final List<Doubt> doubts = new ArrayList<>();

    private Doubts(@Nullable Fund fund, History history) {
        this.fund = fund;
        Map<String, List<BigDecimal>> byOption = new HashMap<>();
        for (int year : history.years()) {
            history.standing(year).forEach((option, figure) -> {
                if (figure.value() != null) {
                    years.computeIfAbsent(year, none -> new TreeMap<>()).put(option, figure.value());
                    byOption.computeIfAbsent(option, none -> new ArrayList<>()).add(figure.value());
                }
            });
        }
        byOption.forEach((option, figures) -> pasts.put(option, new Past(figures)));
    }

    /** Oldest first. With no fund, one option alone is not taken for the whole of a year. */
    public static List<Doubt> of(@Nullable Fund fund, History history) {
        Doubts all = new Doubts(fund, history);
        all.judgeGaps();
        all.years.forEach(all::judge);
        all.doubts.sort(Comparator.comparingInt(Doubt::year));
        return all.doubts;
    }

    /** Those of the years whose figures have changed, and the grave ones that this has raised about others. */
    public static List<Doubt> raised(@Nullable Fund fund, History before, History after) {
        List<Doubt> known = of(fund, before);
        return of(fund, after).stream()
                .filter(doubt -> !before.standing(doubt.year()).equals(after.standing(doubt.year()))
                        || (doubt.isGrave()
                                && known.stream()
                                        .noneMatch(old -> old.year() == doubt.year() && old.kind() == doubt.kind())))
                .toList();
    }

    /** The longest stretch of years, or the latest of several, is taken to be the history. */
    private void judgeGaps() {
        List<List<Integer>> stretches = new ArrayList<>();
        for (int year : years.keySet()) {
            Integer last = years.lowerKey(year);
            if (last == null || year - last > DISTANT_YEARS) {
                stretches.add(0, new ArrayList<>());
            } else if (year - last > 1) {
                add(
                        year,
                        Kind.SKIPPED_YEAR,
                        "follows %d, with nothing on record between them. Is the year right?",
                        last);
            }
            stretches.get(0).add(year);
        }
        List<Integer> main =
                stretches.stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
        stretches.remove(main);
        stretches.stream()
                .flatMap(List::stream)
                .forEach(year -> add(
                        year,
                        Kind.DISTANT_YEAR,
                        "is far from the rest of the history, %d to %d. Is the year mistyped?",
                        main.get(0),
                        main.get(main.size() - 1)));
    }

    private void judge(int year, SortedMap<String, BigDecimal> figures) {
        Map<String, BigDecimal> returns = new TreeMap<>(figures);
        returns.remove(Figure.INFLATION);
        // One figure proves little, so inflation is heard too where there is only one return.
        Map<String, BigDecimal> heard = returns.size() > 1 ? returns : figures;
        boolean enough = heard.size() > 1 || (fund != null && fund.options().size() == 1 && !returns.isEmpty());
        if (enough && heard.values().stream().allMatch(value -> value.signum() == 0)) {
            add(year, Kind.ZERO_YEAR, "is all zeros. Leave out a figure that is not known.");
            return;
        }
        if (enough && years.getOrDefault(year - 1, new TreeMap<>()).entrySet().containsAll(heard.entrySet())) {
            add(year, Kind.REPEATED_YEAR, "has the same returns as %d. Was that year copied?", year - 1);
        }
        if (heard.size() > 1
                && heard.keySet().stream()
                        .allMatch(option -> past(option).isDwarfed(figures.get(option), returns.size()))) {
            String option = Collections.max(
                    heard.keySet(),
                    Comparator.comparing(id -> requireNonNull(heard.get(id)).abs()));
            BigDecimal value = requireNonNull(heard.get(option));
            add(
                    year,
                    Kind.PERCENT_OR_FRACTION,
                    "has figures a hundredth of their usual size: %s. Was %s meant?",
                    shown(option, value),
                    percent(value.movePointRight(2)));
            return;
        }
        figures.forEach((option, value) -> judge(year, option, value));
    }

    private void judge(int year, String option, BigDecimal value) {
        if (past(option).isDwarfedBy(value)) {
            add(
                    year,
                    Kind.PERCENT_OR_FRACTION,
                    "has %s, many times any other year. Was %s meant?",
                    shown(option, value),
                    percent(past(option).withUsualSize(value)));
        } else if (value.doubleValue() <= NEAR_TOTAL_LOSS) {
            add(
                    year,
                    Kind.NEAR_TOTAL_LOSS,
                    "has %s, a near-total loss. Is it a code for a missing figure, or a change of units?",
                    shown(option, value));
        } else if (past(option).isFarFrom(value)) {
            add(year, Kind.UNUSUAL_FIGURE, "has %s, far outside its other years. Check it.", shown(option, value));
        }
    }

    private Past past(String option) {
        return requireNonNull(pasts.get(option));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The core has no library for that annotation.
    private void add(int year, Kind kind, String form, Object... values) {
        doubts.add(new Doubt(year, kind, year + " " + String.format(Locale.ROOT, form, values)));
    }

    private String shown(String option, BigDecimal value) {
        return (option.equals(Figure.INFLATION) ? "inflation" : fund == null ? option : fund.label(option)) + " at "
                + percent(value);
    }

    private static String percent(BigDecimal value) {
        return Numbers.percent(value.round(new MathContext(4)));
    }

    /** All figures of one option. Each test is of one of them, against the others. */
    private static final class Past {
        private final double[] sizes;
        private final double sum;
        private final double squares;
        private final int others;

        Past(List<BigDecimal> figures) {
            double[] values =
                    figures.stream().mapToDouble(BigDecimal::doubleValue).toArray();
            sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
            sum = Arrays.stream(values).sum();
            squares = Arrays.stream(values).map(value -> value * value).sum();
            others = values.length - 1;
        }

        /** One return and inflation are often both small by chance, so they must be smaller still. */
        boolean isDwarfed(@Nullable BigDecimal value, int returns) {
            return value != null
                    && others > 0
                    && Math.abs(value.doubleValue()) < Math.min(0.01, usual() / (returns > 1 ? 20 : 40));
        }

        /** With its point moved one place or two, whichever comes nearer to the usual size. */
        BigDecimal withUsualSize(BigDecimal value) {
            boolean tenfold = others > 0 && Math.abs(value.doubleValue()) < usual() * Math.sqrt(10 * 100);
            return value.movePointLeft(tenfold ? 1 : 2);
        }

        private double usual() {
            return sizes[(others + 1) / 2];
        }

        /** A few calm years say little about the next. Of many, the largest is passed over, since a slip may be made twice. */
        boolean isDwarfedBy(BigDecimal value) {
            double large = others < 3 ? 0.15 : sizes[others - (others < 10 ? 1 : 2)];
            return Math.abs(value.doubleValue()) >= Math.max(0.25, (others < 5 ? 20 : others < 10 ? 10 : 5) * large);
        }

        boolean isFarFrom(BigDecimal value) {
            double x = value.doubleValue();
            double mean = (sum - x) / others;
            double variance = (squares - x * x - others * mean * mean) / (others - 1);
            return others >= 5
                    && Math.abs(x - mean) > Math.max(0.05, 4 * Math.sqrt(Math.max(0, variance) * (1 + 1.0 / others)));
        }
    }
}
