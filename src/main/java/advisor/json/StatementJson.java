package advisor.json;

import advisor.advice.Account;
import advisor.advice.Allocation;
import advisor.advice.Criterion;
import advisor.advice.Household;
import advisor.advice.Partner;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Checks;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A member's statement. */
public final class StatementJson {
    static final Set<String> FIELDS =
            Fields.namesOf(Statement.class, "fund", "member", "revision", "statedAt", "closed", "withdrawn", "meta");

    static final Set<String> PARTNER_FIELDS = Fields.namesOf(Partner.class);

    /** What the first release did not read, and left out of a file's rows. */
    private static final List<String> LATER = List.of(
            "birthDate", "sex", "salary", "lastSalary", "contributionRate", "retirementAge", "income", "otherIncome");

    /** What a field of a patch takes the place of. */
    private static final Map<String, List<String>> CLEARS = Map.of(
            "contribution",
            List.of("contributionRate"),
            "contributions",
            List.of("contributionRate"),
            "contributionRate",
            List.of("contribution", "contributions"),
            "target",
            List.of("income"),
            "income",
            List.of("target", "criterion"),
            "retirementYear",
            List.of("retirementAge"),
            "retirementAge",
            List.of("retirementYear"),
            "balanceDate",
            List.of("asOfYear"));

    private static final BigDecimal NOTHING = new BigDecimal("0.00");

    private StatementJson() {}

    /** Reads a statement; {@code fund} and {@code member} are its ids where the surroundings give them. */
    public static StatementEvent read(JsonNode node, @Nullable String fund, @Nullable String member) {
        Fields fields = Fields.of(node, FIELDS);
        if (fields.has("plan")) {
            throw new BadInput(
                    "plan",
                    "belongs to the member, and no statement may carry one. Save it with PUT …/members/{member}/plan.");
        }
        boolean closed = fields.optional("closed", Fields::bool, false);
        boolean withdrawn = fields.optional("withdrawn", Fields::bool, false);
        boolean hasFigures = fields.has("balance")
                && (fields.has("birthDate") || (fields.has("target") && fields.has("retirementYear")));
        return new StatementEvent(
                fields.id("fund", fund),
                fields.id("member", member),
                asOfYear(fields),
                fields.optional("balanceDate", StatementJson::date),
                fields.optional("revision", Fields::integer),
                fields.optional("statedAt", StatementJson::instant),
                closed,
                withdrawn,
                (closed || withdrawn) && !hasFigures ? null : figures(fields));
    }

    /** Reads the figures of what {@link #content} wrote. */
    public static Statement figures(String content) {
        return figures(Fields.of(Json.parse(content)));
    }

    public static ObjectNode write(StatementEvent event) {
        ObjectNode node =
                Json.MAPPER.createObjectNode().put("fund", event.fund()).put("member", event.member());
        node.setAll(content(event));
        return event.revision() == null ? node : node.put("revision", event.revision());
    }

    /**
     * A JSON Merge Patch, but that the allocation is replaced whole. A null field stays in: the reader takes it as absent, yet still refuses a misspelt name.
     */
    public static StatementEvent patched(StatementEvent event, JsonNode patch) {
        Fields given = Fields.of(patch);
        ObjectNode node = write(event);
        CLEARS.forEach((field, others) -> node.remove(given.has(field) ? others : List.of()));
        JsonNode partner = node.path("partner");
        node.setAll((ObjectNode) patch.deepCopy());
        if (partner instanceof ObjectNode known && patch.path("partner") instanceof ObjectNode changes) {
            node.set("partner", known.setAll(changes));
        }
        if (node.path("allocation") instanceof ObjectNode weights) {
            weights.removeNulls();
        }
        return read(node, event.fund(), event.member());
    }

    /** The {@link #content} that the first release would have made of the same row of a file. */
    public static String asFirstRead(String content) {
        ObjectNode node = ((ObjectNode) Json.parse(content)).remove(LATER);
        if (!node.has("target") || !node.has("retirementYear") || node.has("statedAt")) {
            return content;
        }
        return Json.write(content(read(node, "any", "any")));
    }

