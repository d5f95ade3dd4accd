package advisor.server;

import advisor.input.BadInput;
import advisor.platform.security.TokenSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Every setting of the service, read from ADVISOR_* variables and checked. docs/deploying.md explains each. */
public final class Settings {
    private static final String LOG_LEVEL = "ADVISOR_LOG_LEVEL";
    private static final String LOG_FORMAT = "ADVISOR_LOG_FORMAT";
    private static final String COUNT = "[1-9]\\d{0,3}";

    private static final String HOST_AND_PORT = "\\s*[^\\s,]+:\\d{1,5}\\s*";
    private static final String ORIGIN = "\\s*https?://[^\\s,/*]+\\s*";
    private static final List<String> TOPICS =
            List.of("performance", "statements", "work", "recommendations", "rejections", "erasures");

    /** The service's delivery promises rest on its own choice of these. */
    private static final Set<String> FIXED_CLIENT_PROPERTIES = Set.of(
            "bootstrap.servers",
            "group.id",
            "transactional.id",
            "acks",
            "enable.idempotence",
            "enable.auto.commit",
            "auto.offset.reset",
            "isolation.level",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    private final Variables variables;
    private final Map<String, Object> properties = new HashMap<>();

    /** Null for a local service, and then {@link #kafka} is too. */
    final @Nullable DatabaseLogin database;

    final @Nullable String kafka;
    final @Nullable TokenSettings tokens;
    final @Nullable String erasureKey;
    final @Nullable String host;
    final @Nullable String postgresPrograms;

    private Settings(Variables variables) {
        this.variables = variables;
        String url = variables.matching(
                "ADVISOR_DB_URL", "jdbc:postgresql:.+", "a JDBC address: jdbc:postgresql://HOST:5432/DATABASE");
        String user = variables.optional("ADVISOR_DB_USER");
        String password = variables.optional("ADVISOR_DB_PASSWORD");
        kafka = variables.matching(
                "ADVISOR_KAFKA", HOST_AND_PORT + "(," + HOST_AND_PORT + ")*", "HOST:PORT, or several with commas");
        erasureKey = variables.secret("ADVISOR_ERASURE_KEY");
        host = variables.optional("ADVISOR_HOST");
        postgresPrograms = variables.optional("ADVISOR_POSTGRES_BIN");
        tokens = TokenVariables.read(variables);
        readOwnProperties();
        // Before the client properties, whose check loads the classes that they name.
        Plugins.add(variables.list("ADVISOR_PLUGINS"));
        boolean clientProperties = readClientProperties();
        readCors();
        boolean mayEmbed = !"false".equals(variables.matching("ADVISOR_EMBEDDED", "true|false", "true or false"));
        variables.refuseOthers(LOG_LEVEL, LOG_FORMAT, "ADVISOR_TOKEN", "ADVISOR_URL", "ADVISOR_DEBUG");

        if (mayEmbed && url == null && user == null && password == null && kafka == null && !clientProperties) {
            database = null;
            return;
        }
        String together = mayEmbed
                ? "a real database and a real broker go together. Set both, or neither to run locally"
                : "ADVISOR_EMBEDDED is false, so a real database and a real broker must be named";
        url = variables.required("ADVISOR_DB_URL", together);
        variables.required("ADVISOR_KAFKA", together);
        database = new DatabaseLogin(url, variables.required("ADVISOR_DB_USER", "a real database needs it"), password);
        if (tokens == null) {
            throw new BadInput(
                    "ADVISOR_JWT_JWKS_URL",
                    "is not set, but a service on a real database must know whose tokens to trust. Set it with"
                            + " ADVISOR_JWT_ISSUER and ADVISOR_JWT_AUDIENCE, or set ADVISOR_JWT_SECRET.");
        }
        variables.required(
                "ADVISOR_ERASURE_KEY",
                "a real database needs it, to remember erased members. Make one with: openssl rand -hex 32");
    }

    /** With no ADVISOR_* variable in {@code environment}, these are the settings of a local service. */
    public static Settings read(Map<String, String> environment) {
        return new Settings(new Variables(environment));
    }

    /** A local service's, whatever else {@code environment} names: made-up members must never reach a real database. */
    public static Settings local(Map<String, String> environment) {
        String programs = environment.get("ADVISOR_POSTGRES_BIN");
        return read(programs == null ? Map.of() : Map.of("ADVISOR_POSTGRES_BIN", programs));
    }

    /** Hands the log settings to logback.xml. Call it before anything logs, and so before {@link #read}. */
    public static void applyToLogs(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        String level = variables.matching(LOG_LEVEL, "(?i)debug|info|warn|error", "debug, info, warn or error");
        String format = variables.matching(LOG_FORMAT, "text|json", "text or json");
        System.setProperty("advisor.log.level", Objects.requireNonNullElse(level, "info"));
        System.setProperty("advisor.log.format", Objects.requireNonNullElse(format, "text"));
    }

    private void readOwnProperties() {
        String count = "a whole number from 1 to 9999";
        String name = "at most 249 letters, digits, dots, dashes and underscores";
        copy("ADVISOR_WORKERS", "advisor.workers", COUNT, count);
        properties.putIfAbsent("advisor.workers", Runtime.getRuntime().availableProcessors());
        // A worker has two threads that use the database. The cap keeps two instances under PostgreSQL's usual 100.
        int workers = Integer.parseInt(String.valueOf(properties.get("advisor.workers")));
        properties.put("datasources.default.maximum-pool-size", Math.min(12 + 2 * workers, 40));
        copy("ADVISOR_DB_POOL_SIZE", "datasources.default.maximum-pool-size", COUNT, count);
        copy("ADVISOR_KAFKA_GROUP", "advisor.kafka.group", "[\\w.-]{1,249}", name);
        copy("ADVISOR_KAFKA_PARTITIONS", "advisor.kafka.partitions", COUNT, count);
        copy("ADVISOR_KAFKA_CREATE_TOPICS", "advisor.kafka.create-topics", "true|false", "true or false");
        Map<Object, String> taken = new HashMap<>();
        for (String topic : TOPICS) {
            String variable = "ADVISOR_TOPIC_" + topic.toUpperCase(Locale.ROOT);
            copy(variable, "advisor.kafka." + topic, "[\\w.-]{1,249}", name);
            String other = taken.put(properties.getOrDefault("advisor.kafka." + topic, variable), variable);
            if (other != null) {
                throw new BadInput(variable, "is the same as " + other + ". Each needs a topic of its own.");
            }
        }
    }

    /** ADVISOR_KAFKA_SASL_MECHANISM is sasl.mechanism, and so on. Returns whether any is set. */
    private boolean readClientProperties() {
        int before = properties.size();
        Stream.of(ProducerConfig.configDef(), ConsumerConfig.configDef(), AdminClientConfig.configDef())
                .flatMap(definition -> definition.configKeys().values().stream())
                .forEach(key -> {
                    String variable =
                            "ADVISOR_KAFKA_" + key.name.toUpperCase(Locale.ROOT).replace('.', '_');
                    String value = variables.optional(variable);
                    if (value != null) {
                        checkClientProperty(variable, key, value);
                        properties.put("kafka." + key.name, value);
                    }
                });
        return properties.size() > before;
    }

    private static void checkClientProperty(String variable, ConfigDef.ConfigKey key, String value) {
        if (FIXED_CLIENT_PROPERTIES.contains(key.name)) {
            throw new BadInput(
                    variable,
                    "is the service's own to set. Name the brokers in ADVISOR_KAFKA, and the group in"
                            + " ADVISOR_KAFKA_GROUP.");
        }
        try {
            Object parsed = ConfigDef.parseType(key.name, value, key.type);
            if (key.validator != null) {
                key.validator.ensureValid(key.name, parsed);
            }
        } catch (ConfigException wrong) {
            throw new BadInput(variable, "is refused: " + wrong.getMessage());
        }
    }

    private void readCors() {
        String origins = variables.matching(
                "ADVISOR_CORS_ORIGINS",
                "\\*|" + ORIGIN + "(," + ORIGIN + ")*",
                "origins such as https://portal.example.com, with no path, separated by commas");
        if (origins != null) {
            String portal = "micronaut.server.cors.configurations.portal.";
            properties.put("micronaut.server.cors.enabled", true);
            properties.put(portal + "allowed-origins", List.of(origins.strip().split("\\s*,\\s*")));
            properties.put(
                    portal + "exposed-headers",
                    List.of("ETag", "Advisor-Stale", "Advisor-Known", "Retry-After", "Location"));
            // Tokens travel in a header, never in a cookie.
            properties.put(portal + "allow-credentials", false);
        }
    }

    private void copy(String variable, String property, String pattern, String form) {
        String value = variables.matching(variable, pattern, form);
        if (value != null) {
            properties.put(property, value);
        }
    }

    /** The settings that go to Micronaut as they are. */
    Map<String, Object> properties() {
        return Map.copyOf(properties);
    }

    /** The name of every variable that is a setting. */
    public Set<String> names() {
        return variables.names();
    }
}
