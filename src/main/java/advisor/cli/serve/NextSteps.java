package advisor.cli.serve;

import static java.util.Objects.requireNonNullElse;

import advisor.advice.Fund;
import advisor.advice.Option;
import advisor.cli.client.DataOption;
import advisor.platform.security.Role;
import advisor.server.Service;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** What the demo suggests next, ready to paste into a shell in the same directory. */
final class NextSteps {
    private NextSteps() {}

    /** @param year the latest of the history */
    static String of(Service service, Path data, Fund definition, String member, int year) {
        String fund = definition.id();
        // A crash is tried on the option that it would hit the hardest.
        Option growth = Collections.max(
                definition.options(),
                Comparator.comparing(option -> requireNonNullElse(option.growthShare(), BigDecimal.ZERO)));
        String where = data.equals(DataOption.USUAL) ? "" : " --data " + quoted(data.toString());
        String memberToken = service.tokens().sign(Role.MEMBER, List.of(fund), member, Duration.ofDays(1));
        // A browser never sends the fragment, so the tokens reach no log.
        return """

                Serving {url} with Kafka at {kafka}
                Press Ctrl-C to stop.

                Open a member's page, or the operators' console (signed in for a day).
                The sample ends in {year}, so its advice holds for {next}. After that, the page says that it has expired.
                  {url}/ui/member#token={memberToken}&fund={fund}&member={member}
                  {url}/ui/operator#token={operatorToken}

                Or try these in another terminal:
                  {advisor} fund show --fund {fund}{where}
                  {advisor} member show {member} --fund {fund}{where}
                  curl -s -H "Authorization: Bearer $({advisor} token --role portal --fund {fund}{where})" {url}/v1/funds/{fund}/members/{member}/recommendation
                  {advisor} fund figures --fund {fund} --year {year} {option}=-0.20 --restate --dry-run{where}
                  {advisor} replay verify --fund {fund}{where}""".replace("{url}", service.url())
                .replace("{kafka}", service.kafka())
                .replace("{memberToken}", memberToken)
                .replace("{operatorToken}", service.token(Role.OPERATOR))
                .replace("{year}", Integer.toString(year))
                .replace("{next}", Integer.toString(year + 1))
                .replace("{option}", growth.id())
                .replace("{fund}", fund)
                .replace("{member}", member)
                .replace("{advisor}", program())
                .replace("{where}", where);
    }

    /** The launcher if this is its directory, and otherwise the jar. */
    private static String program() {
        Path jar =
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().normalize();
        boolean launcher = Files.isExecutable(Path.of("advisor"))
                && jar.equals(Path.of("target/advisor.jar").toAbsolutePath());
        return launcher ? "./advisor" : "java -jar " + quoted(jar.toString());
    }

    private static String quoted(String word) {
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
