package advisor.json;

import advisor.advice.HouseholdRules;
import advisor.advice.Improvement;
import advisor.advice.LifeTable;
import advisor.advice.MinimumDraw;
import advisor.advice.OtherIncome;
import advisor.advice.Pension;
import advisor.advice.Retirement;
import advisor.advice.Scale;
import advisor.advice.Tax;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A fund's {@code retirement}. The rules for households are written only where they are used, so that an older instance can read the rest. */
public final class RetirementJson {
    static final Set<String> FIELDS = Fields.namesOf(Retirement.class);
    static final Set<String> OTHER_INCOME_FIELDS = Fields.namesOf(OtherIncome.class);
    static final Set<String> LIFE_TABLE_FIELDS = Set.of("fromAge", "male", "female", "any");
    static final Set<String> IMPROVEMENT_FIELDS = Set.of("since", "fromAge", "male", "female", "any");
    static final Set<String> PENSION_FIELDS = Fields.namesOf(Pension.class);
    static final Set<String> TERMS_FIELDS = Fields.namesOf(Pension.Terms.class);
    static final Set<String> TAX_FIELDS = Fields.namesOf(Tax.class);
    static final Set<String> BAND_FIELDS = Fields.namesOf(Scale.Band.class);
    static final Set<String> MINIMUM_DRAW_FIELDS = Fields.namesOf(MinimumDraw.class);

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
                fields.optional("untilAge", Fields::integer),
                new HouseholdRules(
                        fields.optional("wageGrowth", Fields::decimal, HouseholdRules.NONE.wageGrowth()),
                        fields.optional("survivorShare", Fields::decimal, HouseholdRules.NONE.survivorShare()),
                        fields.optional("improvement", RetirementJson::improvement),
                        fields.optional("pension", RetirementJson::pension),
                        fields.optional("tax", RetirementJson::tax),
                        fields.optional("minimumDraw", Fields.listOf(RetirementJson::minimumDraw), List.of())));
    }

    static ObjectNode write(Retirement retirement) {
        ObjectNode node = Json.MAPPER.valueToTree(retirement);
        if (retirement.lifeTable() != null) {
            node.set("lifeTable", write(retirement.lifeTable()));
        }
        Json.unwrap(node, "household", HouseholdRules.NONE);
        Improvement improvement = retirement.household().improvement();
        if (improvement != null) {
            node.set("improvement", table(improvement.name(), improvement));
        }
        if (node.path("pension") instanceof ObjectNode pension) {
            pension.removeNulls();
        }
        return node.removeNulls();
    }

    public static JsonNode write(LifeTable table) {
        return table(table.name(), table);
    }

    /** A built-in table goes by its name alone. */
    private static JsonNode table(@Nullable String name, Record table) {
        return name == null ? Json.MAPPER.<ObjectNode>valueToTree(table).removeNulls() : TextNode.valueOf(name);
    }

    static OtherIncome otherIncome(JsonNode node) {
        Fields fields = Fields.of(node, OTHER_INCOME_FIELDS);
        return new OtherIncome(
                fields.required("amount", Fields::decimal),
                fields.optional("fromAge", Fields::integer, 0),
                fields.optional("untilAge", Fields::integer),
                fields.optional("taxedShare", Fields::decimal));
    }

    private static LifeTable lifeTable(JsonNode node) {
        if (node.isTextual()) {
            return LifeTable.named(node.textValue());
        }
        Fields fields = Fields.of(node, LIFE_TABLE_FIELDS);
        return new LifeTable(
                null,
                fields.required("fromAge", Fields::integer),
                column(fields, "male"),
                column(fields, "female"),
                column(fields, "any"));
    }

    private static Improvement improvement(JsonNode node) {
        if (node.isTextual()) {
            return Improvement.named(node.textValue());
        }
        Fields fields = Fields.of(node, IMPROVEMENT_FIELDS);
        return new Improvement(
                null,
                fields.required("since", Fields::integer),
                fields.optional("fromAge", Fields::integer, 0),
                column(fields, "male"),
                column(fields, "female"),
                column(fields, "any"));
    }

    private static @Nullable List<BigDecimal> column(Fields fields, String name) {
        return fields.optional(name, Fields.listOf(Fields::decimal));
    }

    private static Pension pension(JsonNode node) {
        Fields fields = Fields.of(node, PENSION_FIELDS);
        return new Pension(
                fields.required("fromAge", Fields::integer),
                fields.optional("withoutHome", Fields::decimal, BigDecimal.ZERO),
                fields.required("single", RetirementJson::terms),
                fields.optional("partnered", RetirementJson::terms));
    }

    private static Pension.Terms terms(JsonNode node) {
        Fields fields = Fields.of(node, TERMS_FIELDS);
        return new Pension.Terms(
                fields.required("amount", Fields::decimal),
                scale(fields, "assets"),
                scale(fields, "income"),
                scale(fields, "deeming"));
    }

    private static Tax tax(JsonNode node) {
        Fields fields = Fields.of(node, TAX_FIELDS);
        return new Tax(fields.optional("drawShare", Fields::decimal, BigDecimal.ONE), scale(fields, "scale"));
    }

    private static Scale scale(Fields fields, String name) {
        return fields.optional(name, Fields.listOf(RetirementJson::band).andThen(Scale::new), Scale.NONE);
    }

    private static Scale.Band band(JsonNode node) {
        Fields fields = Fields.of(node, BAND_FIELDS);
        return new Scale.Band(fields.required("from", Fields::decimal), fields.required("rate", Fields::decimal));
    }

    private static MinimumDraw minimumDraw(JsonNode node) {
        Fields fields = Fields.of(node, MINIMUM_DRAW_FIELDS);
        return new MinimumDraw(fields.required("fromAge", Fields::integer), fields.required("rate", Fields::decimal));
    }
}
