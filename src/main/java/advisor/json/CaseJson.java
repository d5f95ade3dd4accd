package advisor.json;

import advisor.advice.Case;
import advisor.advice.DatedBalance;
import advisor.advice.Engine;
import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Plan;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A case: {@code {"fund", "history", "member"}}, and maybe an {@code "engine"}. Its other keys are ignored, and it may leave the ids out. */
public final class CaseJson {
    private CaseJson() {}

    public static Case read(JsonNode node) {
        Fields fields = Fields.of(node);
        Fund fund = fields.required("fund", json -> FundJson.read(json, json.hasNonNull("id") ? null : "fund"));
        History history = History.of(
                fund, fields.required("history", Fields.listOf(json -> PerformanceJson.read(json, fund.id()))));
        Engine engine = fields.optional("engine", Fields.oneOf(Engine.class), Engine.CURRENT);
        StatementEvent event = fields.required("member", json -> {
            StatementEvent read =
                    StatementJson.read(PlanJson.without(json), fund.id(), json.hasNonNull("member") ? null : "member");
            fund.check(read.toAdviseOn());
            return read;
        });
        Plan plan = fields.required(
                        "member", json -> Optional.ofNullable(Fields.of(json).optional("plan", PlanJson::read)))
                .orElse(null);
        return new Case(fund, history, event.member(), event.toAdviseOn().planning(plan), engine);
    }

    /** The same for one that someone has just sent, whose balance may not be of a later day. */
    public static Case read(JsonNode node, LocalDate today) {
        Case of = read(node);
        try {
            DatedBalance.checkNotAfter(today, of.statement().account().balanceDate());
        } catch (BadInput bad) {
            throw bad.under("member");
        }
        return of;
    }

    /** Writes the standing figures only, one event a year. */
    public static ObjectNode write(Case of) {
        ObjectNode node =
                Json.MAPPER.createObjectNode().put("engine", of.engine().toString());
        ObjectNode fund = FundJson.write(of.fund());
        node.set("fund", fund);
        ArrayNode events = node.putArray("history");
        BigDecimal maxReturn = of.fund().maxReturn();
        for (int year : of.history().years()) {
            List<Figure> figures = new ArrayList<>();
            for (Figure figure : of.history().standing(year).values()) {
                BigDecimal value = figure.value();
                if (value != null) {
                    figures.add(new Figure(year, figure.option(), 0, value));
                    maxReturn = maxReturn.max(value);
                }
            }
            if (!figures.isEmpty()) {
                figures.sort(Comparator.comparing(Figure::option));
                events.add(PerformanceJson.write(new Performance(of.fund().id(), figures)));
            }
        }
        // A figure that was accepted before the fund lowered its limit still counts, and must be read again.
        fund.put("maxReturn", maxReturn);
        ObjectNode member = StatementJson.write(StatementEvent.of(of.fund().id(), of.member(), of.statement()));
        Plan plan = of.statement().plan();
        return node.set("member", plan == null ? member : member.set("plan", PlanJson.write(plan)));
    }
}
