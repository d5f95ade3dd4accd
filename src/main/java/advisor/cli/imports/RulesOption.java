package advisor.cli.imports;

import advisor.advice.Basis;
import advisor.advice.Fund;
import advisor.input.BadInput;
import advisor.input.Spelling;
import advisor.json.Fields;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A country's rules, as a merge patch on a definition. Use it as a {@code @Mixin}. */
final class RulesOption {
    @Option(
            names = "--rules",
            paramLabel = "NAME|FILE",
            completionCandidates = Names.class,
            description =
                    "Merge in a country's pension, tax and life table: one of ${COMPLETION-CANDIDATES}, or a JSON file like them.")
    private @Nullable String rules;

    /** Of the rules that come with the program. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Resources.text("/rules/index.txt").lines().iterator();
        }
    }

    /** The draft with the rules merged in, and all that they set listed for review. */
    ObjectNode into(ObjectNode draft) throws IOException {
        if (rules == null) {
            return draft;
        }
        List<String> names = new ArrayList<>();
        new Names().forEach(names::add);
        if (!names.contains(rules) && !Files.isRegularFile(Path.of(rules))) {
            throw new BadInput(
                    "--rules",
                    "is " + Spelling.shorten(rules) + ", which is neither a file nor the name of built-in rules: "
                            + Spelling.hint(rules, names));
        }
        byte[] text = names.contains(rules)
                ? Resources.text("/rules/" + rules + ".json").getBytes(StandardCharsets.UTF_8)
                : Files.readAllBytes(Path.of(rules));
        try {
            return merged(
                    draft,
                    Json.parse(text),
                    Path.of(rules)
                            .getFileName()
                            .toString()
                            .replaceFirst("(?i)\\.json$", "")
                            .replace('.', '-'));
        } catch (BadInput bad) {
            throw new BadInput("", rules + " does not fit the draft: " + bad.getMessage());
        }
    }

    /** The rules' own {@code meta}, with their date and source, goes under their name. */
    private static ObjectNode merged(ObjectNode draft, JsonNode read, String name) {
        Fields.of(read);
        ObjectNode patch = (ObjectNode) read;
        JsonNode about = patch.remove("meta");
        ObjectNode merged = (ObjectNode) Json.merged(draft, patch);
        Fund fund = FundJson.read(merged, null);
        if (fund.retirement() != null && fund.basis() != Basis.REAL) {
            throw new BadInput(
                    "", "a retirement needs a real basis. Add each year's inflation to the file of returns.");
        }
        merged.withObject("/meta/rules").set(name, about == null ? merged.objectNode() : about);
        Set<String> review = new LinkedHashSet<>();
        merged.at("/meta/review").forEach(path -> review.add(path.asText()));
        review.add("meta.rules." + name);
        patch.forEachEntry((field, value) -> {
            if (field.equals("retirement")) {
                value.propertyStream()
                        .filter(inner -> !inner.getValue().isNull())
                        .forEach(inner -> review.add("retirement." + inner.getKey()));
            } else if (!value.isNull()) {
                review.add(field);
            }
        });
        review.forEach(merged.withObject("/meta").putArray("review")::add);
        merged.set("meta", merged.remove("meta"));
        return merged;
    }
}
