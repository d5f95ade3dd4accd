package advisor.cli.imports;

import advisor.sheet.table.Mapping;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read any table. Use it as a {@code @Mixin}. */
public final class ColumnOptions {
    @Option(names = "--strict", description = "Stop if anything in the file is undecided, and list it all.")
    public boolean strict;

    @Option(
            names = "--column",
            paramLabel = "HEADER=ID",
            description =
                    "Map a column by hand; #3 is the third. Repeatable. Options that are not mapped are then left out.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--ignore",
            paramLabel = "HEADER",
            description = "Leave a column out; or as \"row 3\", pass over what a note there says. Repeatable.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = "--where", paramLabel = "HEADER=VALUE", description = "Read only the rows with this value.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook that has several tables.")
    private @Nullable String sheet;

    @Option(names = "--encoding", paramLabel = "NAME", description = "If not UTF-8, UTF-16 or Windows-1252.")
    private @Nullable Charset encoding;

    public Mapping amend(Mapping mapping) {
        mapping.amend(ignored, columns, where);
        mapping.sheet = sheet == null ? mapping.sheet : sheet;
        mapping.encoding = encoding == null ? mapping.encoding : encoding;
        return mapping;
    }
}
