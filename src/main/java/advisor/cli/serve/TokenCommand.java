package advisor.cli.serve;

import advisor.cli.client.DataOption;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Spelling;
import advisor.platform.security.Role;
import advisor.platform.security.TokenSettings;
import advisor.server.TokenVariables;
import advisor.server.Variables;
import advisor.server.local.DataDirectory;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "token",
        description = "Prints a token for a local service, or for one that shares ADVISOR_JWT_SECRET.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor token --role operator",
            "  advisor token --role feed --fund tsp",
            "  advisor token --role member --fund tsp --member m-1001"
        })
public final class TokenCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOption data;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            required = true,
            description = "operator, feed, portal, member or trustee.")
    private String role;

    @Option(names = "--fund", paramLabel = "F", description = "A fund that the token reaches. Repeat it for several.")
    private List<String> funds = new ArrayList<>();

    @Option(names = "--member", paramLabel = "M", description = "The member, for the role member.")
    private @Nullable String member;

    @Option(
            names = "--hours",
            paramLabel = "N",
            defaultValue = "24",
            description = "How long the token lasts (default: 24).")
    private int hours;

    @Override
    public Integer call() throws IOException {
        check();
        TokenSettings tokens = TokenVariables.read(new Variables(System.getenv()));
        if (tokens == null) {
            tokens = new DataDirectory(data.path()).tokens();
        }
        if (funds.isEmpty() && !role.equals(Role.OPERATOR)) {
            spec.commandLine().getErr().println("advisor: this token reaches no fund. Name one with --fund.");
        }
        spec.commandLine().getOut().println(tokens.sign(role, funds, member, Duration.ofHours(hours)));
        return ExitCode.OK;
    }

    private void check() {
        if (!Role.ALL.contains(role)) {
            throw new BadInput("--role", "is " + role + ", which is not a role: " + Spelling.hint(role, Role.ALL));
        }
        if (role.equals(Role.MEMBER) != (member != null)) {
            throw new BadInput("--member", "goes with --role member, and that role needs it.");
        }
        if (role.equals(Role.OPERATOR) && !funds.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println("advisor: an operator's token reaches every fund, whatever --fund says.");
        }
        funds.forEach(fund -> Checks.id("--fund", fund));
        if (member != null) {
            Checks.id("--member", member);
        }
        Checks.atLeast("--hours", hours, 1);
    }
}
