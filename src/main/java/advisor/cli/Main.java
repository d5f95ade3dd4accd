package advisor.cli;

import advisor.advice.Advisor;
import advisor.cli.bench.BenchCommand;
import advisor.cli.cases.AdviseCommand;
import advisor.cli.cases.BacktestCommand;
import advisor.cli.imports.ImportCommand;
import advisor.cli.operate.FundCommand;
import advisor.cli.operate.MemberCommand;
import advisor.cli.operate.RejectionsCommand;
import advisor.cli.operate.ReplayCommand;
import advisor.cli.paper.MdpCommand;
import advisor.cli.paper.PaperCommand;
import advisor.cli.serve.DemoCommand;
import advisor.cli.serve.ServeCommand;
import advisor.cli.serve.TokenCommand;
import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.service.metrics.Release;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.UUID;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code advisor} command. Exit status: 0 done, 2 bad input or usage, 1 anything else. */
@Command(
        name = "advisor",
        description =
                "Tells each member of a pension fund which allocation gives the best chance of reaching their goal.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 110,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            TokenCommand.class,
            AdviseCommand.class,
            BacktestCommand.class,
            MdpCommand.class,
            PaperCommand.class,
            ImportCommand.class,
            FundCommand.class,
            MemberCommand.class,
            RejectionsCommand.class,
            ReplayCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main implements IVersionProvider {
    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** The release, and the engine: the number that rises whenever a change can move a result. */
    @Override
    public String[] getVersion() {
        return new String[] {"advisor " + Release.NAME + ", engine " + Advisor.ENGINE};
    }

    /** Commands print through this object's writers, so a test can replace them. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(UUID.class, Main::id)
                .setExecutionStrategy(Main::run)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command.getErr()));
    }

    private static UUID id(String text) {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(
                    Spelling.shorten(text) + " is not an id. Copy one whole from the list of runs or rejections.");
        }
    }

    /** Java puts U+FFFD for bytes that the locale cannot decode, which would make an id another one. */
    private static int run(CommandLine.ParseResult parsed) {
        for (String argument : parsed.originalArgs()) {
            if (argument.indexOf(0xFFFD) >= 0) {
                return report(
                        new BadInput(
                                "",
                                "the argument " + Spelling.shorten(argument)
                                        + " could not be decoded. Type it as UTF-8, with LC_ALL=C.UTF-8."),
                        parsed.commandSpec().commandLine().getErr());
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int report(Exception failure, PrintWriter err) {
        if (System.getenv("ADVISOR_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        if (failure instanceof NoSuchFileException missing) {
            err.println("advisor: there is no file " + missing.getFile());
            return ExitCode.USAGE;
        }
        err.println("advisor: " + Objects.requireNonNullElse(failure.getMessage(), failure));
        return failure instanceof BadInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }
}
