package advisor.cli.imports;

import advisor.input.BadInput;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.sheet.table.Mapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Keeps the answers for a layout, and gives them again. Use it as a {@code @Mixin}. */
final class MappingOptions {
    /** The flags that say how to read a layout, and not what to do with one year's file. */
    private static final Set<String> KEPT = Set.of(
            "--column",
            "--ignore",
            "--unit",
            "--where",
            "--percent",
            "--fraction",
            "--decimal",
            "--date-order",
            "--dated",
            "--year-end",
            "--sheet",
            "--encoding",
            "--prices",
            "--compound",
            "--trailing",
            "--cumulative",
            "--value");

    record Saved(List<String> layout, List<String> flags) {}

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep the layout, your answers and every guess, for next year's file.")
    private @Nullable Path toSave;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            preprocessor = Repeat.class,
            description = "Read the file as a saved mapping says, and stop if its layout has changed.")
    private @Nullable Path toRepeat;

    /** Puts the saved flags on the command line, behind this option. */
    static final class Repeat implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // as picocli declares it
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (!rest.isEmpty()) {
                String file = rest.pop();
                List<String> flags =
                        new ArrayList<>(read(command, Path.of(file)).flags());
                Collections.reverse(flags);
                flags.forEach(rest::push);
                rest.push(file);
                command.parser().overwrittenOptionsAllowed(true);
            }
            return false;
        }
    }

    Mapping start() {
        return new Mapping(toRepeat == null ? null : read(command, toRepeat).layout());
    }

    void save(Mapping mapping) throws IOException {
        if (toSave != null) {
            Set<String> flags = new LinkedHashSet<>(mapping.guesses());
            for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
                if (KEPT.contains(option.longestName())) {
                    if (option.arity().max() == 0) {
                        flags.add(option.longestName());
                    } else {
                        option.originalStringValues().forEach(value -> flags.add(option.longestName() + "=" + value));
                    }
                }
            }
            Files.writeString(
                    toSave,
                    Json.indented(Json.MAPPER.valueToTree(new Saved(mapping.layout(), List.copyOf(flags)))) + "\n");
        }
    }

    private static Saved read(CommandSpec command, Path file) {
        try {
            Fields fields = Fields.of(Json.parse(Files.readAllBytes(file)), Set.of("layout", "flags"));
            Saved saved = new Saved(
                    fields.required("layout", Fields.listOf(Fields::text)),
                    fields.required("flags", Fields.listOf(Fields::text)));
            if (!saved.flags().stream().allMatch(flag -> KEPT.contains(flag.split("=", 2)[0]))) {
                throw new BadInput("flags", "has one that is not about reading a file.");
            }
            return saved;
        } catch (IOException | BadInput unfit) {
            throw new CommandLine.ParameterException(
                    command.commandLine(),
                    "--mapping " + file + " is not a mapping that can be read: " + unfit.getMessage());
        }
    }
}
