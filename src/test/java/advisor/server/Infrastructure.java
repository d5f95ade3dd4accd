package advisor.server;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.local.LocalKafka;
import advisor.server.local.LocalPostgres;
import advisor.server.local.Ports;
import advisor.testing.Broker;
import advisor.testing.IdentityProvider;
import advisor.testing.Jar;
import advisor.testing.Scratch;
import advisor.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A fund's own surroundings, on loopback: PostgreSQL, Kafka with SASL over TLS, and an identity provider. */
final class Infrastructure implements AutoCloseable {
    /** With what a configuration library could take for a placeholder. */
    static final String PASSWORD = "pa${ss} word";

    static final List<String> TOPICS =
            List.of("performance", "statements", "work", "recommendations", "rejections", "erasures");
    static final String PORTAL = "https://portal.example.com";

    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"advisor\" password=\""
                    + PASSWORD + "\"";

    final IdentityProvider provider = new IdentityProvider();
    final Broker broker;

    private final Scratch scratch = Scratch.create();
    private final Map<String, String> variables = new HashMap<>();
    private final LocalPostgres postgres;
    private final LocalKafka kafka;

    Infrastructure() throws Exception {
        Path keys = scratch.path().resolve("broker.p12");
        Jar.Result made = Tools.run(
                Map.of(),
                Path.of(Jar.JAVA).resolveSibling("keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                "changeit");
        assertThat(made.status()).as(made.err()).isZero();
        Map<String, String> trust =
                Map.of("ssl.truststore.location", keys.toString(), "ssl.truststore.password", "changeit");
        Map<String, String> secured = new HashMap<>(trust);
        secured.putAll(Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config", LOGIN + " user_advisor=\"" + PASSWORD + "\";",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", "changeit"));
        kafka = LocalKafka.start(Files.createDirectory(scratch.path().resolve("kafka")), Ports.free(), secured);
        Map<String, Object> client = new HashMap<>(trust);
        client.putAll(
                Map.of("security.protocol", "SASL_SSL", "sasl.mechanism", "PLAIN", "sasl.jaas.config", LOGIN + ";"));
        client.forEach((name, value) ->
                variables.put("ADVISOR_KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
        client.put("bootstrap.servers", kafka.address());
        broker = new Broker(client);

        postgres = LocalPostgres.start(scratch.path().resolve("postgres"), Ports.free(), "superuser", null);
        try (Connection admin = DriverManager.getConnection(postgres.url(), LocalPostgres.USER, "superuser");
                Statement sql = admin.createStatement()) {
            sql.setEscapeProcessing(false);
            sql.execute("create role pensions login nosuperuser password '" + PASSWORD + "'");
            sql.execute("create database pensions owner pensions");
            sql.execute("create database spare owner pensions");
        }
        describe();
    }

    private void describe() throws Exception {
        variables.put("ADVISOR_HOST", Ports.LOOPBACK);
        variables.put("ADVISOR_DB_URL", databaseUrl("pensions"));
        variables.put("ADVISOR_DB_USER", "pensions");
        variables.put(
                "ADVISOR_DB_PASSWORD_FILE",
                Files.writeString(scratch.path().resolve("password"), PASSWORD + "\n")
                        .toString());
        variables.put("ADVISOR_ERASURE_KEY", "0123456789abcdef".repeat(2));
        variables.put("ADVISOR_KAFKA", kafka.address());
        variables.put("ADVISOR_KAFKA_GROUP", "pensions");
        variables.put("ADVISOR_KAFKA_CREATE_TOPICS", "false");
        TOPICS.forEach(topic -> variables.put("ADVISOR_TOPIC_" + topic.toUpperCase(Locale.ROOT), "pensions." + topic));
        variables.put("ADVISOR_JWT_JWKS_URL", provider.url());
        variables.put("ADVISOR_JWT_ISSUER", IdentityProvider.ISSUER);
        variables.put("ADVISOR_JWT_AUDIENCE", IdentityProvider.AUDIENCE);
        variables.put("ADVISOR_JWT_ROLES_CLAIM", "realm_access.roles");
        variables.put("ADVISOR_JWT_FUNDS_CLAIM", "schemes");
        variables.put("ADVISOR_JWT_MEMBER_CLAIM", "sub");
        variables.put("ADVISOR_CORS_ORIGINS", "https://other.example.com, " + PORTAL);
    }

    String databaseUrl(String database) {
        return postgres.url().replaceFirst("postgres$", database);
    }

    /** A service's settings for these surroundings, in a map that is the caller's to change. */
    Map<String, String> variables() {
        return new HashMap<>(variables);
    }

    @Override
    public void close() throws Exception {
        try (scratch;
                provider;
                postgres;
                kafka) {
            broker.close();
        }
    }
}
