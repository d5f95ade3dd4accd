package advisor.cli;

import advisor.advice.Case;
import advisor.input.BadInput;
import advisor.json.CaseJson;
import advisor.json.Json;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file of cases: one laid out in any way, or one on each line. */
final class CaseFile {
    private CaseFile() {}

    /** Reads them all, so that a fault anywhere is found before anything is printed. "-" is standard input. */
    static List<Case> read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInput("", file + " is a directory. Name a file of cases.");
        }
        String text = Json.text(file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file));
        List<Case> cases = new ArrayList<>();
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            try {
                while (parser.nextToken() != null) {
                    cases.add(next(parser));
                }
            } catch (JsonProcessingException | NumberFormatException malformed) {
                throw at(parser.currentLocation().getLineNr(), Json.explain(malformed, parser));
            }
        }
        if (cases.isEmpty()) {
            throw new BadInput("", file + " is empty. A case is {\"fund\", \"history\", \"member\"}.");
        }
        return cases;
    }

    private static Case next(JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        try {
            return CaseJson.read(Json.MAPPER.readTree(parser));
        } catch (BadInput bad) {
            throw at(line, bad);
        }
    }

    private static BadInput at(int line, BadInput bad) {
        return new BadInput("", (line > 1 ? "line " + line + ": " : "") + bad.getMessage());
    }
}
