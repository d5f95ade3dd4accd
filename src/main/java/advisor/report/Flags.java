package advisor.report;

import advisor.advice.Fund;
import advisor.advice.Warning;
import advisor.report.Tally.Measure;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** What a trustee would want to be told of the advice. docs/trustees.md lists the codes. */
final class Flags {
    private static final double MUCH = 0.25;
    private static final double SOME = 0.1;
    private static final double MANY = 1 / 3.0;

    private final Tally tally;
    private final Fund fund;
    private final List<Warning> warnings = new ArrayList<>();

    Flags(Tally tally, Fund fund) {
        this.fund = fund;
        this.tally = tally;
    }

    List<Warning> warnings(LocalDate today) {
        BigDecimal advised = tally.total(Measure.VALID_UNTIL);
        flag(
                "much-moves",
                tally.total(Measure.MOVED),
                tally.total(Measure.ASSETS),
                MUCH,
                "of the fund's assets would move if every member followed the advice. Check that the options can take such flows, and what the switches cost.");
        flag(
                "young-in-little-growth",
                tally.total(Measure.EARLY_CAUTIOUS),
                tally.total(Measure.EARLY),
                SOME,
                "of the members with %d years or more left are advised under %s in growth assets. A lower limit on growth assets in the fund's guardrails prevents that."
                        .formatted(Counter.DECADES_LEFT, percent(Counter.LITTLE_GROWTH)));
        flag(
                "old-in-much-growth",
                tally.total(Measure.LATE_BOLD),
                tally.total(Measure.LATE),
                SOME,
                "of the members who are within %d years of retirement, or past it, are advised over %s in growth assets. An upper limit on growth assets in the fund's guardrails prevents that."
                        .formatted(Counter.YEARS_NEAR, percent(Counter.MUCH_GROWTH)));
        tally.split(Measure.ALL_IN)
                .forEach((option, members) -> flag(
                        "one-option",
                        members,
                        advised,
                        MANY,
                        "of the advised members are told to hold %s or more in %s. Check that it is spread widely enough to be all they have."
                                .formatted(percent(Counter.NEARLY_ALL.doubleValue()), fund.label(option))));
        flag(
                "minimum-income",
                tally.total(Measure.MINIMUM_INCOME),
                tally.total(Measure.MEMBERS),
                MUCH,
                "of the members aim only at the fund's minimum income, so being on track says little of what they need. The registry can send their last salary, or they can say what income they want.");
        flag(
                "may-be-drawing",
                tally.total(Measure.MAY_BE_DRAWING),
                tally.total(Measure.MEMBERS),
                0,
                "of the members are old enough to draw and have neither a salary nor a pension payment on record, so they count as savers. If they draw already, their chance is too high. The registry should send what each pensioner is paid.");
        flag(
                "advice-expired",
                Tally.sum(tally.split(key -> key.measure() == Measure.VALID_UNTIL
                        && LocalDate.parse(key.of()).isBefore(today))),
                advised,
                0,
                "of the advised members have advice for a year that is over. Send that year's returns, and resume the fund if it is paused.");
        return warnings;
    }

    private void flag(String code, BigDecimal some, BigDecimal all, double from, String words) {
        double share = some.doubleValue() / all.doubleValue();
        if (some.signum() > 0 && share >= from) {
            warnings.add(new Warning(code, (share < 0.01 ? "Under 1%" : percent(share)) + " " + words));
        }
    }

    private static String percent(double share) {
        return (int) (share * 100 + 1e-9) + "%";
    }
}
