package advisor.service.metrics;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Broker;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MetricsIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String FUND = TestService.newFundId();
    private static final String LABEL = "{fund=\"" + FUND + "\"}";

    @BeforeAll
    static void addFund() {
        SmallFund.create(SERVICE.operator(), FUND);
        SmallFund.join(SERVICE.operator(), FUND, "m");
    }

    @Test
    void everyMetricThatAnAlertAPanelOrTheManualNamesIsInAScrape() throws IOException {
        String users = Files.readString(Path.of("deploy/prometheus/alerts.yaml"))
                + Files.readString(Path.of("deploy/grafana/dashboard.json"))
                + Files.readString(Path.of("docs/monitoring.md"));
        List<String> named = Pattern.compile("\\b[a-z]+(_[a-z]+)+\\b(?!\\()")
                .matcher(users)
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(scrape().lines().map(line -> line.split("[ {]")[0])).containsAll(named);
        assertThat(named).contains("advisor_outbox_age_seconds", "jvm_memory_used_bytes");
    }

    @Test
    void aFundsGaugesFollowItsState() {
        Instant endOf2023 = Instant.parse("2024-01-01T00:00:00Z");
        double atLeast = Duration.between(endOf2023, Instant.now()).toSeconds() - 60;
        assertThat(value("advisor_fund_latest_year" + LABEL)).isEqualTo(2022);
        assertThat(value("advisor_fund_overdue_seconds" + LABEL)).isBetween(atLeast, atLeast + 600);

        SERVICE.operator()
                .post("/v1/funds/" + FUND + "/performance", SmallFund.year(FUND, 2023, 0.1))
                .ok();
        eventually().untilAsserted(() -> {
            assertThat(value("advisor_fund_latest_year" + LABEL)).isEqualTo(2023);
            assertThat(value("advisor_run_advised" + LABEL)).isEqualTo(1);
            assertThat(value("advisor_run_idle_seconds" + LABEL)).isZero();
        });

        SERVICE.operator().post("/v1/funds/" + FUND + "/pause", null).ok();
        eventually().until(() -> value("advisor_fund_paused" + LABEL) == 1);
    }

    @Test
    void aRejectionIsCounted() {
        double before = value("advisor_rejections_open");

        SERVICE.broker().send(Broker.PERFORMANCE, FUND, "{");

        eventually().until(() -> value("advisor_rejections_open") > before);
    }

    @Test
    void theInputTopicsAreKeptForReplay() throws Exception {
        try (Admin admin = SERVICE.broker().admin()) {
            var inputs = List.of(
                    new ConfigResource(ConfigResource.Type.TOPIC, Broker.PERFORMANCE),
                    new ConfigResource(ConfigResource.Type.TOPIC, Broker.STATEMENTS));
            assertThat(admin.describeConfigs(inputs).all().get().values())
                    .extracting(config -> config.get("retention.ms").value())
                    .containsExactly("-1", "-1");
        }
    }

    private static double value(String series) {
        return scrape().lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    private static String scrape() {
        SERVICE.bean(Gauges.class).refresh();
        return SERVICE.anonymous().get("/prometheus").body();
    }

    @Test
    void aScrapeDuringARefreshHasEverySeriesOnce() throws Exception {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Series series = new Series(
                registry,
                "paused",
                "",
                () -> IntStream.range(0, 240)
                        .boxed()
                        .collect(Collectors.toMap(fund -> Tags.of("fund", "f" + fund), fund -> 1)));
        series.refresh();
        CompletableFuture<Void> refreshing =
                CompletableFuture.runAsync(() -> IntStream.range(0, 2000).forEach(i -> series.refresh()));
        do {
            assertThat(registry.scrape()
                            .lines()
                            .filter(line -> line.startsWith("advisor_paused{"))
                            .count())
                    .isEqualTo(240);
        } while (!refreshing.isDone());
        refreshing.get();
    }
}
