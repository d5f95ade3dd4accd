package advisor.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private final Map<String, String> real = new HashMap<>(Map.of(
            "ADVISOR_DB_URL", "jdbc:postgresql://db.example.com/advisor",
            "ADVISOR_DB_USER", "advisor",
            "ADVISOR_KAFKA", "a.example.com:9092, b.example.com:9092",
            "ADVISOR_JWT_JWKS_URL", "https://login.example.com/keys",
            "ADVISOR_JWT_ISSUER", "https://login.example.com",
            "ADVISOR_JWT_AUDIENCE", "pensions",
            "ADVISOR_ERASURE_KEY", "e".repeat(32)));

    @Test
    void withNoSettingsTheServiceIsLocal() {
        assertThat(Settings.read(Map.of("PATH", "/bin", "ADVISOR_TOKEN", "t", "ADVISOR_DB_URL", "")).database)
                .isNull();
    }

    @Test
    void noneOfARealServicesSettingsCanBeLeftOut() {
        assertThat(Settings.read(real).database).isNotNull();
        for (String name : real.keySet()) {
            Map<String, String> half = new HashMap<>(real);
            half.remove(name);
            assertRefused(half, name, "is not set");
        }
    }

    @Test
    void aRealDatabaseNeedsTokenSettings() {
        real.keySet().removeIf(name -> name.startsWith("ADVISOR_JWT"));

        assertRefused(real, "ADVISOR_JWT_JWKS_URL", "ADVISOR_JWT_SECRET");
    }

    @ParameterizedTest
    @CsvSource({"ADVISOR_EMBEDDED, false", "ADVISOR_KAFKA_SECURITY_PROTOCOL, SSL", "ADVISOR_DB_PASSWORD, p"})
    void whatOnlyARealServiceUsesNeverStartsALocalOne(String name, String value) {
        assertRefused(Map.of(name, value), "ADVISOR_DB_URL", "is not set");
    }

    @ParameterizedTest
    @CsvSource({
        "ADVISOR_DB_URL, postgres://db.example.com/advisor, jdbc:postgresql://",
        "ADVISOR_DB_PASWORD, p, did you mean ADVISOR_DB_PASSWORD?",
        "ADVISOR_DB_PASSWORD_FILE, /no/such/file, cannot be read",
        "ADVISOR_KAFKA, a.example.com, HOST:PORT",
        "ADVISOR_KAFKA_SASL_MECHANSIM, PLAIN, did you mean ADVISOR_KAFKA_SASL_MECHANISM?",
        "ADVISOR_KAFKA_SECURITY_PROTOCOL, TLS, SASL_SSL",
        "ADVISOR_KAFKA_LINGER_MS, soon, number",
        "ADVISOR_KAFKA_ACKS, 0, own to set",
        "ADVISOR_KAFKA_CREATE_TOPICS, no, true or false",
        "ADVISOR_TOPIC_WORK, two words, letters",
        "ADVISOR_WORKERS, 0, from 1",
        "ADVISOR_ERASURE_KEY, short, 32 characters",
        "ADVISOR_JWT_SECRET, 0123456789abcdef0123456789abcdef, Keep one",
        "ADVISOR_CORS_ORIGINS, https://portal.example.com/, no path"
    })
    void aWrongSettingIsNamed(String name, String value, String said) {
        real.put(name, value);

        assertRefused(real, name, said);
    }

    @Test
    void anySettingCanComeFromAFile(@TempDir Path directory) throws IOException {
        String file =
                Files.writeString(directory.resolve("secret"), " pass word\r\n").toString();
        real.put("ADVISOR_DB_PASSWORD_FILE", file);
        real.put("ADVISOR_KAFKA_SSL_KEY_PASSWORD_FILE", file);

        assertThat(Settings.read(real).database.password()).isEqualTo(" pass word");
        assertThat(Settings.read(real).properties()).containsEntry("kafka.ssl.key.password", " pass word");

        real.put("ADVISOR_DB_PASSWORD", "another");
        assertRefused(real, "ADVISOR_DB_PASSWORD", "both set");
    }

    @Test
    void whatKubernetesAddsForServicesIsIgnored() {
        Map<String, Object> before = Settings.read(real).properties();
        real.putAll(Map.of(
                "ADVISOR_PORT", "tcp://10.0.0.1:80",
                "ADVISOR_SERVICE_HOST", "10.0.0.1",
                "ADVISOR_SERVICE_PORT_HTTP", "80",
                "ADVISOR_KAFKA_PORT_9092_TCP_ADDR", "10.0.0.2"));

        assertThat(Settings.read(real).properties()).isEqualTo(before);
    }

    @Test
    void theManualListsEverySetting() throws IOException {
        String manual = Files.readString(Path.of("docs/deploying.md"));

        // Kafka's client properties are covered by one rule.
        assertThat(Settings.read(real).names())
                .filteredOn(name -> !name.matches("ADVISOR_KAFKA_(?!GROUP$|PARTITIONS$|CREATE_TOPICS$).*"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
    }

    private static void assertRefused(Map<String, String> variables, String name, String said) {
        assertThatThrownBy(() -> Settings.read(variables))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(name + " ")
                .hasMessageContaining(said)
                .hasMessageNotContaining("\n");
    }
}
