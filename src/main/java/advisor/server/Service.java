package advisor.server;

import advisor.input.BadInput;
import advisor.platform.db.Disk;
import advisor.platform.loops.Loops;
import advisor.platform.security.TokenSettings;
import advisor.server.local.DataDirectory;
import advisor.server.local.LocalKafka;
import advisor.server.local.LocalPostgres;
import advisor.server.local.Ports;
import io.micronaut.context.ApplicationContext;
import io.micronaut.context.BeanRegistration;
import io.micronaut.context.event.ShutdownEvent;
import io.micronaut.context.exceptions.BeanContextException;
import io.micronaut.http.server.exceptions.ServerStartupException;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;

/** The whole service, running in this process. It stops when closed, or when the process is told to end. */
public final class Service implements AutoCloseable {
    private static final int USUAL_KAFKA_PORT = 9092;

    /** What the service runs on. */
    private record Surroundings(
            DatabaseLogin database, String kafka, TokenSettings tokens, String erasureKey, Disk disk) {}

    private final Shutdown shutdown = new Shutdown();
    // The only hook: a second one, such as Micronaut.start() adds, deadlocks with it.
    private final Thread hook = new Thread(shutdown::run, "shutdown");
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Surroundings surroundings;
    private final ApplicationContext context;
    private final String url;

    private Service(Settings settings, DataDirectory data, int port, @Nullable Integer kafkaPort) throws Exception {
        boolean local = settings.database == null;
        String host = Objects.requireNonNullElse(settings.host, local ? Ports.LOOPBACK : "0.0.0.0");
        shutdown.add("the wait", 1, (AutoCloseable) stopped::countDown);
        Runtime.getRuntime().addShutdownHook(hook);
        // A signal that comes meanwhile waits here, so that it finds every part that was started.
        synchronized (shutdown) {
            try {
                if (local) {
                    shutdown.add("the lock", 1, data.lock());
                }
                Ports.require(host, port, "--port");
                surroundings = local ? startLocal(settings, data, kafkaPort) : connect(settings);
                ApplicationContext built = context(settings, surroundings, host, port);
                shutdown.add("the service", 15, (AutoCloseable) () -> stop(built));
                context = built;
                EmbeddedServer server = context.start().getBean(EmbeddedServer.class);
                try {
                    server.start();
                } catch (ServerStartupException failure) {
                    throw Ports.explain(failure, host, port, "--port");
                }
                url = "http://" + addressOf(host) + ":" + server.getPort();
                if (local) {
                    data.announce(new DataDirectory.Address(url, surroundings.kafka()));
                }
            } catch (Exception failure) {
                close();
                throw plain(failure, new Disk(local ? data.path() : null));
            }
        }
    }

    /**
     * Starts the service and, unless the settings name real ones, PostgreSQL and Kafka under {@code data}.
     *
     * @param port for HTTP; 0 picks a free one
     * @param kafkaPort for the local broker; 0 picks a free one, and null takes 9092 if that is free
     */
    public static Service start(Settings settings, Path data, int port, @Nullable Integer kafkaPort) throws Exception {
        checkPort("--port", port);
        checkPort("--kafka-port", Objects.requireNonNullElse(kafkaPort, 0));
        return new Service(settings, new DataDirectory(data), port, kafkaPort);
    }

