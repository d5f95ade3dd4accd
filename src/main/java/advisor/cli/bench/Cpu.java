package advisor.cli.bench;

import advisor.platform.db.Database;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The CPU seconds used so far, by stage. Threads are told apart by their names. */
record Cpu(Map<String, Double> seconds) {
    private static final String REST = "garbage collection and compiling";
    private static final List<Map.Entry<String, String>> STAGES = List.of(
            Map.entry("consumer-executor.*", "run workers: read, solve, store"),
            Map.entry("advisor-(due|statements).*", "statements: take in, solve, store"),
            Map.entry("advisor-relay|kafka-producer.*", "relay: read, serialise, produce"),
            Map.entry("data-plane.*|kafka-(log|sched|raft).*|.*Reaper.*|TxnMarker.*", "broker"),
            Map.entry("bench.*|main|HttpClient.*", "the benchmark's own readers"),
            Map.entry(".*", "HTTP and other threads"));

    static Cpu now(Database database) {
        Map<String, Double> seconds = new TreeMap<>();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        double rest =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
        for (ThreadInfo thread : threads.dumpAllThreads(false, false, 0)) {
            double used = Math.max(0, threads.getThreadCpuTime(thread.getThreadId())) / 1e9;
            STAGES.stream()
                    .filter(stage -> thread.getThreadName().matches(stage.getKey()))
                    .findFirst()
                    .ifPresent(stage -> seconds.merge(stage.getValue(), used, Double::sum));
            rest -= used;
        }
        seconds.put(REST, rest);
        seconds.put(
                "PostgreSQL",
                ProcessHandle.of(database.number("select pg_backend_pid()")).flatMap(ProcessHandle::parent).stream()
                        .flatMap(ProcessHandle::children)
                        .mapToDouble(process -> process.info()
                                        .totalCpuDuration()
                                        .orElse(Duration.ZERO)
                                        .toMillis()
                                / 1e3)
                        .sum());
        return new Cpu(seconds);
    }

    Map<String, Double> since(Cpu earlier) {
        Map<String, Double> used = new TreeMap<>(seconds);
        used.replaceAll((stage, total) -> total - Objects.requireNonNullElse(earlier.seconds.get(stage), 0.0));
        return used;
    }
}
