package advisor.setups;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.server.DatabaseLogin;
import advisor.testing.Beside;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** As on managed PostgreSQL: the administrator is no superuser, and the schema public belongs to the provider. */
class ManagedDatabaseIT {
    @Test
    void theManualsCommandsGiveADatabaseThatTheServiceStartsOn() throws Exception {
        DatabaseLogin provider = TestService.shared().service().database();
        TestService.execute(provider, "create role administrator login createrole createdb password 'secret'");
        String manual = Files.readString(Path.of("docs/deploying.md"))
                .split("```sql\n", 2)[1]
                .split("```", 2)[0];
        for (String command : manual.replace("advisor", "managed")
                .replace("...", "secret")
                .lines()
                .toList()) {
            TestService.execute(new DatabaseLogin(provider.url(), "administrator", "secret"), command);
        }
        String url = provider.url().replaceFirst("postgres$", "managed");
        TestService.execute(
                new DatabaseLogin(url, provider.user(), provider.password()),
                "alter schema public owner to current_user; revoke create on schema public from public");

        try (Beside own = new Beside()
                .with("ADVISOR_DB_URL", url)
                .with("ADVISOR_DB_USER", "managed")
                .with("ADVISOR_DB_PASSWORD", "secret")
                .start()) {
            SmallFund.create(own.operator(), "f");
            JsonNode advice = SmallFund.join(own.operator(), "f", "m");
            own.close();

            assertThat(own.start().get("/v1/funds/f/members/m/recommendation")).isEqualTo(advice);
        }
    }
}
