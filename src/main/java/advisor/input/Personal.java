package advisor.input;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fields whose values no message may repeat, since messages are logged, stored and published. */
public final class Personal {
    private static final String AMOUNT =
            "must be an amount from 0 to 10^12: a number without quotes, exact to the cent.";
    private static final String YEARLY = AMOUNT.replace("an amount", "a yearly amount");
    private static final String DATE = "must be a date in quotes, written YYYY-MM-DD.";
    private static final String AGE = "must be an age in whole years, from 0 to 119.";
    private static final String SHARE = "must be a fraction from 0 to 1, not a percentage: write a tenth as 0.1.";

    private static final Map<String, String> WANTED = Map.of(
            "birthDate", DATE,
            "balanceDate", DATE,
            "sex", "must be \"male\" or \"female\", or be left out.",
            "salary", YEARLY,
            "lastSalary", YEARLY,
            "payment", YEARLY,
            "charges", YEARLY,
            "otherSavings", AMOUNT,
            "otherAssets", AMOUNT,
            "homeowner", "must be true or false, without quotes.");

    /** The parts of a statement in which every value is personal, and what their other fields take. */
    private static final Map<String, String> PARTS = Map.of(
            "partner", "must be an object, with at least a birthDate.",
            "otherIncome", "must be a list of objects, each with at least an amount.");

    private static final Map<String, String> WANTED_IN_PARTS = Map.of(
            "balance", AMOUNT,
            "amount", YEARLY,
            "contributionRate", SHARE,
            "taxedShare", SHARE,
            "retirementAge", AGE,
            "fromAge", AGE,
            "untilAge", "must be an age in whole years, above fromAge and at most 120.");

    private Personal() {}

    public static boolean is(String field) {
        return WANTED.containsKey(field);
    }

    /** Says what the field at this path takes, and not what it held. */
    public static BadInput refusal(String path) {
        String leaf = leaf(path);
        return new BadInput(
                path,
                WANTED.getOrDefault(
                        leaf,
                        WANTED_IN_PARTS.getOrDefault(
                                leaf, PARTS.getOrDefault(leaf, "has a value that cannot be read."))));
    }

    /** Runs a check of personal values, and keeps them out of its refusal. One that only names a field stays as it is. */
    public static <T> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInput bad) {
            boolean onlyNames = bad.getMessage().startsWith(bad.field() + " is missing")
                    || bad.getMessage().startsWith(bad.field() + " is not a known field");
            throw onlyNames ? bad : refusal(bad.field());
        }
    }

    /** Null for none, and for 0. */
    public static @Nullable BigDecimal amountAbove0(String field, @Nullable BigDecimal amount) {
        return amount == null || amount.signum() == 0 ? null : checked(() -> Checks.amount(field, amount));
    }

    private static String leaf(String path) {
        return path.substring(path.lastIndexOf('.') + 1).replaceFirst("\\[.*", "");
    }
}
