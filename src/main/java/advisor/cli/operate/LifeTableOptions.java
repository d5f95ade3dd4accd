package advisor.cli.operate;

import advisor.advice.LifeTable;
import advisor.advice.Warning;
import advisor.cli.imports.ColumnOptions;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.RetirementJson;
import advisor.sheet.life.LifeTableFile;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A fund's own life table. Use it as a {@code @Mixin}. */
final class LifeTableOptions {
    @Option(
            names = "--life-table",
            paramLabel = "FILE",
            description = "A CSV or xlsx file of the chance of dying by age, for the definition's retirement.")
    private @Nullable Path file;

    @Mixin
    private ColumnOptions columns;

    @Option(names = "--accept-warnings", description = "Use a life table that ends before old age.")
    private boolean acceptWarnings;

    /** Gives {@code define} the definition, with the table in place of the lifetime that it gives itself. */
    void into(byte[] definition, PrintWriter notices, Consumer<byte[]> define) throws IOException {
        Path lives = file;
        if (lives == null) {
            define.accept(definition);
            return;
        }
        JsonNode fund = Json.parse(definition);
        if (!(fund.path("retirement") instanceof ObjectNode retirement)) {
            throw new BadInput(
                    "retirement", "is missing, but --life-table needs it. Add it to the definition, with an age.");
        }
        new Reading("any", null, columns.amend(new Mapping()), columns.strict, notices::println).run(reading -> {
            LifeTable table = LifeTableFile.read(lives, reading);
            Warning.ofLifeTable(table).filter(warning -> !acceptWarnings).ifPresent(warning -> {
                throw new BadInput("", warning.detail() + " To use it as it is, add --accept-warnings.");
            });
            retirement.remove("untilAge");
            retirement.set("lifeTable", RetirementJson.write(table));
            define.accept(Json.bytes(fund));
        });
    }
}
