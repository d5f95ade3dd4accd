package advisor.json;

import advisor.advice.Plan;
import advisor.advice.Statement;
import advisor.input.BadInput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A member's plan. As in any patch, a null takes that field out of the statement. */
public final class PlanJson {
    /** What the service adds to a plan, and a client may send back. */
    private static final Set<String> ADDED = Set.of("asOfYear", "revision", "savedAt");

    static final Set<String> FIELDS = Stream.concat(Fields.namesOf(Plan.class).stream(), ADDED.stream())
            .filter(name -> !name.equals("removed"))
            .collect(Collectors.toUnmodifiableSet());

    private PlanJson() {}

    /** A plan in the money of its own {@code asOfYear}, or with none in that of the advice year. */
    public static Plan read(JsonNode node) {
        return read(node, Fields.of(node).optional("asOfYear", Fields::integer, Statement.NO_YEAR));
    }

    /** A plan in the money of this year, whichever it names itself. */
    public static Plan read(JsonNode node, int asOfYear) {
        node.fieldNames().forEachRemaining(name -> {
            if (!FIELDS.contains(name) && StatementJson.FIELDS.contains(name)) {
                throw new BadInput(name, "is not part of a plan: only the fund's statement gives it. Leave it out.");
            }
        });
        Fields fields = Fields.of(node, FIELDS);
        return new Plan(
                asOfYear,
                fields.optional("retirementAge", Fields::integer),
                fields.optional("retirementYear", Fields::integer),
                fields.optional("income", Fields::decimal),
                fields.optional("target", Fields::decimal),
                fields.optional("riskProfile", Fields::text),
                fields.personal("otherIncome", Fields.listOf(RetirementJson::otherIncome)),
                fields.optional("homeowner", Fields::bool),
                fields.optional("otherSavings", Fields::decimal),
                fields.optional("otherAssets", Fields::decimal),
                fields.personal("partner", StatementJson::partner),
                FIELDS.stream()
                        .filter(name -> node.path(name).isNull() && !ADDED.contains(name))
                        .collect(Collectors.toSet()));
    }

    public static ObjectNode write(Plan plan) {
        ObjectNode node = Json.MAPPER.valueToTree(plan);
        node.removeNulls().remove("removed");
        plan.removed().stream().sorted().forEach(node::putNull);
        return plan.asOfYear() == Statement.NO_YEAR ? node.without("asOfYear") : node;
    }

    /** A case's member or a what-if's patch, less its plan. */
    public static JsonNode without(JsonNode node) {
        return node.has("plan") ? node.<ObjectNode>deepCopy().without("plan") : node;
    }
}
