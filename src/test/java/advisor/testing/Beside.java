package advisor.testing;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.kafka.Offsets;
import advisor.platform.loops.Alarms;
import advisor.platform.security.Role;
import advisor.server.Service;
import advisor.server.Settings;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A service with a database and topics of its own, on the shared service's servers unless its variables name others. */
public final class Beside implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    public final String name = "beside" + COUNT.incrementAndGet();
    public final Map<String, String> variables = TestService.shared().beside(name);
    private Service service;

    public Beside() throws SQLException {}

    public Beside with(String variable, String value) {
        variables.put(variable, value);
        return this;
    }

    public Beside start() throws Exception {
        service = Service.start(Settings.read(variables), Path.of("unused"), 0, 0);
        return this;
    }

    /** By the end of its variable's name, such as STATEMENTS. */
    public String topic(String which) {
        return variables.get("ADVISOR_TOPIC_" + which);
    }

    public Service service() {
        return service;
    }

    public Http operator() {
        return new Http(service.url()).bearing(service.token(Role.OPERATOR));
    }

    public JsonNode get(String path) {
        return operator().get(path).ok();
    }

    /** Each as its code and subject. */
    public List<String> alarms() {
        return service.bean(Alarms.class).all().stream()
                .map(alarm -> alarm.code() + " " + alarm.subject())
                .toList();
    }

    /** Waits until all that was sent has been read, advised on and published. */
    public void settle(String fund) {
        Offsets offsets = service.bean(Offsets.class);
        eventually().ignoreExceptions().untilAsserted(() -> {
            assertThat(offsets.lag(topic("PERFORMANCE")) + offsets.lag(topic("STATEMENTS")))
                    .isZero();
            JsonNode status = get("/v1/funds/" + fund + "/status");
            assertThat(status.path("stale").asLong()
                            + status.path("unpublished").asLong())
                    .as("%s", status)
                    .isZero();
            assertThat(status.at("/lastRun/state").asText()).isNotEqualTo("running");
        });
    }

    @Override
    public void close() {
        if (service != null) {
            service.close();
            service = null;
        }
    }
}
