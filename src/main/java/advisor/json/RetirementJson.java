package advisor.json;

import advisor.advice.LifeTable;
import advisor.advice.OtherIncome;
import advisor.advice.Retirement;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Set;

/** A fund's {@code retirement}. */
public final class RetirementJson {
    static final Set<String> FIELDS = Fields.namesOf(Retirement.class);
    static final Set<String> OTHER_INCOME_FIELDS = Fields.namesOf(OtherIncome.class);
    static final Set<String> LIFE_TABLE_FIELDS = Set.of("fromAge", "male", "female", "any");

    private RetirementJson() {}

    static Retirement read(JsonNode node) {
        Fields fields = Fields.of(node, FIELDS);
        return new Retirement(
                fields.optional("age", Fields::integer),
                fields.optional("replacementRate", Fields::decimal),
                fields.optional("minIncome", Fields::decimal),
                fields.optional("otherIncome", Fields.listOf(RetirementJson::otherIncome), List.of()),
                fields.optional("moneyYear", Fields::integer),
                fields.optional("lifeTable", RetirementJson::lifeTable),
                fields.optional("untilAge", Fields::integer));
    }

    static ObjectNode write(Retirement retirement) {
        ObjectNode node = Json.MAPPER.valueToTree(retirement);
        if (retirement.lifeTable() != null) {
            node.set("lifeTable", write(retirement.lifeTable()));
        }
        return node.removeNulls();
    }

    /** A built-in table goes by its name alone. */
    public static JsonNode write(LifeTable table) {
        return table.name() == null
                ? Json.MAPPER.<ObjectNode>valueToTree(table).removeNulls()
                : TextNode.valueOf(table.name());
    }

    static OtherIncome otherIncome(JsonNode node) {
        Fields fields = Fields.of(node, OTHER_INCOME_FIELDS);
        return new OtherIncome(
                fields.required("amount", Fields::decimal), fields.optional("fromAge", Fields::integer, 0));
    }

    private static LifeTable lifeTable(JsonNode node) {
        if (node.isTextual()) {
            return LifeTable.named(node.textValue());
        }
        Fields fields = Fields.of(node, LIFE_TABLE_FIELDS);
        return new LifeTable(
                null,
                fields.required("fromAge", Fields::integer),
                fields.optional("male", Fields.listOf(Fields::decimal)),
                fields.optional("female", Fields.listOf(Fields::decimal)),
                fields.optional("any", Fields.listOf(Fields::decimal)));
    }
}
