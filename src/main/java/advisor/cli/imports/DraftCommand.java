package advisor.cli.imports;

import advisor.cli.console.Output;
import advisor.json.Json;
import advisor.sheet.returns.ReturnsFile;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "draft",
        description = "Writes a definition to edit, from a file of returns or prices. Needs no server.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor fund draft returns.xlsx --fund acme --strict > fund.json",
            "  advisor fund draft returns.xlsx --fund acme --strict --rules rules.json > fund.json"
        })
public final class DraftCommand implements Callable<Integer> {
    @Mixin
    private FileOptions source;

    @Mixin
    private ReturnsOptions figures;

    @Mixin
    private RulesOption rules;

    @Mixin
    private Output output;

    /** These mean nothing here, but the line that imports a file should draft from it too. */
    @Option(
            names = {"--dry-run", "--restate"},
            hidden = true)
    List<Boolean> switches = new ArrayList<>();

    @Option(
            names = {"--data", "--url"},
            hidden = true)
    List<String> service = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        source.read(null, figures.amend(source.mapping()), output.err(), reading -> {
            ReturnsFile file = ReturnsFile.read(source.file, reading);
            figures.judge(List.of(), file.events(), reading)
                    .forEach(doubt -> reading.notice("The import will stop for this: " + doubt));
            ObjectNode definition = rules.into(Draft.of(reading.fundId, file));
            output.print(definition, out -> out.println(Json.indented(definition)));
            reading.notice(
                    "This is a draft. Growth shares and expected returns are the fund's to confirm: meta.review lists every guess.");
        });
        return 0;
    }
}
