package advisor.service.run;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.platform.loops.Loops;
import advisor.platform.security.Role;
import advisor.platform.security.TokenSettings;
import advisor.testing.Http;
import advisor.testing.Jar;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkListenerIT {
    @TempDir
    Path directory;

    /** As when a broker's container starts after the service's. Java reads names from the test's file alone. */
    @Test
    void subscribesOnceTheBrokersNameResolves() throws Exception {
        Path hosts = Files.writeString(directory.resolve("hosts"), "127.0.0.1 localhost\n");
        Map<String, String> variables = TestService.shared().beside("late_name");
        variables.compute("ADVISOR_KAFKA", (name, address) -> address.replace("127.0.0.1", "broker"));
        variables.put("JAVA_TOOL_OPTIONS", "-Dsun.net.inetaddr.negative.ttl=0 -Djdk.net.hosts.file=" + hosts);
        String token = TokenSettings.shared(variables.get("ADVISOR_JWT_SECRET"))
                .sign(Role.OPERATOR, List.of(), null, Duration.ofHours(1));

        try (Jar service = Jar.start(variables, "serve", "--port", "0")) {
            Http operator = new Http(service.url()).bearing(token);
            SmallFund.create(operator, "f");
            operator.put("/v1/funds/f/members/m", SmallFund.STATEMENT).ok();
            operator.post("/v1/funds/f/runs", null).ok();
            assertThat(service.err()).contains("Kafka does not answer");

            Files.writeString(hosts, "127.0.0.1 localhost broker\n");

            eventually().untilAsserted(() -> {
                JsonNode run = operator.get("/v1/funds/f/runs").ok().at("/items/0");
                assertThat(run.path("state").asText()).isEqualTo("done");
                assertThat(run.path("advised").asInt()).isOne();
            });
        }
    }

    /** Micronaut tries a record again after an exception, but an error ends the listener's thread. */
    @Test
    void anyErrorOfTheWorkBecomesAnException() {
        Error error = new NoClassDefFoundError();
        Shards failing = (Shards) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Shards.class}, (self, method, arguments) -> {
                    throw error;
                });
        Loops loops = TestService.shared().bean(Loops.class);
        WorkListener listener = new WorkListener(
                new ShardWorker(null, null, null, null, null, null, failing, null, null, loops), loops);

        assertThatThrownBy(() -> listener.take(new ConsumerRecord<>("work", 0, 0, null, new byte[] {'1'})))
                .isInstanceOf(RuntimeException.class)
                .hasCause(error);
    }
}
