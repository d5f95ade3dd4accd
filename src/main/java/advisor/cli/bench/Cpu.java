package advisor.cli.bench;

import advisor.platform.db.Database;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The CPU seconds used so far, by each thread or process. Each is counted apart, since one that ends takes its seconds with it. */
record Cpu(Map<User, Double> seconds, double ofProcess) {
    /** A thread's name tells its stage. */
    record User(String stage, long id) {}

    private static final String DATABASE = "PostgreSQL";
    private static final String REST = "garbage collection and compiling";
    private static final List<Map.Entry<String, String>> STAGES = List.of(
            Map.entry("consumer-executor.*", "run workers: read, solve, store"),
            Map.entry("advisor-(due|statements).*", "statements: take in, solve, store"),
            Map.entry("advisor-relay|kafka-producer.*", "relay: read, serialise, produce"),
            Map.entry("data-plane.*|kafka-(log|sched|raft).*|.*Reaper.*|TxnMarker.*", "broker"),
            Map.entry("bench.*|main|HttpClient.*", "the benchmark's own readers"),
            Map.entry(".*", "HTTP and other threads"));

    static Cpu now(Database database) {
        Map<User, Double> seconds = new HashMap<>();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        for (ThreadInfo thread : threads.dumpAllThreads(false, false, 0)) {
            long used = threads.getThreadCpuTime(thread.getThreadId());
            STAGES.stream()
                    .filter(stage -> used >= 0 && thread.getThreadName().matches(stage.getKey()))
                    .findFirst()
                    .ifPresent(stage -> seconds.put(new User(stage.getValue(), thread.getThreadId()), used / 1e9));
        }
        ProcessHandle.of(database.number("select pg_backend_pid()")).flatMap(ProcessHandle::parent).stream()
                .flatMap(ProcessHandle::children)
                .forEach(process -> process.info()
                        .totalCpuDuration()
                        .ifPresent(used -> seconds.put(new User(DATABASE, process.pid()), used.toMillis() / 1e3)));
        return new Cpu(
                seconds,
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9);
    }

    /** By stage. */
    Map<String, Double> since(Cpu earlier) {
        Map<String, Double> used = new TreeMap<>(Map.of(REST, ofProcess - earlier.ofProcess));
        seconds.forEach((user, total) -> {
            double more = total - earlier.seconds.getOrDefault(user, 0.0);
            used.merge(user.stage, more, Double::sum);
            used.merge(REST, user.stage.equals(DATABASE) ? 0 : -more, Double::sum);
        });
        return used;
    }
}
