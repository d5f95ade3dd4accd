package advisor.json;

import advisor.advice.Allocation;
import advisor.advice.Criterion;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A member's statement. */
public final class StatementJson {
    static final Set<String> FIELDS =
            Fields.namesOf(Statement.class, "fund", "member", "revision", "closed", "withdrawn", "meta");

    private StatementJson() {}

    /** Reads a statement; {@code fund} and {@code member} are its ids where the surroundings give them. */
    public static StatementEvent read(JsonNode node, @Nullable String fund, @Nullable String member) {
        Fields fields = Fields.of(node, FIELDS);
        boolean closed = fields.optional("closed", Fields::bool, false);
        boolean withdrawn = fields.optional("withdrawn", Fields::bool, false);
        boolean hasFigures = fields.has("balance") && fields.has("target") && fields.has("retirementYear");
        return new StatementEvent(
                fields.id("fund", fund),
                fields.id("member", member),
                fields.required("asOfYear", Fields::integer),
                fields.optional("revision", Fields::integer),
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
     * What a statement says, without its ids and revision. Two that mean the same give the same text, and stored
     * statements are compared by that text, so the order of the fields here is part of the stored format.
     */
    public static ObjectNode content(StatementEvent event) {
        ObjectNode node = Json.MAPPER.createObjectNode().put("asOfYear", event.asOfYear());
        Statement statement = event.statement();
        if (statement != null) {
            Criterion criterion = statement.criterion();
            node.put("balance", statement.balance())
                    .put("target", statement.target())
                    .put("retirementYear", statement.retirementYear())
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
        }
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
                fields.required("asOfYear", Fields::integer),
                fields.required("balance", Fields::decimal),
                fields.required("target", Fields::decimal),
                fields.required("retirementYear", Fields::integer),
                fields.optional("contribution", Fields::decimal, BigDecimal.ZERO),
                fields.optional("contributionGrowth", Fields::decimal),
                fields.optional("contributions", Fields.listOf(Fields::decimal)),
                fields.optional("criterion", Fields.oneOf(Criterion.class)),
                fields.optional("allocation", FundJson::allocation),
                fields.optional("riskProfile", Fields::text));
    }
}
