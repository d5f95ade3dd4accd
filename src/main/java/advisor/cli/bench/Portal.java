package advisor.cli.bench;

import advisor.json.Json;
import advisor.platform.security.Role;
import advisor.server.Service;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Statement day: members open their outlook, and then try four what-ifs. Nothing is tried again. */
final class Portal {
    static final int AT_ONCE = 50;
    private static final Duration BETWEEN = Duration.ofSeconds(1);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Service service;
    private final Population population;
    private final int members;
    private final AtomicInteger visitors = new AtomicInteger();

    /** @param p95 of all waits, in milliseconds */
    record Load(int members, int requests, int failed, double p95) {}

    private record Answer(long nanos, boolean failed) {}

    Portal(Service service, Population population, int members) {
        this.service = service;
        this.population = population;
        this.members = members;
    }

    /** One request at a time, each visit by another member. */
    Traffic.Latency alone(int visits, IntPredicate who) throws IOException, InterruptedException {
        List<Long> waits = new ArrayList<>();
        for (int i = 0; i < visits; i++) {
            for (Answer answer : visit(Duration.ZERO, who)) {
                if (answer.failed()) {
                    throw new IllegalStateException("An outlook failed, with no other under way.");
                }
                waits.add(answer.nanos());
            }
        }
        return Traffic.Latency.of(waits);
    }

    /** They all start at the same moment. */
    Load together(int count) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<Answer> answers = new ArrayList<>();
            for (Future<List<Answer>> visit : threads.invokeAll(
                    Collections.<Callable<List<Answer>>>nCopies(count, () -> visit(BETWEEN, any -> true)))) {
                answers.addAll(visit.get());
            }
            long[] waits = answers.stream().mapToLong(Answer::nanos).sorted().toArray();
            return new Load(
                    count,
                    waits.length,
                    (int) answers.stream().filter(Answer::failed).count(),
                    waits[(int) Math.ceil(waits.length * 0.95) - 1] / 1e6);
        } finally {
            threads.shutdown();
        }
    }

    private List<Answer> visit(Duration between, IntPredicate who) throws IOException, InterruptedException {
        String member = Workload.id(IntStream.generate(() -> (int) (visitors.getAndIncrement() * 7919L % members))
                .filter(who)
                .findFirst()
                .orElseThrow());
        String path = service.url() + "/v1/funds/" + population.fund().id() + "/members/" + member;
        HttpRequest.Builder request = HttpRequest.newBuilder()
                .header(
                        "Authorization",
                        "Bearer "
                                + service.tokens()
                                        .sign(
                                                Role.MEMBER,
                                                List.of(population.fund().id()),
                                                member,
                                                Duration.ofHours(1)))
                .header("Content-Type", "application/json");
        List<Answer> answers = new ArrayList<>();
        HttpResponse<String> outlook = send(request.uri(URI.create(path + "/outlook?from=advice")), answers);
        for (String patch : outlook.statusCode() == 200
                ? population.whatIfs().apply(Json.parse(outlook.body()))
                : List.<String>of()) {
            Thread.sleep(between.toMillis());
            send(
                    request.uri(URI.create(path + "/what-if?from=advice"))
                            .POST(HttpRequest.BodyPublishers.ofString(patch)),
                    answers);
        }
        return answers;
    }

    private HttpResponse<String> send(HttpRequest.Builder request, List<Answer> answers)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        answers.add(new Answer(System.nanoTime() - start, response.statusCode() != 200));
        return response;
    }
}
