package advisor.service.report;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Option;
import advisor.advice.Pension;
import advisor.advice.Retirement;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Numbers;
import advisor.input.Quotes;
import advisor.input.Spelling;
import advisor.json.Fields;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.PerformanceJson;
import advisor.service.fund.Model;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Applies what a scenario asks for to today's fund, so that no client needs a copy of the fund or of these rules. */
final class ScenarioRequest {
    private static final Set<String> FIELDS =
            Set.of("definition", "nextYear", "fees", "lowerReturns", "retirementAge", "pension");

    private final Model before;
    private final int nextYear;
    private final List<String> changes = new ArrayList<>();
    private Fund fund;
    private History history;

    ScenarioRequest(Model before, JsonNode body) {
        this.before = before;
        nextYear = before.nextYear();
        fund = before.fund();
        history = before.history();
        Fields asked = Fields.of(body, FIELDS);
        if (FIELDS.stream().noneMatch(asked::has)) {
            throw new BadInput(
                    "definition",
                    "and nextYear are both missing. Give either, or fees, lowerReturns, retirementAge or pension.");
        }
        BiConsumer<String, Consumer<JsonNode>> apply = (field, change) -> asked.optional(field, value -> {
            change.accept(value);
            return true;
        });
        apply.accept("definition", this::patch);
        apply.accept("fees", fees -> Fields.mapOf(Fields::decimal).apply(fees).forEach(this::charge));
        apply.accept("lowerReturns", by -> lowerReturns(Fields.decimal(by)));
        apply.accept("retirementAge", age -> retireAt(Fields.integer(age)));
        apply.accept("pension", amount -> payPension(Checks.amount("", Fields.decimal(amount))));
        apply.accept("nextYear", this::addYear);
    }

    Fund fund() {
        return fund;
    }

    History history() {
        return history;
    }

    /** A sentence for each, with what it replaces. */
    List<String> changes() {
        return changes;
    }

    private void patch(JsonNode patch) {
        fund = FundJson.read(Json.merged(FundJson.write(fund), patch), fund.id());
        changes.add("The fund's definition is changed as given.");
    }

    private void charge(String id, BigDecimal fee) {
        List<String> ids = fund.options().stream().map(Option::id).toList();
        if (!ids.contains(id)) {
            throw new BadInput(Quotes.name(id), "is no option of the fund: " + Spelling.hint(id, ids));
        }
        Option option = fund.options().get(ids.indexOf(id));
        int latest = nextYear - 1;
        edit(definition -> {
            ObjectNode changed = (ObjectNode) definition.path("options").get(ids.indexOf(id));
            // Balances are rolled through the years that are past, which keep the fee that they had.
            if (changed.path("earlierFees")
                    .valueStream()
                    .noneMatch(earlier -> earlier.path("until").asInt() == latest)) {
                changed.withArrayProperty("earlierFees")
                        .addObject()
                        .put("until", latest)
                        .put("fee", option.feeIn(latest));
            }
            changed.put("fee", fee);
        });
        changes.add("%s charges %s a year from now on, in place of %s."
                .formatted(option.label(), Numbers.percent(fee), Numbers.percent(option.fee())));
    }

    private void lowerReturns(BigDecimal by) {
        edit(definition -> {
            for (int j = 0; j < fund.options().size(); j++) {
                Option option = fund.options().get(j);
                if (option.expectedReturn() != null) {
                    ((ObjectNode) definition.path("options").get(j))
                            .put("expectedReturn", option.expectedReturn().subtract(by));
                } else if (option.isOpenIn(nextYear)) {
                    throw new BadInput(
                            "", "needs an expectedReturn for " + option.id() + ". Give it in the definition.");
                }
            }
        });
        changes.add("Every option's expected return is %s a year %s."
                .formatted(Numbers.percent(by.abs()), by.signum() < 0 ? "higher" : "lower"));
    }

    private void retireAt(int age) {
        Integer now = retirement().age();
        edit(definition -> definition.withObjectProperty("retirement").put("age", age));
        changes.add("Members with no retirement age or year of their own retire at %d%s."
                .formatted(age, now == null ? "" : ", in place of " + now));
    }

    /** A partner's amount changes in proportion. */
    private void payPension(BigDecimal amount) {
        Pension pension = retirement().household().pension();
        if (pension == null) {
            throw new BadInput(
                    "", "needs a fund with retirement.pension. To change its otherIncome, give a definition.");
        }
        BigDecimal now = pension.single().amount();
        Pension.Terms partnered = pension.partnered();
        edit(definition -> {
            definition.withObject("/retirement/pension/single").put("amount", amount);
            if (partnered != null && now.signum() > 0) {
                definition
                        .withObject("/retirement/pension/partnered")
                        .put("amount", partnered.amount().multiply(amount).divide(now, 2, RoundingMode.HALF_EVEN));
            }
        });
        changes.add("A single person's full pension is %s a year, in place of %s%s."
                .formatted(
                        Numbers.whole(amount),
                        Numbers.whole(now),
                        partnered == null ? "" : ", and a couple's changes in proportion"));
    }

    private Retirement retirement() {
        Retirement rules = fund.retirement();
        if (rules == null) {
            throw new BadInput("", "needs a fund that offers an income for life.");
        }
        return rules;
    }

    private void edit(Consumer<ObjectNode> change) {
        ObjectNode definition = FundJson.write(fund);
        change.accept(definition);
        fund = FundJson.read(definition, fund.id());
    }

    /** These figures take the place of any that the year has already. */
    private void addYear(JsonNode figures) {
        Integer like =
                Fields.of(figures, Set.of("like", "returns", "inflation")).optional("like", Fields::integer);
        ObjectNode given = ((ObjectNode) figures.deepCopy()).without("like");
        int revision = history.standing(nextYear).values().stream()
                .mapToInt(figure -> figure.revision() + 1)
                .max()
                .orElse(0);
        ObjectNode event = like == null ? given : (ObjectNode) Json.merged(repeated(like), given);
        event.put("year", nextYear).put("revision", revision);
        history = history.plus(history.news(fund, PerformanceJson.read(event, fund.id())));
        List<String> missing = history.missing(fund, nextYear);
        if (!missing.isEmpty()) {
            throw new BadInput(
                    "", "has no figure for " + String.join(", ", missing) + ". Give all that " + nextYear + " needs.");
        }
        changes.add(
                like == null
                        ? "The year %d has passed, with the returns given.".formatted(nextYear)
                        : "The year %d has passed, and was like %d%s."
                                .formatted(nextYear, like, given.isEmpty() ? "" : " but for the figures given"));
    }

    /** An option that was not open in that year earns what its proxy did. */
    private ObjectNode repeated(int year) {
        if (!before.history().completeYears(fund).contains(year)) {
            throw new BadInput("like", "is " + year + ", which is no complete year of the fund's history.");
        }
        Map<String, Figure> then = before.history().standing(year);
        ObjectNode figures = Json.MAPPER.createObjectNode();
        for (Option option : fund.options()) {
            if (option.isOpenIn(nextYear)) {
                figures.withObjectProperty("returns")
                        .put(
                                option.id(),
                                Objects.requireNonNull(then.get(
                                                fund.standIn(option, year).id()))
                                        .value());
            }
        }
        Figure inflation = then.get(Figure.INFLATION);
        return inflation == null || inflation.value() == null ? figures : figures.put("inflation", inflation.value());
    }
}
