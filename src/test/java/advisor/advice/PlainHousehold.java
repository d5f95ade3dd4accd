package advisor.advice;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One year's draw, worked out from a case's JSON just as the manual words it, by bisection. It shares no code with the
 * advisor. The statement and the fund's amounts must be in the advice year's money.
 */
public record PlainHousehold(JsonNode fund, JsonNode member, double income) {
    /** After the end of this year, with these savings, for whoever lives. */
    public double draw(int year, double savings, boolean memberLives, boolean partnerLives) {
        List<JsonNode> alive = Stream.of(memberLives ? member : null, partnerLives ? member.get("partner") : null)
                .filter(Objects::nonNull)
                .toList();
        double need = member.has("partner") && alive.size() == 1
                ? income * rules().path("survivorShare").asDouble(0.7)
                : income;
        double low = 0;
        double high = gives(year, savings, 0, alive) >= need ? 0 : 5 * need;
        while (high - low > 1e-4) {
            double middle = (low + high) / 2;
            low = gives(year, savings, middle, alive) < need ? middle : low;
            high = low == middle ? high : middle;
        }
        double rate = 0;
        for (JsonNode row : rules().path("minimumDraw")) {
            rate = age(alive.get(0), year) >= row.get("fromAge").asInt()
                    ? row.get("rate").asDouble()
                    : rate;
        }
        return Math.max(high, rate * savings);
    }

    public int age(JsonNode person, int year) {
        return Period.between(
                        LocalDate.parse(person.get("birthDate").asText()),
                        LocalDate.parse(year + "-" + fund.path("yearEnd").asText("12-31")))
                .getYears();
    }

    private double gives(int year, double savings, double draw, List<JsonNode> alive) {
        int n = alive.size();
        double other = 0;
        double taxable = rules().at("/tax/drawShare").asDouble(1) * draw;
        for (JsonNode person : alive) {
            for (JsonNode each : person.has("otherIncome") ? person.get("otherIncome") : rules().path("otherIncome")) {
                if (age(person, year) >= each.path("fromAge").asInt()
                        && age(person, year)
                                < (each.hasNonNull("untilAge")
                                        ? each.get("untilAge").asInt()
                                        : 999)) {
                    other += each.get("amount").asDouble();
                    taxable += each.get("amount").asDouble()
                            * each.path("taxedShare").asDouble(1);
                }
            }
        }
        JsonNode pension = rules().path("pension");
        JsonNode terms = pension.path(n == 2 && pension.has("partnered") ? "partnered" : "single");
        double assets = savings
                + member.path("otherAssets").asDouble()
                - (member.path("homeowner").asBoolean(true)
                        ? 0
                        : pension.path("withoutHome").asDouble());
        double cut = Math.max(
                taken(terms.path("assets"), assets / n),
                taken(terms.path("income"), other / n + taken(terms.path("deeming"), savings / n)));
        double paid = Math.max(0, terms.path("amount").asDouble() - cut)
                * alive.stream()
                        .filter(person ->
                                age(person, year) >= pension.path("fromAge").asInt())
                        .count();
        return draw + other + paid - n * taken(rules().at("/tax/scale"), (taxable + paid) / n);
    }

    private static double taken(JsonNode scale, double amount) {
        double sum = 0;
        for (int i = 0; i < scale.size(); i++) {
            double top = Math.min(amount, scale.path(i + 1).path("from").asDouble(Double.MAX_VALUE));
            sum += scale.get(i).get("rate").asDouble()
                    * Math.max(0, top - scale.get(i).get("from").asDouble());
        }
        return sum;
    }

    private JsonNode rules() {
        return fund.get("retirement");
    }
}
