package advisor.cli.imports;

import advisor.advice.History;
import advisor.input.BadInput;
import advisor.sheet.returns.ReturnsFile;
import advisor.sheet.returns.ReturnsFile.Content;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the figures of a returns file are. Use it as a {@code @Mixin}. */
final class ReturnsOptions {
    @Option(names = "--prices", description = "The figures are unit prices, by day, month or year.")
    private boolean prices;

    @Option(names = "--compound", description = "The figures are the returns of single months or quarters.")
    private boolean compound;

    @Option(
            names = "--value",
            paramLabel = "HEADER",
            description = "The column of figures, where each row is of one year and option.")
    private @Nullable String value;

    ReturnsFile read(Path file, Reading reading) throws IOException {
        if (prices && compound) {
            throw new BadInput("--prices", "and --compound are both given. Keep one.");
        }
        Content content = prices ? Content.PRICES : compound ? Content.RETURNS_TO_COMPOUND : Content.YEARLY_RETURNS;
        ReturnsFile read = ReturnsFile.read(file, reading, content, value);
        int years = read.events().size();
        if (years > History.MOST_YEARS) {
            throw new BadInput("", "The file has " + years + " years, past the limit of " + History.MOST_YEARS + ".");
        }
        return read;
    }
}
