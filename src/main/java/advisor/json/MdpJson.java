package advisor.json;

import advisor.hitting.DecisionProcess;
import advisor.hitting.Fraction;
import advisor.hitting.Mesh;
import advisor.hitting.Policy;
import advisor.hitting.Solution;
import advisor.hitting.Transition;
import advisor.input.BadInput;
import advisor.input.Spelling;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A problem for the general solver. Its other top-level keys are ignored. */
public record MdpJson(
        DecisionProcess process, int horizon, @Nullable Mesh mesh, List<Query> queries) {
    private static final int LONGEST_NUMBER = 1000;

    /** @param written the target as the file has it */
    public record Query(String state, Fraction target, JsonNode written) {}

    public static MdpJson read(JsonNode node) {
        Fields fields = Fields.of(node);
        DecisionProcess process = new DecisionProcess(
                fields.required("transitions", Fields.listOf(MdpJson::transition)),
                fields.optional("discount", MdpJson::fraction, Fraction.ONE));
        Mesh mesh = fields.optional("mesh", MdpJson::mesh);
        return new MdpJson(
                process,
                fields.required("horizon", Fields::integer),
                mesh,
                fields.optional("queries", Fields.listOf(json -> query(json, process, mesh)), List.of()));
    }

    public Solution solve(Policy policy) {
        return mesh == null ? process.solve(horizon, policy) : process.solve(horizon, mesh, policy);
    }

    /** A number where a decimal is exact, and otherwise a quoted fraction. */
    public static @Nullable JsonNode write(@Nullable Fraction fraction) {
        if (fraction == null) {
            return null;
        }
        String text = fraction.toString();
        return text.contains("/") ? new TextNode(text) : new DecimalNode(new BigDecimal(text));
    }

    private static Transition transition(JsonNode node) {
        Fields fields = Fields.of(node, Set.of("from", "action", "to", "reward", "probability"));
        return new Transition(
                fields.required("from", Fields::text),
                fields.required("action", Fields::text),
                fields.required("to", Fields::text),
                fields.required("reward", MdpJson::fraction),
                fields.required("probability", MdpJson::fraction));
    }

    private static Mesh mesh(JsonNode node) {
        Fields fields = Fields.of(node, Set.of("max", "points"));
        return new Mesh(fields.required("max", MdpJson::fraction), fields.required("points", Fields::integer));
    }

    private static Query query(JsonNode node, DecisionProcess process, @Nullable Mesh mesh) {
        Fields fields = Fields.of(node, Set.of("state", "target"));
        String state = fields.required("state", Fields::text);
        process.check(state);
        Fraction target = fields.required("target", MdpJson::fraction);
        if (mesh != null) {
            mesh.check(target);
        }
        return new Query(state, target, node.path("target"));
    }

    private static Fraction fraction(JsonNode node) {
        if (node.isNumber()) {
            return Fraction.of(Fields.decimal(node));
        }
        String[] parts = node.asText().split("/", -1);
        if (!node.isTextual() || parts.length > 2 || node.asText().length() > LONGEST_NUMBER) {
            throw notANumber(node);
        }
        try {
            return parts.length == 1 ? decimal(parts[0]) : decimal(parts[0]).over(decimal(parts[1]));
        } catch (NumberFormatException | ArithmeticException malformed) {
            throw notANumber(node);
        }
    }

    /** The limit on a number's size is there for exponents; digits that are written out bound themselves. */
    private static Fraction decimal(String text) {
        BigDecimal value = new BigDecimal(text.strip());
        return Fraction.of(value.scale() == 0 ? value : Fields.decimal(new DecimalNode(value)));
    }

    private static BadInput notANumber(JsonNode node) {
        return new BadInput(
                "",
                "expected a number or a fraction such as \"1/3\", but found " + Spelling.shorten(node.toString())
                        + ".");
    }
}