    private static void checkPort(String option, int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInput(option, "is " + port + ", but ports go from 1 to 65535. 0 picks a free one.");
        }
    }

    private static String addressOf(String host) {
        return host.equals("0.0.0.0") ? Ports.LOOPBACK : host.contains(":") ? "[" + host + "]" : host;
    }

    private static Surroundings connect(Settings settings) throws Exception {
        DatabaseLogin database = Objects.requireNonNull(settings.database);
        database.migrate();
        return new Surroundings(
                database,
                Objects.requireNonNull(settings.kafka),
                Objects.requireNonNull(settings.tokens),
                Objects.requireNonNull(settings.erasureKey),
                new Disk(null));
    }

    private Surroundings startLocal(Settings settings, DataDirectory data, @Nullable Integer kafkaPort)
            throws Exception {
        int brokerPort =
                kafkaPort == null ? Ports.preferring(USUAL_KAFKA_PORT) : kafkaPort == 0 ? Ports.free() : kafkaPort;
        Ports.require(Ports.LOOPBACK, brokerPort, "--kafka-port");
        String password = data.secret("database-password");
        Path logs = data.subdirectory("kafka");

        // Each takes seconds to start, so they start side by side.
        FutureTask<LocalKafka> broker = new FutureTask<>(() -> {
            try {
                return LocalKafka.start(logs, brokerPort, Map.of());
            } catch (RuntimeException failure) {
                throw Ports.explain(failure, Ports.LOOPBACK, brokerPort, "--kafka-port");
            }
        });
        new Thread(broker, "start-kafka").start();
        DatabaseLogin database;
        try {
            LocalPostgres postgres = shutdown.add(
                    "PostgreSQL",
                    6,
                    LocalPostgres.start(
                            data.subdirectory("postgres"), Ports.free(), password, settings.postgresPrograms));
            database = new DatabaseLogin(postgres.url(), LocalPostgres.USER, password);
            database.migrate();
        } finally {
            shutdown.add("Kafka", 6, broker.get());
        }
        TokenSettings tokens = settings.tokens;
        String erasureKey = settings.erasureKey;
        return new Surroundings(
                database,
                broker.get().address(),
                tokens == null ? data.createTokens() : tokens,
                erasureKey == null ? data.secret("erasure-key") : erasureKey,
                new Disk(data.path()));
    }

    private static ApplicationContext context(Settings settings, Surroundings surroundings, String host, int port) {
        Map<String, Object> properties = new HashMap<>(surroundings.database().properties());
        properties.put("advisor.erasure-key", surroundings.erasureKey());
        properties.put("kafka.bootstrap.servers", surroundings.kafka());
        properties.put("micronaut.server.host", host);
        properties.put("micronaut.server.port", port);
        properties.putAll(settings.properties());
        properties.replaceAll(
                (name, value) -> value instanceof String text && text.contains("${") ? new Literal(text) : value);
        return ApplicationContext.builder()
                .deduceEnvironment(false)
                // Settings is the one reader of the environment: a stray KAFKA_PORT must not become a client property.
                .environmentPropertySource(false)
                .banner(false)
                .properties(properties)
                .singletons(surroundings.tokens(), surroundings.disk())
                .build();
    }

    private static void stop(ApplicationContext context) throws InterruptedException {
        if (!context.isRunning()) {
            // Closing a context whose start failed tells no bean, but some loops may have begun.
            for (BeanRegistration<Loops> loops : context.getActiveBeanRegistrations(Loops.class)) {
                loops.bean().stop(new ShutdownEvent(context));
            }
        }
        context.close();
    }

    /** Keeps Micronaut from reading part of a password as a placeholder. */
    private record Literal(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** A failure to start, without the frameworks' wrapping and in one line. */
    private static Exception plain(Exception failure, Disk disk) {
        if (disk.isFull()) {
            return new IOException(disk.warning().orElse(""), failure);
        }
        Throwable cause = failure;
        while ((cause instanceof BeanContextException
                        || cause instanceof ExecutionException
                        || cause instanceof FlywayException)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof BadInput bad) {
            return bad;
        }
        String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        return new IOException(message.strip().replaceAll("\\s+", " "), failure);
    }

    /** Where HTTP is answered, such as {@code http://127.0.0.1:8080}. */
    public String url() {
        return url;
    }

    /** The brokers' bootstrap address. */
    public String kafka() {
        return surroundings.kafka();
    }

    public DatabaseLogin database() {
        return surroundings.database();
    }

    public TokenSettings tokens() {
        return surroundings.tokens();
    }

    /** A token, good for a day, for an operator, or for a feed or portal of these funds. */
    public String token(String role, String... funds) {
        return tokens().sign(role, List.of(funds), null, Duration.ofDays(1));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** Blocks until the service has stopped. */
    public void awaitStop() throws InterruptedException {
        stopped.await();
    }

    @Override
    public void close() {
        shutdown.run();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to stop.
        }
    }
}
