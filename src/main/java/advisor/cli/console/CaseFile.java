package advisor.cli.console;

import advisor.advice.Case;
import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.Json;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A file of cases: one laid out in any way, or one on each line. */
public final class CaseFile {
    private CaseFile() {}

    /** Reads them all, so that a fault anywhere is found before anything is printed. "-" is standard input. */
    public static List<Case> read(Path file) throws IOException {
        return read(
                file,
                node -> CaseJson.read(node, LocalDate.now(ZoneOffset.UTC)),
                "A case is {\"fund\", \"history\", \"member\"}.");
    }

    /** @param shape a sentence that says what the file should hold */
    public static <T> List<T> read(Path file, Function<JsonNode, T> reader, String shape) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInput("", file + " is a directory. Name a file.");
        }
        String text = Json.text(file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file));
        List<T> cases = new ArrayList<>();
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            try {
                while (parser.nextToken() != null) {
                    cases.add(next(parser, reader));
                }
            } catch (JsonProcessingException | NumberFormatException malformed) {
                throw at(parser.currentLocation().getLineNr(), Json.explain(malformed, parser));
            }
        }
        if (cases.isEmpty()) {
            throw new BadInput("", file + " is empty. " + shape);
        }
        return cases;
    }

    private static <T> T next(JsonParser parser, Function<JsonNode, T> reader) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        try {
            return reader.apply(Json.MAPPER.readTree(parser));
        } catch (BadInput bad) {
            throw at(line, bad);
        }
    }

    private static BadInput at(int line, BadInput bad) {
        boolean located = line == 1 || bad.getMessage().contains(" at line ");
        return located ? bad : new BadInput("", "line " + line + ": " + bad.getMessage());
    }
}
