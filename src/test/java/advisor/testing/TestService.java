package advisor.testing;

import advisor.cli.client.ServiceClient;
import advisor.platform.security.Role;
import advisor.server.DatabaseLogin;
import advisor.server.Service;
import advisor.server.Settings;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The real service in this JVM, on a real PostgreSQL and a real Kafka. */
public final class TestService implements AutoCloseable {
    private static final AtomicInteger FUNDS = new AtomicInteger();
    private static TestService shared;

    private final Scratch data = Scratch.create();
    private final Map<String, String> variables;
    private Service service;
    private Broker broker;

    private TestService(Map<String, String> variables) {
        this.variables = variables;
        open();
    }

    /** Stops the service and its servers, does something to their directory, and starts them again. */
    public void restart(Runnable whileDown) {
        broker.close();
        service.close();
        whileDown.run();
        open();
    }

    private void open() {
        try {
            service = Service.start(Settings.read(variables), data.path(), 0, 0);
        } catch (Exception failure) {
            data.close();
            throw new CompletionException(failure);
        }
        broker = new Broker(service.kafka());
    }

    /** The one that all tests share. They keep apart by {@link #newFundId}, and never close it. */
    public static synchronized TestService shared() {
        if (shared == null) {
            shared = new TestService(Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** One of the test's own, with these ADVISOR_* variables. It takes about ten seconds to start. */
    public static TestService start(Map<String, String> variables) {
        return new TestService(variables);
    }

    /** A fund id that no other test uses. */
    public static String newFundId() {
        return "fund-%04d".formatted(FUNDS.incrementAndGet());
    }

    /** Waits long enough for a busy machine: {@code eventually().untilAsserted(...)}. */
    public static ConditionFactory eventually() {
        return Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofSeconds(Long.getLong("patience", 90)));
    }

    public Service service() {
        return service;
    }

    /** For a command's {@code --data}. */
    public Path data() {
        return data.path();
    }

    public <T> T bean(Class<T> type) {
        return service.bean(type);
    }

    public Http anonymous() {
        return new Http(service.url());
    }

    public Http operator() {
        return as(Role.OPERATOR);
    }

    public Http as(String role, String... funds) {
        return anonymous().bearing(service.token(role, funds));
    }

    public Http member(String fund, String member) {
        return anonymous().bearing(service.tokens().sign(Role.MEMBER, List.of(fund), member, Duration.ofDays(1)));
    }

    /** An operator's. */
    public ServiceClient client() {
        return new ServiceClient(service.url(), service.token(Role.OPERATOR));
    }

    public Broker broker() {
        return broker;
    }

    /** The settings of another service on these servers, with a new database and topics of its own. */
    public Map<String, String> beside(String name) throws SQLException {
        DatabaseLogin admin = service.database();
        execute(admin, "create database " + name);
        Map<String, String> settings = new HashMap<>();
        settings.put("ADVISOR_DB_URL", admin.url().replaceFirst("postgres$", name));
        settings.put("ADVISOR_DB_USER", admin.user());
        settings.put("ADVISOR_DB_PASSWORD", admin.password());
        settings.put("ADVISOR_KAFKA", service.kafka());
        settings.put("ADVISOR_KAFKA_GROUP", name);
        settings.put("ADVISOR_KAFKA_PARTITIONS", "1");
        settings.put("ADVISOR_ERASURE_KEY", "e".repeat(32));
        settings.put("ADVISOR_JWT_SECRET", "s".repeat(32));
        settings.put("ADVISOR_HOST", "127.0.0.1");
        List.of("PERFORMANCE", "STATEMENTS", "WORK", "RECOMMENDATIONS", "REJECTIONS", "ERASURES")
                .forEach(topic -> settings.put("ADVISOR_TOPIC_" + topic, name + "-" + topic));
        return settings;
    }

    public static void execute(DatabaseLogin login, String sql) throws SQLException {
        try (Connection connection = login.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The caller closes it. */
    public Connection connect() throws SQLException {
        return service.database().connect();
    }

    @Override
    public void close() {
        broker.close();
        service.close();
        data.close();
    }
}
