package advisor.cli.console;

import static java.util.Objects.requireNonNull;

import advisor.advice.Account;
import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.Phase;
import advisor.advice.Sex;
import advisor.advice.Statement;
import advisor.advice.Warning;
import advisor.input.Numbers;
import advisor.outlook.Outlook;
import advisor.service.fund.AuditEntry;
import advisor.service.recommendation.Difference;
import advisor.service.report.StatusRoutes.FundStatus;
import advisor.service.run.Run;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the commands put results into words. */
public final class Texts {
    private Texts() {}

    public static String count(long number, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", number, thing, number == 1 ? "" : "s");
    }

    public static String weights(@Nullable Allocation allocation) {
        return allocation == null
                ? "-"
                : allocation.weights().entrySet().stream()
                        .filter(weight -> weight.getValue().signum() > 0)
                        .map(weight -> Numbers.percent(weight.getValue()) + " " + weight.getKey())
                        .collect(Collectors.joining(", "));
    }

    /** A yearly income, and what it rises to where the income without savings will be more. */
    public static String income(BigDecimal income, Outlook.Drawing drawing) {
        StringBuilder text = new StringBuilder(Numbers.money(income) + " a year");
        BigDecimal shown = income;
        for (Outlook.Floor floor : drawing.withoutSavings()) {
            BigDecimal then = floor.income().max(income);
            if (floor.fromAge() > drawing.age() && then.compareTo(shown) != 0) {
                text.append(" until " + floor.fromAge() + ", then " + Numbers.money(then));
                shown = then;
            }
        }
        return text.toString();
    }

    public static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    public static String advice(Advice advice) {
        StringBuilder text = new StringBuilder(advice.status() + ".");
        if (advice.reason() != null) {
            return text + " " + advice.reason();
        }
        if (advice.allocation() != null) {
            text.append(" Hold %s in %d. Chance %s, %s."
                    .formatted(
                            weights(advice.allocation()),
                            advice.year() + 1,
                            Numbers.percent(advice.probability()),
                            advice.phase() == Phase.DRAWING
                                    ? "while drawing"
                                    : "with " + count(advice.yearsRemaining(), "year") + " left"));
        }
        String drawn = advice.assumedDrawn() == null
                ? ""
                : ", less " + Numbers.money(advice.assumedDrawn()) + " assumed drawn";
        String goal = advice.income() == null
                ? "target " + Numbers.money(advice.target())
                : "income %s a year (%s), for which savings of %s %s are on track"
                        .formatted(
                                Numbers.money(advice.income()),
                                switch (requireNonNull(advice.incomeSource())) {
                                    case STATED -> "the member's own";
                                    case SALARY -> "from the salary";
                                    case MINIMUM -> "the fund's minimum";
                                },
                                Numbers.money(advice.target()),
                                advice.phase() == Phase.DRAWING ? "today" : "at retirement");
        return text
                + " Balance %s (%s, %s%s), %s."
                        .formatted(
                                Numbers.money(advice.balance()),
                                advice.balanceSource(),
                                advice.balanceDate() == null ? "end of " + advice.year() : "on " + advice.balanceDate(),
                                drawn,
                                goal)
                + (advice.draw() == null ? "" : " Savings pay " + Numbers.money(advice.draw()) + " a year now.")
                + (advice.planSetAside() == null ? "" : " The member's plan is set aside: " + advice.planSetAside());
    }

    /** What it says itself, without the fund's defaults. */
    public static String statement(Statement figures) {
        Account account = figures.account();
        String when =
                account.balanceDate() == null ? " at the end of " + figures.asOfYear() : " on " + account.balanceDate();
        List<String> parts = new ArrayList<>(List.of(Numbers.money(figures.balance()) + when));
        say(parts, figures.birthDate(), date -> "born " + date);
        say(parts, figures.sex(), Sex::toString);
        say(parts, figures.salary(), amount -> "earns " + Numbers.money(amount));
        say(parts, figures.lastSalary(), amount -> "last earned " + Numbers.money(amount));
        say(parts, figures.contributionRate(), rate -> "pays " + Numbers.percent(rate));
        say(
                parts,
                figures.contributions() == null ? figures.contribution() : null,
                amount -> "pays " + Numbers.money(amount) + " a year");
        say(parts, figures.contributions(), amounts -> "pays by a schedule");
        say(parts, account.charges(), amount -> "is charged " + Numbers.money(amount) + " a year");
        say(parts, account.payment(), amount -> "takes out " + Numbers.money(amount) + " a year");
        say(parts, figures.income(), amount -> "wants " + Numbers.money(amount) + " a year");
        say(parts, figures.target(), amount -> "aims at " + Numbers.money(amount));
        say(parts, figures.hasRetirementYear() ? figures.retirementYear() : null, year -> "retires in " + year);
        say(parts, figures.hasRetirementYear() ? null : figures.retirementAge(), age -> "retires at " + age);
        say(parts, figures.allocation(), held -> "holds " + weights(held));
        return String.join(", ", parts);
    }

