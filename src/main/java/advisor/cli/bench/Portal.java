package advisor.cli.bench;

import advisor.json.Json;
import advisor.platform.security.Role;
import advisor.server.Service;
import com.fasterxml.jackson.databind.JsonNode;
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
import org.jspecify.annotations.Nullable;

/** Statement day: members open their page, and then try four what-ifs. Nothing is tried again. */
final class Portal {
    static final int AT_ONCE = 100;
    private static final Duration BETWEEN = Duration.ofSeconds(1);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Service service;
    private final Population population;
    private final int members;
    private final String fund;
    private final AtomicInteger visitors = new AtomicInteger();

    /** @param p95 of all waits, in milliseconds */
    record Load(int members, int requests, int failed, double p95) {}

    Portal(Service service, Population population, int members) {
        this.service = service;
        this.population = population;
        this.members = members;
        fund = service.url() + "/v1/funds/" + population.fund().id();
    }

    /** Of outlooks and what-ifs, one at a time, each visit by another member. */
    Traffic.Latency alone(int visits, IntPredicate who) throws IOException, InterruptedException {
        List<Long> waits = new ArrayList<>();
        for (int i = 0; i < visits; i++) {
            Visit visit = new Visit(who);
            for (String patch : population.whatIfs().apply(visit.ask("/outlook?from=advice"))) {
                visit.whatIf(patch);
            }
            if (visit.failed > 0) {
                throw new IllegalStateException("An outlook failed, with no other under way.");
            }
            waits.addAll(visit.waits);
        }
        return Traffic.Latency.of(waits);
    }

    /** They all start at the same moment. */
    Load together(int count) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<Long> waits = new ArrayList<>();
            int failed = 0;
            for (Future<Visit> visit : threads.invokeAll(Collections.<Callable<Visit>>nCopies(count, this::openPage))) {
                waits.addAll(visit.get().waits);
                failed += visit.get().failed;
            }
            Collections.sort(waits);
            return new Load(count, waits.size(), failed, waits.get((int) Math.ceil(waits.size() * 0.95) - 1) / 1e6);
        } finally {
            threads.shutdown();
        }
    }

    /** Every request to the API that the member's page makes. */
    private Visit openPage() throws IOException, InterruptedException {
        Visit visit = new Visit(any -> true);
        visit.send(fund, null, 200);
        visit.ask("");
        long version = visit.ask("/recommendation").path("version").asLong();
        visit.send(visit.member + "/plan", null, 404);
        visit.ask("/recommendations?limit=5");
        JsonNode before = visit.ask("/recommendations/" + version + "/change?since=last-year")
                .path("from");
        visit.ask("/recommendations/" + before.asLong(version));
        List<String> patches = population.whatIfs().apply(visit.ask("/outlook?from=advice&version=" + version));
        for (int i = 0; i < patches.size(); i++) {
            Thread.sleep(BETWEEN.toMillis());
            visit.whatIf(patches.get(i));
            if (i == 0) {
                visit.whatIf("{}");
            }
            visit.ask("/recommendation");
        }
        return visit;
    }

    /** One member's requests. */
    private final class Visit {
        final List<Long> waits = new ArrayList<>();
        final String member;
        final String token;
        int failed;

        Visit(IntPredicate who) {
            String id = Workload.id(IntStream.generate(() -> (int) (visitors.getAndIncrement() * 7919L % members))
                    .filter(who)
                    .findFirst()
                    .orElseThrow());
            member = fund + "/members/" + id;
            token = service.tokens().sign(Role.MEMBER, List.of(population.fund().id()), id, Duration.ofHours(1));
        }

        JsonNode ask(String path) throws IOException, InterruptedException {
            return Json.parse(send(member + path, null, 200));
        }

        void whatIf(String patch) throws IOException, InterruptedException {
            send(member + "/what-if?from=advice", patch, 200);
        }

        String send(String url, @Nullable String body, int expected) throws IOException, InterruptedException {
            HttpRequest.Builder request =
                    HttpRequest.newBuilder(URI.create(url)).header("Authorization", "Bearer " + token);
            if (body != null) {
                request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body));
            }
            long start = System.nanoTime();
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            waits.add(System.nanoTime() - start);
            failed += response.statusCode() == expected ? 0 : 1;
            return response.body();
        }
    }
}
