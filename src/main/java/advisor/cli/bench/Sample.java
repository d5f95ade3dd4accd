package advisor.cli.bench;

import advisor.advice.Fund;
import advisor.advice.Performance;
import advisor.advice.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A fund that the demo can show.
 *
 * @param about what in it is real, in lines that end
 * @param history its last year closes after the statements have arrived
 */
public record Sample(
        String name, String about, Fund fund, List<Performance> history, IntFunction<Statement> statement) {
    private static final String ABOUT = """
            The past returns are the US Thrift Savings Plan's own. The members are made up. The expected returns, the
            guardrails and the pension are illustrative, and not the plan's. The chance is that of the income being paid for
            life. Amounts are in each year's dollars.
            """;

    /** The first is the default. */
    public static List<Sample> all() {
        return List.of(
                new Sample(DemoFund.FUND.id(), ABOUT, DemoFund.FUND, DemoFund.history(), DemoFund::statement),
                new Sample(
                        HouseholdFund.NAME,
                        HouseholdFund.ABOUT,
                        HouseholdFund.FUND,
                        HouseholdFund.history(),
                        HouseholdFund::statement));
    }

    /** For the command line's help. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return all().stream().map(Sample::name).iterator();
        }
    }
}
