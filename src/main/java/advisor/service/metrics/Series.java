package advisor.service.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One gauge's series, as last read. A series that stays keeps its meter: replacing that during a scrape would show it
 * twice, which fails the whole scrape.
 */
final class Series {
    private final MultiGauge gauge;
    private final Supplier<Map<Tags, Number>> source;
    private volatile Map<Tags, Number> values = Map.of();

    Series(MeterRegistry registry, String name, String help, Supplier<Map<Tags, Number>> source) {
        this.gauge = MultiGauge.builder("advisor." + name).description(help).register(registry);
        this.source = source;
    }

    void refresh() {
        show(source.get());
    }

    void clear() {
        show(Map.of());
    }

    private synchronized void show(Map<Tags, Number> read) {
        values = read;
        gauge.register(read.keySet().stream()
                .<MultiGauge.Row<?>>map(tags -> MultiGauge.Row.of(
                        tags,
                        this,
                        series -> series.values.getOrDefault(tags, Double.NaN).doubleValue()))
                .toList());
    }
}