    /**
     * What a statement says, without its ids and revision. Two that mean the same give the same text, and stored
     * statements are compared by that text, so the order of the fields here is part of the stored format.
     */
    public static ObjectNode content(StatementEvent event) {
        ObjectNode node = Json.MAPPER
                .createObjectNode()
                .put("asOfYear", event.asOfYear() == Statement.NO_YEAR ? null : event.asOfYear());
        Statement statement = event.statement();
        if (statement != null) {
            Criterion criterion = statement.criterion();
            node.put("balance", statement.balance())
                    .put("target", statement.target())
                    .put("retirementYear", statement.hasRetirementYear() ? statement.retirementYear() : null)
                    .put("contribution", statement.contribution())
                    .put("contributionGrowth", statement.contributionGrowth())
                    .put("criterion", criterion == null ? null : criterion.toString())
                    .put("riskProfile", statement.riskProfile());
            List<BigDecimal> contributions = statement.contributions();
            if (contributions != null) {
                contributions.forEach(node.putArray("contributions")::add);
            }
            Allocation held = statement.allocation();
            if (held != null) {
                TreeMap<String, BigDecimal> weights = new TreeMap<>(held.weights());
                weights.values().removeIf(weight -> weight.signum() == 0);
                weights.forEach(node.putObject("allocation")::put);
            }
            node.put("birthDate", Objects.toString(statement.birthDate(), null))
                    .put("sex", Objects.toString(statement.sex(), null))
                    .put("salary", statement.salary())
                    .put("lastSalary", statement.lastSalary())
                    .put("contributionRate", statement.contributionRate())
                    .put("retirementAge", statement.retirementAge())
                    .put("income", statement.income());
            node.set(
                    "otherIncome",
                    statement.otherIncome() == null ? null : Json.MAPPER.valueToTree(statement.otherIncome()));
            Account account = statement.account();
            Household household = statement.household();
            node.put("balanceDate", Objects.toString(account.balanceDate(), null))
                    .put("charges", account.charges())
                    .put("payment", account.payment())
                    .put("homeowner", household.homeowner() ? null : Boolean.FALSE)
                    .put("otherSavings", household.otherSavings())
                    .put("otherAssets", household.otherAssets())
                    .set("partner", household.partner() == null ? null : Json.MAPPER.valueToTree(household.partner()));
            // The first release stored no contribution as one of 0, which it still is where there is no salary.
            if (statement.contribution() == null && LATER.stream().noneMatch(node::hasNonNull)) {
                node.put("contribution", NOTHING);
            }
        }
        node.put("statedAt", Objects.toString(event.statedAt(), null));
        if (event.closed()) {
            node.put("closed", true);
        }
        if (event.withdrawn()) {
            node.put("withdrawn", true);
        }
        return node.removeNulls();
    }

    private static Statement figures(Fields fields) {
        return new Statement(
                asOfYear(fields),
                fields.required("balance", Fields::decimal),
                fields.optional("target", Fields::decimal),
                fields.has("retirementYear")
                        ? Checks.year("retirementYear", fields.required("retirementYear", Fields::integer))
                        : Statement.NO_YEAR,
                fields.optional("contribution", Fields::decimal),
                fields.optional("contributionGrowth", Fields::decimal),
                fields.optional("contributions", Fields.listOf(Fields::decimal)),
                fields.optional("criterion", Fields.oneOf(Criterion.class)),
                fields.optional("allocation", FundJson::allocation),
                fields.optional("riskProfile", Fields::text),
                fields.optional("birthDate", StatementJson::date),
                fields.optional("sex", Fields.oneOf(Sex.class)),
                fields.optional("salary", Fields::decimal),
                fields.optional("lastSalary", Fields::decimal),
                fields.optional("contributionRate", Fields::decimal),
                fields.optional("retirementAge", Fields::integer),
                fields.optional("income", Fields::decimal),
                fields.personal("otherIncome", Fields.listOf(RetirementJson::otherIncome)),
                new Account(
                        fields.optional("balanceDate", StatementJson::date),
                        fields.optional("charges", Fields::decimal),
                        fields.optional("payment", Fields::decimal)),
                new Household(
                        fields.optional("homeowner", Fields::bool, true),
                        fields.optional("otherSavings", Fields::decimal),
                        fields.optional("otherAssets", Fields::decimal),
                        fields.personal("partner", StatementJson::partner)),
                null);
    }

    private static int asOfYear(Fields fields) {
        return fields.has("balanceDate") && !fields.has("asOfYear")
                ? Statement.NO_YEAR
                : Checks.year("asOfYear", fields.required("asOfYear", Fields::integer));
    }

    static Partner partner(JsonNode node) {
        Fields fields = Fields.of(node, PARTNER_FIELDS);
        if (!fields.has("birthDate")) {
            throw new BadInput(
                    "birthDate",
                    "is missing. A partner needs one: their age decides their pension and how long they live.");
        }
        return new Partner(
                fields.required("birthDate", StatementJson::date),
                fields.optional("sex", Fields.oneOf(Sex.class)),
                fields.optional("balance", Fields::decimal),
                fields.optional("salary", Fields::decimal),
                fields.optional("lastSalary", Fields::decimal),
                fields.optional("contributionRate", Fields::decimal),
                fields.optional("retirementAge", Fields::integer),
                fields.optional("otherIncome", Fields.listOf(RetirementJson::otherIncome)));
    }

    private static LocalDate date(JsonNode node) {
        try {
            return LocalDate.parse(Fields.text(node));
        } catch (DateTimeParseException malformed) {
            throw new BadInput("", "expected a date.");
        }
    }

    private static Instant instant(JsonNode node) {
        try {
            return OffsetDateTime.parse(Fields.text(node)).toInstant();
        } catch (DateTimeParseException malformed) {
            throw new BadInput("", "expected a date and a time with its zone, such as 2026-03-01T09:30:00Z.");
        }
    }
}
