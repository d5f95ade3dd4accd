package advisor.cli.imports;

import static java.util.Objects.requireNonNull;

import advisor.advice.Performance;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** One option's yearly returns, to show or to make a draft's guesses from. */
record Track(String id, NavigableMap<Integer, Double> returns) {
    /** In the order of the file's columns, as far as its fullest year shows that. */
    static List<Track> of(List<Performance> events) {
        Map<String, Track> tracks = new LinkedHashMap<>();
        events.stream()
                .sorted(Comparator.comparingInt(event -> -event.figures().size()))
                .flatMap(event -> event.figures().stream())
                .forEach(figure -> tracks.computeIfAbsent(figure.option(), option -> new Track(option, new TreeMap<>()))
                        .returns
                        .put(figure.year(), requireNonNull(figure.value()).doubleValue()));
        return List.copyOf(tracks.values());
    }

    /** With the other's returns in the years before its own. */
    Track after(Track other) {
        NavigableMap<Integer, Double> joined = new TreeMap<>(returns);
        joined.putAll(other.returns.headMap(first()));
        return new Track(id, joined);
    }

    int first() {
        return returns.firstKey();
    }

    int last() {
        return returns.lastKey();
    }

    /** Only the years that have inflation. */
    Track deflated(Track inflation) {
        NavigableMap<Integer, Double> real = new TreeMap<>(returns);
        real.keySet().retainAll(inflation.returns.keySet());
        real.replaceAll((year, nominal) -> (1 + nominal) / (1 + inflation.returns.getOrDefault(year, 0.0)) - 1);
        return new Track(id, real);
    }

    double compoundMean() {
        return Math.expm1(
                returns.values().stream().mapToDouble(Math::log1p).average().orElse(0));
    }

    double volatility() {
        return Math.sqrt(covariance(this));
    }

    /** How much of the other's swings this one follows. */
    double beta(Track other) {
        Track shared = other.within(this);
        double variance = shared.covariance(shared);
        return variance > 0 ? covariance(other) / variance : 0;
    }

    /** The mean squared difference in the years that both have, or infinity. */
    double distance(Track other) {
        return paired(other, (mine, theirs) -> (mine - theirs) * (mine - theirs))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double covariance(Track other) {
        double mean = paired(other, (mine, theirs) -> mine).average().orElse(0);
        double[] products =
                paired(other, (mine, theirs) -> (mine - mean) * theirs).toArray();
        return Math.max(0, DoubleStream.of(products).sum() / Math.max(1, products.length - 1));
    }

    private Track within(Track other) {
        NavigableMap<Integer, Double> shared = new TreeMap<>(returns);
        shared.keySet().retainAll(other.returns.keySet());
        return new Track(id, shared);
    }

    private DoubleStream paired(Track other, DoubleBinaryOperator of) {
        return within(other).returns.entrySet().stream()
                .mapToDouble(year -> of.applyAsDouble(year.getValue(), other.returns.getOrDefault(year.getKey(), 0.0)));
    }
}
