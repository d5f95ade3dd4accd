package advisor.advice;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.Quotes;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Weights by option id, in the order given. An option that is not named has none. */
public record Allocation(Map<String, BigDecimal> weights) {
    /** Lets 0.3333 three times pass. Whoever computes with the weights divides them by their sum. */
    private static final BigDecimal SLACK = new BigDecimal("0.0001");

    public Allocation {
        Map<String, BigDecimal> checked = new LinkedHashMap<>();
        weights.forEach((option, weight) ->
                checked.put(option, Quotes.named(option, name -> Checks.share(name, weight))));
        BigDecimal sum = checked.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        if (sum.subtract(BigDecimal.ONE).abs().compareTo(SLACK) > 0) {
            throw new BadInput("", "the weights sum to " + sum.toPlainString() + ", but must sum to 1.");
        }
        weights = Collections.unmodifiableMap(checked);
    }

    public BigDecimal weight(String option) {
        return weights.getOrDefault(option, BigDecimal.ZERO);
    }
}
