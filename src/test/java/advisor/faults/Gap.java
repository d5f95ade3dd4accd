package advisor.faults;

import static advisor.testing.TestService.eventually;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A moment between a step in the database and one in Kafka. A trigger in the test's database holds an instance there,
 * so the service needs no hook. A deferred trigger runs inside COMMIT: the commit then goes through, and an instance
 * that was killed meanwhile never hears of it.
 */
enum Gap {
    INPUT_STORED_OFFSET_UNCOMMITTED("update on consumed", "new.next_offset > old.next_offset", true),
    ADVICE_STORED_UNPUBLISHED("insert on outbox", "new.kind = 'RECOMMENDATIONS'", true),
    RUN_STORED_SHARDS_UNSENT("insert on run", "true", true),
    SHARD_STORED_WORK_UNCOMMITTED("update on run", "new.advised > old.advised", true),
    RELAY_COUNTED_NOTHING_SENT("update on service", "true", true),
    PUBLISHED_STILL_IN_OUTBOX("delete on outbox", "old.kind = 'RECOMMENDATIONS'", false);

    private final String event;
    private final String condition;
    private final boolean commits;

    Gap(String event, String condition, boolean commits) {
        this.event = event;
        this.condition = condition;
        this.commits = commits;
    }

    /** What is done to the instance while it is held. */
    interface Blow {
        void strike(Instance held) throws Exception;
    }

    static void install(Cluster cluster) throws SQLException {
        cluster.rows("""
                create function hold() returns trigger language plpgsql as
                'begin perform pg_advisory_xact_lock_shared(tg_argv[0]::bigint); return null; end'""");
        for (Gap gap : values()) {
            cluster.rows("create constraint trigger %s after %s %s for each row when (%s) execute function hold(%d)"
                    .formatted(gap, gap.event, gap.commits ? "initially deferred" : "", gap.condition, gap.ordinal()));
        }
    }

    /** Strikes the next instance that comes here, and returns it. */
    Instance ambush(Cluster cluster, Traffic traffic, Blow blow) throws Exception {
        try (Connection connection = cluster.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("select pg_advisory_lock(" + ordinal() + ")");
            AtomicInteger polls = new AtomicInteger();
            Instance held = eventually()
                    .alias("an instance at " + this)
                    .atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(250))
                    .until(
                            () -> {
                                // Runs are too rare to wait for.
                                if (event.endsWith(" run") && polls.getAndIncrement() % 60 == 0) {
                                    traffic.restate();
                                }
                                return held(cluster);
                            },
                            found -> !found.isEmpty())
                    .get(0);
            blow.strike(held);
            return held;
        }
    }

    private List<Instance> held(Cluster cluster) throws SQLException {
        List<String> ports = cluster.column("""
                select client_port from pg_locks join pg_stat_activity using (pid)
                where locktype = 'advisory' and objsubid = 1 and not granted and objid =\s""" + ordinal());
        return cluster.instances.stream()
                .filter(Instance::serves)
                .filter(each -> ports.stream().map(Integer::valueOf).anyMatch(each.database::connectsFrom))
                .toList();
    }
}
