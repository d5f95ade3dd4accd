package advisor.faults;

import static advisor.faults.Sent.FUND;

import advisor.testing.Broker;
import advisor.testing.Http;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends a seeded stream of inputs by both doors, and each until it is acknowledged, as a careful feed does. */
final class Traffic implements AutoCloseable {
    /** The start of every member's id, which no log may hold. */
    static final String MEMBER = "person-";

    /** Those who keep sending statements. Any others send one. */
    private static final int MEMBERS = 90;

    private static final int LAST_YEAR = 2020;

    private final Cluster cluster;
    private final Random random;
    private final KafkaProducer<String, byte[]> producer;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final ExecutorService callers = Executors.newFixedThreadPool(4);
    private final Sent sent = new Sent();
    private final List<Future<?>> acknowledgements = new ArrayList<>();
    private final List<Future<RecordMetadata>> bad = new ArrayList<>();
    private final List<Runnable> repeatable = new ArrayList<>();
    private final List<Runnable> delayed = new ArrayList<>();
    private final Map<String, Integer> revisions = new HashMap<>();
    private final Future<?> flow;
    private int year = 1903;
    private final int rarity;
    private int serial;

    /** @param large with enough members for many shards, and so with fewer runs */
    Traffic(Cluster cluster, long seed, boolean large) throws Exception {
        rarity = large ? 15 : 1;
        this.cluster = cluster;
        this.random = new Random(seed);
        this.producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers", cluster.brokerAddress(),
                        "delivery.timeout.ms", 600_000,
                        "max.block.ms", 600_000,
                        "max.in.flight.requests.per.connection", 1),
                new StringSerializer(),
                new ByteArraySerializer());
        changeFund().get();
        for (int past = 1900; past <= year; past++) {
            figures(past);
        }
        for (int member = 0; member < (large ? 9000 : MEMBERS); member++) {
            statement(member);
        }
        flow = clock.scheduleWithFixedDelay(this::step, 0, 200, TimeUnit.MILLISECONDS);
    }

    private synchronized void step() {
        // Few of these start a run, so that runs have time to get somewhere before the next supersedes them.
        int roll = random.nextInt(200);
        if (roll < 6 && random.nextInt(rarity) > 0) {
            statement(random.nextInt(MEMBERS));
        } else if (roll < 2 && year < LAST_YEAR) {
            year++;
            figures(year);
        } else if (roll < 4) {
            restate();
        } else if (roll < 6) {
            acknowledgements.add(changeFund());
        } else if (roll < 10) {
            joinAndErase();
        } else if (roll < 30) {
            bad.add(
                    random.nextBoolean()
                            ? publish(
                                    Broker.STATEMENTS, FUND + "/" + MEMBER + random.nextInt(MEMBERS), "{\"balance\": -")
                            : publish(Broker.PERFORMANCE, FUND, new Sent.Figure(year, "cash", 9999, "26.25").json()));
        } else {
            statement(random.nextInt(MEMBERS));
        }
        if (!delayed.isEmpty() && random.nextInt(4) == 0) {
            delayed.remove(random.nextInt(delayed.size())).run();
        }
    }

    private Future<?> changeFund() {
        String fee = BigDecimal.valueOf(++serial * 10L + 1, 8).toPlainString();
        sent.fees().add(fee);
        return call("PUT", "", Sent.definition(fee));
    }

    synchronized void restate() {
        figure(year - random.nextInt(4), random.nextBoolean() ? "cash" : "shares");
    }

    private void figures(int of) {
        List.of("cash", "shares", Sent.INFLATION).forEach(option -> figure(of, option));
    }

    private void figure(int of, String option) {
        int thousandths = !option.equals("shares") ? random.nextInt(50) : random.nextInt(600) - 200;
        Sent.Figure figure = new Sent.Figure(
                of,
                option,
                next(of + option),
                BigDecimal.valueOf(thousandths, 3).toPlainString());
        sent.figures().add(figure);
        inAnyOrder(
                random.nextBoolean()
                        ? () -> acknowledgements.add(call("POST", "/performance", figure.json()))
                        : () -> acknowledgements.add(publish(Broker.PERFORMANCE, FUND, figure.json())));
    }

    /** A third of the members name no revision, so that their order counts.  */
    private void statement(int number) {
        String member = MEMBER + number;
        boolean numbered = number % 3 > 0;
        int asOf = year - random.nextInt(2);
        int revision = next(member + " " + asOf);
        int balance = 700_000 + ++serial;
        int kind = random.nextInt(12);
        String json = """
                {"fund": "%s", "member": "%s", "asOfYear": %d, "balance": %d, \
                "closed": %b, "withdrawn": %b, "revision": %s, %s}""".formatted(
                FUND, member, asOf, balance, kind == 0, kind == 1, numbered ? revision : null, goal(number, asOf));
        sent.statements().add(new Sent.Statement(member, asOf, revision, balance, kind == 0, kind == 1, json));
        Runnable byKafka = () -> acknowledgements.add(publish(Broker.STATEMENTS, FUND + "/" + member, json));
        if (numbered) {
            inAnyOrder(
                    random.nextInt(3) > 0 || number >= MEMBERS
                            ? byKafka
                            : () -> acknowledgements.add(call("PUT", "/members/" + member, json)));
        } else {
            repeatable.add(byKafka);
            byKafka.run();
        }
    }

    /** A fifth draw an income, a fifth save for one, and the others for a target. Some are couples, and some need a pass of their own. */
    private String goal(int number, int asOf) {
        String born = "\"birthDate\": \"%d-03-01\", \"sex\": \"female\", ";
        if (number % 5 == 0) {
            return born.formatted(asOf - 70) + "\"income\": 65000"
                    + (number % 15 == 0
                            ? ", \"payment\": 30000, \"partner\": {\"birthDate\": \"%d-09-01\"}".formatted(asOf - 68)
                            : "");
        }
        if (number % 5 == 1) {
            return born.formatted(asOf - 60) + "\"salary\": 70000";
        }
        String target = "\"target\": 900000, \"retirementYear\": %d, "
                .formatted(asOf + 1 + random.nextInt(number < MEMBERS ? 4 : 25));
        if (number < MEMBERS) {
            return target + (number < MEMBERS / 3 ? "\"contribution\": 9000" : "\"contributions\": [9000, 0, 20000]");
        }
        return target + "\"contribution\": " + 500 * random.nextInt(20)
                + (number % 20 == 2 ? ", \"contributionGrowth\": 0.02" : "");
    }

    /** The erasure races the statement, its advice and its repeats, and must win whichever comes first. */
    private void joinAndErase() {
        String member = MEMBER + "gone-" + ++serial;
        String json = """
                {"fund": "%s", "member": "%s", "asOfYear": %d, "balance": 1, "target": 2, "retirementYear": %d}""".formatted(FUND, member, year, year + 1);
        sent.erased().add(member);
        inAnyOrder(() -> acknowledgements.add(publish(Broker.STATEMENTS, FUND + "/" + member, json)));
        delayed.add(() -> acknowledgements.add(call("DELETE", "/members/" + member, null)));
    }

    private int next(String series) {
        return revisions.merge(series, 1, Integer::sum) - 1;
    }

    private void inAnyOrder(Runnable sending) {
        repeatable.add(sending);
        if (random.nextInt(5) == 0) {
            delayed.add(sending);
        } else {
            sending.run();
        }
    }

    /** Sends some of the latest inputs again, shuffled. */
    synchronized void repeat() {
        List<Runnable> again =
                new ArrayList<>(repeatable.subList(Math.max(0, repeatable.size() - 200), repeatable.size()));
        Collections.shuffle(again, new Random(serial));
        again.stream().limit(40).forEach(Runnable::run);
    }

    private Future<RecordMetadata> publish(String topic, String key, String value) {
        return producer.send(new ProducerRecord<>(topic, key, value.getBytes(StandardCharsets.UTF_8)));
    }

    /** Only silence or a 503 is a reason to try again. Any other refusal fails the round. */
    private Future<?> call(String method, String path, String body) {
        int first = random.nextInt(2);
        Callable<Boolean> untilAcknowledged = () -> {
            for (int tries = first; ; tries++) {
                Http.Response answer = ask(cluster.instances.get(tries % 2).http(), method, path, body);
                if (answer != null && answer.status() != 503) {
                    if (answer.status() >= 300) {
                        throw new AssertionError(method + " " + path + " got " + answer.body());
                    }
                    return true;
                }
                Thread.sleep(200);
            }
        };
        return callers.submit(untilAcknowledged);
    }

    private static Http.Response ask(Http http, String method, String path, String body) {
        try {
            return http == null ? null : http.send(method, "/v1/funds/" + FUND + path, body);
        } catch (UncheckedIOException noAnswer) {
            return null;
        }
    }

    /** Stops, and waits until all that was sent has been acknowledged. */
    Sent finish() throws Exception {
        if (flow.isDone()) {
            flow.get();
        }
        clock.shutdown();
        long patience = Duration.ofMinutes(3).toSeconds();
        if (!clock.awaitTermination(patience, TimeUnit.SECONDS)) {
            throw new AssertionError("The broker takes no input");
        }
        synchronized (this) {
            delayed.forEach(Runnable::run);
            for (Future<?> acknowledgement : acknowledgements) {
                acknowledgement.get(patience, TimeUnit.SECONDS);
            }
            for (Future<RecordMetadata> each : bad) {
                RecordMetadata place = each.get(patience, TimeUnit.SECONDS);
                sent.bad().add("kafka:" + place.topic() + "/" + place.partition() + "@" + place.offset());
            }
            return sent;
        }
    }

    @Override
    public void close() {
        clock.shutdownNow();
        callers.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
