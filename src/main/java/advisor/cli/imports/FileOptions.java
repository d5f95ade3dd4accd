package advisor.cli.imports;

import advisor.advice.Fund;
import advisor.cli.client.FundOption;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.Fields;
import advisor.json.Json;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A fund's spreadsheet, and the mapping by which it is read. Use it as a {@code @Mixin}. */
final class FileOptions {
    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or xlsx file.")
    Path file;

    @Mixin
    FundOption fund;

    @Mixin
    MappingOptions flags;

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep the layout and your answers for next year.")
    private @Nullable Path toSave;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "Read by a saved mapping; stop if the layout is another.")
    private @Nullable Path saved;

    /** Up to release 1.1, a mapping was saved as a list of these flags. */
    static final class SavedFlags {
        @Mixin
        MappingOptions format;

        @Mixin
        ReturnsOptions figures;
    }

    /** The saved mapping, if there is one, as the flags amend it. It checks them before any service is asked. */
    Mapping mapping() {
        Checks.id("--fund", fund.id);
        Mapping mapping = saved == null ? new Mapping() : load(saved);
        flags.amend(mapping);
        return mapping;
    }

    /** @param definition null where there is no service to ask */
    void read(@Nullable Fund definition, Mapping mapping, PrintWriter notices, Reading.Job job) throws IOException {
        new Reading(fund.id, definition, mapping, flags.columns.strict, notices::println).run(job);
        if (toSave != null) {
            Files.writeString(toSave, Json.indented(Json.MAPPER.valueToTree(mapping)) + "\n");
        }
    }

    private static Mapping load(Path file) {
        try {
            JsonNode json = Json.parse(Files.readAllBytes(file));
            Fields.of(json).required("layout", Fields.listOf(Fields::text));
            List<String> flags = Fields.of(json).optional("flags", Fields.listOf(Fields::text), List.of());
            Mapping mapping = Json.MAPPER
                    .copy()
                    .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL))
                    .treeToValue(((ObjectNode) json).without("flags"), Mapping.class);
            SavedFlags parsed = new SavedFlags();
            new CommandLine(parsed)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(flags.toArray(String[]::new));
            parsed.format.amend(mapping);
            parsed.figures.amend(mapping);
            mapping.confirmed.clear();
            return mapping;
        } catch (IOException | BadInput | CommandLine.ParameterException unfit) {
            throw new BadInput("--mapping", file + " is not a mapping that can be read: " + unfit.getMessage());
        }
    }
}
