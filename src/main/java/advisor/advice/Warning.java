package advisor.advice;

import advisor.input.Checks;
import java.util.ArrayList;
import java.util.List;

/** Something that is accepted, but that its sender should know of. docs/feeds.md lists the codes. */
public record Warning(String code, String detail) {
    /** Even so many years pin the mean of an option as volatile as shares down only to about 2.5 points. */
    private static final int LONG_HISTORY = 50;

    /** What a definition leaves open on this history, and what is hard to believe in it. */
    public static List<Warning> of(Fund fund, History history) {
        List<Warning> warnings = new ArrayList<>();
        if (fund.guardrails() == null) {
            warnings.add(
                    new Warning(
                            "no-guardrails",
                            "The fund has no guardrails. Young members who are ahead may be told to hold only cash, and those who are behind"
                                    + " to stake everything just before they retire. Give each option a growthShare, and set guardrails."));
        }
        Returns returns = new Returns(fund, history);
        // Unequal weights count for fewer years than they span.
        long years = returns.window().isEmpty()
                ? 0
                : Math.round(new Outcomes(fund, returns, Engine.CURRENT, 0).effectiveYears());
        int next = returns.window().isEmpty()
                ? Checks.LAST_YEAR
                : returns.window().get(returns.window().size() - 1) + 1;
        List<String> unstated = fund.options().stream()
                .filter(option ->
                        option.expectedReturn() == null && (option.lastYear() == null || option.lastYear() >= next))
                .map(Option::id)
                .toList();
        if (years < LONG_HISTORY && !unstated.isEmpty()) {
            warnings.add(new Warning(
                    "no-expected-returns",
                    ("The fund gives no expectedReturn for %s, and %s. Each is taken to earn its past average,"
                                    + " which is largely luck, so members are sent to the past's winner. State what the fund expects.")
                            .formatted(
                                    String.join(", ", unstated),
                                    years == 0
                                            ? "has no history yet"
                                            : "its history counts for only " + years
                                                    + (years == 1 ? " year" : " years"))));
        }
        Doubts.of(fund, history).forEach(doubt -> warnings.add(doubt.warning()));
        return warnings;
    }
}
