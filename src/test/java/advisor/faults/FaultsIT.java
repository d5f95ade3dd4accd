package advisor.faults;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.faults.Evidence.Issued;
import advisor.testing.Broker;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * One round of faults against two instances. {@code -Dfaults=200} makes it longer, and {@code -Dseed=N} deals the same
 * faults and inputs again, though not with the same timing. {@code -Plong} adds replicas and members.
 */
class FaultsIT {
    private static final long SEED = Long.getLong("seed", new Random().nextInt(1_000_000));

    private static final boolean WIDE = Boolean.getBoolean("wide");

    private static Sent sent;
    private static Evidence found;
    private static String logs;

    @BeforeAll
    static void round() throws Exception {
        System.out.println("The fault round's seed is " + SEED);
        try (Cluster cluster = new Cluster(2, "256m", WIDE);
                Traffic traffic = new Traffic(cluster, SEED, WIDE)) {
            try {
                Faults faults = new Faults(cluster, traffic, SEED, WIDE);
                Map<String, Integer> dealt = faults.deal(Integer.getInteger("faults", faults.kinds()));
                cluster.instances.forEach(Instance::awaitServing);
                sent = traffic.finish();
                awaitRest(cluster);
                found = Evidence.gather(cluster, sent);
                report(dealt);
            } finally {
                logs = cluster.logs();
                Files.writeString(Path.of("target/faults.log"), logs);
            }
        }
    }

    private static void awaitRest(Cluster cluster) throws Exception {
        cluster.awaitRead(Broker.STATEMENTS);
        cluster.awaitRead(Broker.PERFORMANCE);
        String work = """
                select concat_ws(', ',
                    (select 'due advice' from due limit 1),
                    (select 'unpublished records' from outbox limit 1),
                    (select 'a run' from run where state = 'RUNNING' limit 1),
                    (select 'a false alarm' from service where recovery <> 'NONE'))""";
        eventually()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(cluster.column(work)).containsExactly(""));
    }

    private static void report(Map<String, Integer> dealt) {
        long published =
                found.published().stream().filter(each -> each.version() > 0).count();
        long distinct = found.published().stream()
                .filter(each -> each.version() > 0)
                .distinct()
                .count();
        System.out.printf(
                "Seed %d: %s%n%d statements, %d figures, %d fund changes, %d erasures, %d bad records%n"
                        + "%d runs, %d recommendations, %d published again, %d members compared with advise%n",
                SEED,
                dealt,
                sent.statements().size(),
                sent.figures().size(),
                sent.fees().size(),
                sent.erased().size(),
                sent.bad().size(),
                found.runs().size(),
                found.stored().size(),
                published - distinct,
                found.fresh().size());
    }

    @Test
    void theContractHolds() {
        assertThat(found.fresh()).hasSizeGreaterThan(40);
        assertThat(found.fresh().values())
                .extracting(advice -> advice.path("phase").asText())
                .contains("", "saving", "drawing");
        assertThat(Checker.breaches(sent, found)).as("seed %d", SEED).isEmpty();
    }

    @Test
    void theLogsHoldNoMemberBalanceTokenOrError() {
        assertThat(logs)
                .contains("Trying again")
                .doesNotContain(Traffic.MEMBER, "eyJ", "behind Kafka", "ERROR Failures")
                .doesNotContainPattern("\\b7\\d{5}\\.00\\b");
    }

    @Test
    void theCheckerFindsALostRecord() {
        assertCaught(found.statements(), rows -> rows.remove(0), "lost statement");
        assertCaught(found.figures(), rows -> rows.remove(0), "lost figure");
        assertCaught(found.rejected(), rows -> rows.remove(0), "lost rejection");
        assertCaught(found.published(), all -> all.removeIf(found.stored().get(0)::equals), "lost published");
        assertCaught(found.stored(), rows -> rows.remove(0), "unexpected published");
        assertCaught(found.runs(), rows -> rows.add("RUNNING"), "a run is RUNNING");
    }

    @Test
    void theCheckerFindsADoubledRecord() {
        Issued first = found.stored().get(0);
        Issued reused = new Issued(first.member(), first.version(), "another id", first.status(), 1, 1);
        assertCaught(found.statements(), rows -> rows.add(rows.get(0)), "doubled statement");
        assertCaught(found.rejected(), rows -> rows.add(rows.get(0)), "doubled rejection");
        assertCaught(found.stored(), rows -> rows.add(reused), "stored versions do not rise");
    }

    @Test
    void theCheckerFindsAStaleRecord() {
        JsonNode newest = found.current().values().stream()
                .filter(advice -> advice.path("version").asInt() > 1)
                .findFirst()
                .orElseThrow();
        String member = newest.path("member").asText();
        Issued oldest = found.stored().stream()
                .filter(each -> each.member().equals(member))
                .findFirst()
                .orElseThrow();
        assertCaught(found.published(), records -> records.add(oldest), "stale last record");

        found.current().put(member, newest.<ObjectNode>deepCopy().put("balance", 1));
        List<String> breaches = Checker.breaches(sent, found);
        found.current().put(member, newest);
        assertThat(breaches).anyMatch(breach -> breach.startsWith("stale advice"));
    }

    /** Spoils a part of the real evidence for one check. */
    private static <T> void assertCaught(List<T> part, Consumer<List<T>> spoil, String expected) {
        List<T> sound = List.copyOf(part);
        spoil.accept(part);
        List<String> breaches = Checker.breaches(sent, found);
        part.clear();
        part.addAll(sound);
        assertThat(breaches).anyMatch(breach -> breach.startsWith(expected));
    }
}
