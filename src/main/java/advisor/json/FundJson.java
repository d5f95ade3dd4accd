package advisor.json;

import advisor.advice.Allocation;
import advisor.advice.Basis;
import advisor.advice.Criterion;
import advisor.advice.Fund;
import advisor.advice.FundTerms;
import advisor.advice.Guardrail;
import advisor.advice.LeverLimits;
import advisor.advice.Option;
import advisor.input.BadInput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.MonthDay;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A fund's definition. It is written with its defaults filled in, so a stored one never changes its meaning. */
public final class FundJson {
    /** The service adds {@code revision} and {@code warnings} to what it returns, and that must be fit to send back. */
    static final Set<String> FIELDS = Fields.namesOf(Fund.class, "meta", "revision", "warnings");

    static final Set<String> OPTION_FIELDS = Fields.namesOf(Option.class, "meta");

    static final Set<String> EARLIER_FEE_FIELDS = Fields.namesOf(Option.EarlierFee.class);
    static final Set<String> GUARDRAIL_FIELDS = Fields.namesOf(Guardrail.class);
    static final Set<String> LEVER_FIELDS = Fields.namesOf(LeverLimits.class);
    private static final Fund DEFAULTS = Fund.of("defaults", "any");

    private FundJson() {}

    /** Reads a definition; {@code id} is the fund's id where the surroundings give it. */
    public static Fund read(JsonNode node, @Nullable String id) {
        Fields fields = Fields.of(node, FIELDS);
        return new Fund(
                fields.id("id", id),
                fields.optional("name", Fields::text),
                fields.optional("currency", Fields::text),
                fields.required("options", Fields.listOf(FundJson::option)),
                fields.optional("step", Fields::decimal),
                fields.optional("portfolios", Fields.listOf(FundJson::allocation)),
                fields.optional("defaultAllocation", FundJson::allocation),
                fields.optional("criterion", Fields.oneOf(Criterion.class), DEFAULTS.criterion()),
                fields.optional("basis", Fields.oneOf(Basis.class), DEFAULTS.basis()),
                fields.optional("window", Fields::integer),
                fields.optional("halfLife", Fields::decimal),
                fields.optional("minYears", Fields::integer, DEFAULTS.minYears()),
                fields.optional("maxReturn", Fields::decimal, DEFAULTS.maxReturn()),
                fields.optional("contributionGrowth", Fields::decimal, DEFAULTS.contributionGrowth()),
                fields.optional("contributionTax", Fields::decimal, DEFAULTS.contributionTax()),
                fields.optional("riskProfiles", Fields.mapOf(Fields::decimal), Map.of()),
                fields.optional("onTrack", Fields::decimal, DEFAULTS.onTrack()),
                fields.optional("outOfReach", Fields::decimal, DEFAULTS.outOfReach()),
                fields.optional("yearEnd", FundJson::yearEnd, DEFAULTS.yearEnd()),
                fields.optional("ladder", Fields.listOf(FundJson::allocation)),
                fields.optional("guardrails", Fields.listOf(FundJson::guardrail)),
                fields.optional("switchHurdle", Fields::decimal, DEFAULTS.switchHurdle()),
                fields.optional("contributionRate", Fields::decimal, DEFAULTS.contributionRate()),
                fields.optional("retirement", RetirementJson::read),
                fields.optional("holdDoubtful", Fields::bool, false),
                new FundTerms(
                        fields.optional("charges", Fields::decimal, BigDecimal.ZERO),
                        fields.optional("mayKeep", Fields::bool, false),
                        fields.optional("levers", FundJson::levers, LeverLimits.NONE),
                        fields.optional("disclosure", Fields::text)));
    }

    public static ObjectNode write(Fund fund) {
        ObjectNode node = Json.MAPPER.valueToTree(fund);
        node.put("yearEnd", fund.yearEnd().toString().substring(2));
        node.path("options").forEach(option -> ((ObjectNode) option).removeNulls());
        // Left out unless they are used, so that a definition without them reads as it always has.
        if (fund.switchHurdle().signum() == 0) {
            node.remove("switchHurdle");
        }
        if (fund.contributionRate().signum() == 0) {
            node.remove("contributionRate");
        }
        if (!fund.holdDoubtful()) {
            node.remove("holdDoubtful");
        }
        if (fund.retirement() != null) {
            node.set("retirement", RetirementJson.write(fund.retirement()));
        }
        Json.unwrap(node, "terms", FundTerms.NONE);
        return node.removeNulls();
    }

    static Allocation allocation(JsonNode node) {
        return new Allocation(Fields.mapOf(Fields::decimal).apply(node));
    }

    private static Option option(JsonNode node) {
        Fields fields = Fields.of(node, OPTION_FIELDS);
        return new Option(
                fields.required("id", Fields::text),
                fields.optional("name", Fields::text),
                fields.optional("fee", Fields::decimal, BigDecimal.ZERO),
                fields.optional("min", Fields::decimal, BigDecimal.ZERO),
                fields.optional("max", Fields::decimal, BigDecimal.ONE),
                fields.optional("firstYear", Fields::integer),
                fields.optional("lastYear", Fields::integer),
                fields.optional("proxy", Fields::text),
                fields.optional("growthShare", Fields::decimal),
                fields.optional("expectedReturn", Fields::decimal),
                fields.optional("earlierFees", Fields.listOf(FundJson::earlierFee)));
    }

    private static Option.EarlierFee earlierFee(JsonNode node) {
        Fields fields = Fields.of(node, EARLIER_FEE_FIELDS);
        return new Option.EarlierFee(
                fields.required("until", Fields::integer), fields.required("fee", Fields::decimal));
    }

    private static LeverLimits levers(JsonNode node) {
        Fields fields = Fields.of(node, LEVER_FIELDS);
        return new LeverLimits(
                fields.optional("minRate", Fields::decimal),
                fields.optional("maxContribution", Fields::decimal),
                fields.optional("minAge", Fields::integer),
                fields.optional("maxAge", Fields::integer));
    }

    private static Guardrail guardrail(JsonNode node) {
        Fields fields = Fields.of(node, GUARDRAIL_FIELDS);
        return new Guardrail(
                fields.required("yearsLeft", Fields::integer),
                fields.optional("min", Fields::decimal, BigDecimal.ZERO),
                fields.optional("max", Fields::decimal, BigDecimal.ONE));
    }

    private static MonthDay yearEnd(JsonNode node) {
        try {
            return MonthDay.parse("--" + Fields.text(node));
        } catch (DateTimeParseException malformed) {
            throw new BadInput("", "expected a month and a day, such as 06-30.");
        }
    }
}
