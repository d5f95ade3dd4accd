package advisor.cli.operate;

import advisor.advice.LifeTable;
import advisor.advice.Warning;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.RetirementJson;
import advisor.sheet.life.LifeTableFile;
import advisor.sheet.table.Hints;
import advisor.sheet.table.Reading;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A fund's own life table. Use it as a {@code @Mixin}. */
final class LifeTableOptions {
    @Option(
            names = "--life-table",
            paramLabel = "FILE",
            description = "A CSV or xlsx file of the chance of dying by age, for the definition's retirement.")
    private @Nullable Path file;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The life table's sheet, in a workbook that has several.")
    private @Nullable String sheet;

    @Option(names = "--accept-warnings", description = "Use a life table that ends before old age.")
    private boolean acceptWarnings;

    /** The definition, with the table in place of the lifetime that it gives itself. */
    byte[] into(byte[] definition, PrintWriter notices) throws IOException {
        if (file == null) {
            return definition;
        }
        JsonNode fund = Json.parse(definition);
        if (!(fund.path("retirement") instanceof ObjectNode retirement)) {
            throw new BadInput(
                    "retirement", "is missing, but --life-table needs it. Add it to the definition, with an age.");
        }
        Hints hints = Hints.of(sheet, null);
        LifeTable table =
                LifeTableFile.read(file, new Reading("any", hints, LocalDate.now(ZoneOffset.UTC), notices::println));
        Warning.ofLifeTable(table).filter(warning -> !acceptWarnings).ifPresent(warning -> {
            throw new BadInput("", warning.detail() + " To use it as it is, add --accept-warnings.");
        });
        retirement.remove("untilAge");
        retirement.set("lifeTable", RetirementJson.write(table));
        return Json.bytes(fund);
    }
}
