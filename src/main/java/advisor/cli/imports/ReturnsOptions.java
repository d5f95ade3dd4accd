package advisor.cli.imports;

import static advisor.sheet.table.Lists.keep;

import advisor.advice.Doubt;
import advisor.advice.Doubts;
import advisor.advice.Figure;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

    Mapping amend(Mapping mapping) {
        List<Content> given = keep(
                Arrays.asList(
                        prices ? Content.PRICES : null,
                        compound ? Content.COMPOUND : null,
                        trailing ? Content.TRAILING : null,
                        cumulative ? Content.CUMULATIVE : null),
                Objects::nonNull);
        if (given.size() > 1) {
            throw new BadInput("--prices", "and --compound, --trailing and --cumulative exclude each other. Keep one.");
        }
        mapping.content = given.isEmpty() ? mapping.content : given.get(0);
        mapping.value = value == null ? mapping.value : value;
        return mapping;
    }

    /** Prints what is hard to believe in the events, beside the figures on record, and returns what is grave unless it is accepted. */
    List<String> judge(List<Figure> standing, List<Performance> events, Reading reading) {
        History before = History.EMPTY.plus(standing);
        History after = before.plus(
                events.stream().flatMap(event -> event.figures().stream()).toList());
        List<String> grave = new ArrayList<>();
        for (Doubt doubt : Doubts.raised(reading.fund, before, after)) {
            if (doubt.isGrave() && !acceptWarnings) {
                grave.add(doubt.detail());
            } else {
                reading.notice(Texts.warning(doubt.warning()));
            }
        }
        return grave;
    }
}