    private static <T> void say(List<String> parts, @Nullable T value, Function<T, String> words) {
        if (value != null) {
            parts.add(words.apply(value));
        }
    }

    public static String run(Run run) {
        return "Run %s (%s, started %s) is %s: %s of %s advised%s."
                .formatted(
                        run.id(),
                        run.cause(),
                        time(run.startedAt()),
                        run.state(),
                        String.format(Locale.ROOT, "%,d", run.advised()),
                        count(run.members(), "member"),
                        run.failed() == 0 ? "" : ", " + run.failed() + " failed");
    }

    public static String audit(AuditEntry entry) {
        return "%s  %s (%s)  %s %s"
                .formatted(time(entry.at()), entry.sender(), entry.source(), entry.action(), entry.detail());
    }

    public static String difference(Difference difference) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                """
                Of %s, %,d would change status, %,d allocation and %,d balance.
                The chance would rise for %,d, by up to %.2f points, and fall for %,d, by up to %.2f; on average %+.2f.
                """,
                count(difference.members(), "member"),
                difference.statusChanged(),
                difference.allocationChanged(),
                difference.balanceChanged(),
                difference.chanceRose(),
                difference.largestRise().movePointRight(2),
                difference.chanceFell(),
                difference.largestFall().movePointRight(2),
                difference.meanChange().movePointRight(2)));
        text.append("Their assets would go from %s to %s, and %s would be advised into other options.\n"
                .formatted(
                        Numbers.money(difference.assetsBefore()),
                        Numbers.money(difference.assetsAfter()),
                        Numbers.money(difference.assetsReallocated())));
        text.append(leftOut(difference.failed()));
        difference
                .transitions()
                .forEach((transition, members) ->
                        text.append("  " + transition + ": " + count(members, "member") + "\n"));
        difference
                .examples()
                .forEach(example -> text.append("\n%s\n  now:   %s\n  would: %s"
                        .formatted(example.member(), advice(example.before()), advice(example.after()))));
        return text.toString();
    }

    public static String status(FundStatus status) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Fund", status.fund() + ", revision " + status.revision() + (status.paused() ? ", PAUSED" : "")));
        if (status.pauseReason() != null) {
            rows.add(List.of("Why", status.pauseReason()));
        }
        if (status.alert() != null) {
            rows.add(List.of("ALERT", status.alert()));
        }
        Stream.ofNullable(status.alarms())
                .flatMap(List::stream)
                .forEach(alarm -> rows.add(List.of("ALARM", alarm.detail())));
        rows.add(List.of(
                "Choices",
                count(status.allocations(), "allocation")
                        + (status.step() == null ? "" : ", in steps of " + Numbers.percent(status.step()))));
        String span = status.latestYear() == null ? "" : ", " + status.firstYear() + " to " + status.latestYear();
        rows.add(List.of(
                "History",
                "version " + status.historyVersion() + ": " + count(status.completeYears(), "complete year") + span));
        status.missing()
                .forEach((year, figures) -> rows.add(List.of("", year + " lacks " + String.join(", ", figures))));
        rows.add(List.of(
                "Members",
                String.format(Locale.ROOT, "%,d, of whom %,d await advice", status.members(), status.stale())));
        status.statuses()
                .forEach((name, members) -> rows.add(List.of("", String.format(Locale.ROOT, "%,d %s", members, name))));
        rows.add(List.of("Last run", status.lastRun() == null ? "none" : run(status.lastRun())));
        rows.add(List.of(
                "Rejections",
                status.rejections() + " open"
                        + (status.rejectionsOfNoFund() == 0
                                ? ""
                                : ", and " + status.rejectionsOfNoFund() + " of no known fund")));
        rows.add(List.of("Outbox", count(status.unpublished(), "record") + " unpublished"));
        return table(rows) + warnings(status.warnings());
    }

    /** To follow a result. A service of the first release sends none. */
    public static String warnings(@Nullable List<Warning> warnings) {
        return Stream.ofNullable(warnings)
                .flatMap(List::stream)
                .map(warning -> "\n\n" + warning(warning))
                .collect(Collectors.joining());
    }

    public static String warning(Warning warning) {
        return "Warning (" + warning.code() + "): " + warning.detail();
    }

    /** Columns, aligned left. */
    public static String table(List<List<String>> rows) {
        return table(rows, Integer.MAX_VALUE);
    }

    /** A column of names, and then columns aligned right. */
    public static String figures(List<List<String>> rows) {
        return table(rows, 1);
    }

    /** A line on members whose advice throws, if there are any. */
    public static String leftOut(long failed) {
        return failed == 0
                ? ""
                : "Left out: " + count(failed, "member") + " whose advice fails. A run says who, and why.\n";
    }

    private static String table(List<List<String>> rows, int alignedLeft) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String gap =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return column < alignedLeft ? row.get(column) + gap : gap + row.get(column);
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
