package advisor.cli.imports;

import picocli.CommandLine.Command;

@Command(
        name = "import",
        description = "Import a fund's returns or members from a CSV, TSV or xlsx file.",
        subcommands = {ImportReturnsCommand.class, ImportMembersCommand.class})
public final class ImportCommand {}
