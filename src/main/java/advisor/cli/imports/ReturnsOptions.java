package advisor.cli.imports;

import advisor.advice.Doubt;
import advisor.advice.Doubts;
import advisor.advice.Figure;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.sheet.returns.Content;
import advisor.sheet.returns.ReturnsFile;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the figures of a returns file are. Use it as a {@code @Mixin}. */
final class ReturnsOptions {
    @Option(names = "--prices", description = "The figures are unit prices, by day, month or year.")
    private boolean prices;

    @Option(names = "--compound", description = "Each figure is the return of its own day, week, month or quarter.")
    private boolean compound;

    @Option(
            names = "--trailing",
            description = "Each figure is the return of the twelve months, or the fund's year, to its date.")
    private boolean trailing;

    @Option(names = "--cumulative", description = "Each figure is the whole return since one start.")
    private boolean cumulative;

    @Option(names = "--accept-warnings", description = "Go on although a year has a grave warning.")
    private boolean acceptWarnings;

    @Option(
            names = "--value",
            paramLabel = "HEADER",
            description = "The column of figures, where each row is of one year and option.")
    private @Nullable String value;

    ReturnsFile read(Path file, Reading reading) throws IOException {
        if (Stream.of(prices, compound, trailing, cumulative)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadInput("--prices", "and --compound, --trailing and --cumulative exclude each other. Keep one.");
        }
        Content content = prices
                ? Content.PRICES
                : compound
                        ? Content.RETURNS_TO_COMPOUND
                        : trailing ? Content.TRAILING : cumulative ? Content.CUMULATIVE : Content.YEARLY_RETURNS;
        ReturnsFile read = ReturnsFile.read(file, reading, content, value);
        int years = read.events().size();
        if (years > History.MOST_YEARS) {
            throw new BadInput("", "The file has " + years + " years, past the limit of " + History.MOST_YEARS + ".");
        }
        return read;
    }

    /** Prints what is hard to believe in the events, beside the figures on record, and returns what is grave unless it is accepted. */
    List<String> judge(List<Figure> standing, List<Performance> events, Reading reading) {
        History before = History.EMPTY.plus(standing);
        History after = before.plus(
                events.stream().flatMap(event -> event.figures().stream()).toList());
        List<String> grave = new ArrayList<>();
        for (Doubt doubt : Doubts.raised(reading.fund(), before, after)) {
            if (doubt.isGrave() && !acceptWarnings) {
                grave.add(doubt.detail());
            } else {
                reading.notice(Texts.warning(doubt.warning()));
            }
        }
        return grave;
    }
}
