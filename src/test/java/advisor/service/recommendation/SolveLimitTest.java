package advisor.service.recommendation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.testing.TestService;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The order in which callers are served. Each request is let in, and seen to wait, before the next is made. */
class SolveLimitTest {
    private static final int PLACES = Math.max(2, Runtime.getRuntime().availableProcessors());

    private final SolveLimit limit = new SolveLimit();
    private final List<String> served = new CopyOnWriteArrayList<>();
    private final List<Thread> requests = new ArrayList<>();
    private final Semaphore finish = new Semaphore(0);

    @AfterEach
    void end() throws InterruptedException {
        finish.release(1000);
        for (Thread request : requests) {
            request.join();
        }
        assertThat(limit.requests()).isZero();
    }

    @Test
    void aCallerWhoLoopsIsRefusedAndKeepsNoOneOut() {
        IntStream.range(0, 16 + PLACES / 2).forEach(i -> ask("greedy"));
        assertThatThrownBy(() -> limit.pass("greedy", () -> 1)).hasMessageContaining("Wait for an answer");
        assertThat(limit.pass("other", () -> 1)).isOne();
    }

    @Test
    void callersTakeTurnsAndAnExportGoesLast() {
        IntStream.range(0, PLACES).forEach(i -> ask("holder-" + i));
        start(() -> limit.passLast(() -> work("export")));
        IntStream.range(0, PLACES / 2 + 1).forEach(i -> ask("greedy"));
        ask("other");
        served.clear();
        for (int next = 1; !served.contains("other"); next++) {
            int count = next;
            finish.release();
            TestService.eventually().until(() -> served.size() >= count);
        }
        assertThat(served).hasSize(PLACES / 2 + 1).doesNotContain("export");
    }

    @Test
    void anExportTakesEveryPlaceThatIsFreeAndGivesTheNextToAMember() {
        IntStream.rangeClosed(0, PLACES).forEach(i -> start(() -> limit.passLast(() -> work("export"))));
        assertThat(served).hasSize(PLACES);
        ask("member");

        finish.release();

        TestService.eventually().until(() -> served.size() > PLACES);
        assertThat(served.get(PLACES)).isEqualTo("member");
    }

    private void ask(String caller) {
        start(() -> limit.pass(caller, () -> work(caller)));
    }

    private boolean work(String caller) {
        served.add(caller);
        finish.acquireUninterruptibly();
        return true;
    }

    private void start(Runnable request) {
        Thread thread = new Thread(request);
        requests.add(thread);
        thread.start();
        TestService.eventually()
                .until(() ->
                        thread.getState() == Thread.State.WAITING || thread.getState() == Thread.State.TIMED_WAITING);
    }
}
