package advisor.service.intake;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.db.Database;
import advisor.platform.security.Role;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Dry runs beside each other. */
class PreviewIT {
    private static final TestService SERVICE = TestService.shared();

    @Test
    void aLongDryRunKeepsNoOtherFundsOut() {
        TestFund slow = TestFund.create(SERVICE);
        TestFund other = TestFund.create(SERVICE);
        SERVICE.operator().post(slow.path("/pause"), null).ok();
        SERVICE.operator()
                .post(
                        slow.path("/statements"),
                        IntStream.range(0, 3)
                                .mapToObj(i -> slow.statement("m" + i, 1000))
                                .toList())
                .ok();
        CountDownLatch begun = new CountDownLatch(1);
        Semaphore steps = new Semaphore(0);
        AtomicInteger solved = new AtomicInteger();

        CompletableFuture<List<Integer>> dryRun =
                CompletableFuture.supplyAsync(() -> SERVICE.bean(Preview.class).sample(slow.id(), member -> {
                    begun.countDown();
                    steps.acquireUninterruptibly();
                    return solved.incrementAndGet();
                }));
        TestService.eventually().until(() -> begun.getCount() == 0);
        SERVICE.operator()
                .post(other.path("/performance?dryRun=true"), other.year(2022, 0.1))
                .ok();
        assertThat(dryRun).isNotDone();
        steps.release(3);
        assertThat(dryRun.join()).containsExactly(1, 2, 3);
    }

    /** The request waits for a table, and its client leaves meanwhile. */
    @Test
    void workEndsWhenItsClientHasLeft() throws Exception {
        TestFund fund = TestFund.create(SERVICE);
        SERVICE.operator()
                .put(fund.path("/members/m"), fund.statement("m", 1000))
                .ok();
        MeterRegistry meters = SERVICE.bean(MeterRegistry.class);
        URI url = URI.create(SERVICE.service().url());
        String body = fund.year(2022, 0.1).toString();
        try (Connection connection = SERVICE.connect()) {
            connection.setAutoCommit(false);
            connection.createStatement().execute("lock table statement");
            try (Socket client = new Socket(url.getHost(), url.getPort())) {
                client.getOutputStream()
                        .write(
                                "POST %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
                                        .formatted(
                                                fund.path("/performance?dryRun=true"),
                                                SERVICE.service().token(Role.OPERATOR),
                                                body.length(),
                                                body)
                                        .getBytes(StandardCharsets.UTF_8));
                TestService.eventually()
                        .until(() ->
                                SERVICE.bean(Database.class).number("select count(*) from pg_locks where not granted")
                                        > 0);
                client.shutdownOutput();
                client.setSoTimeout(30_000);
                assertThat(client.getInputStream().read())
                        .as("the server has seen it leave")
                        .isNegative();
            }
            connection.rollback();
        }
        TestService.eventually()
                .until(() ->
                        meters.find("http.server.requests").tag("status", "408").timer() != null);
    }
}
