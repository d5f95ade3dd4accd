package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.input.BadInput;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The chance of dying within a year, by age from {@code fromAge} on: for each sex, or for {@code any}.
 *
 * @param name only a built-in table has one
 */
public record LifeTable(
        @Nullable String name,
        int fromAge,
        @Nullable List<BigDecimal> male,
        @Nullable List<BigDecimal> female,
        @Nullable List<BigDecimal> any) {

    public LifeTable {
        Retirement.checkAge("fromAge", fromAge);
        checkColumns(male, female, any);
        male = checked("male", male);
        female = checked("female", female);
        any = checked("any", any);
    }

    public static LifeTable named(String name) {
        return BuiltInTables.named(name, BuiltInTables.LIFE_TABLES, LifeTable::name, "life table");
    }

    static void checkColumns(
            @Nullable List<BigDecimal> male, @Nullable List<BigDecimal> female, @Nullable List<BigDecimal> any) {
        if (any != null && (male != null || female != null)) {
            throw new BadInput("any", "is given beside a sex. Give male and female, or any alone.");
        }
        if (any == null && (male == null || female == null)) {
            throw new BadInput(male == null ? "male" : "female", "is missing. Give male and female, or any alone.");
        }
    }

    /** 0 below the table, its last value beyond it, and 1 from the oldest age. With no sex, the mean of the two. */
    double q(int age, @Nullable Sex sex) {
        if (age >= Retirement.OLDEST || age < fromAge) {
            return age < fromAge ? 0 : 1;
        }
        if (any == null && sex == null) {
            return (q(age, Sex.MALE) + q(age, Sex.FEMALE)) / 2;
        }
        List<BigDecimal> column = requireNonNull(any != null ? any : sex == Sex.MALE ? male : female);
        return column.get(Math.min(age - fromAge, column.size() - 1)).doubleValue();
    }

    private static @Nullable List<BigDecimal> checked(String field, @Nullable List<BigDecimal> column) {
        if (column == null) {
            return null;
        }
        if (column.isEmpty()) {
            throw new BadInput(
                    field, "is empty. Give the chance of dying within a year, for each age from fromAge on.");
        }
        for (int i = 0; i < column.size(); i++) {
            BigDecimal q = column.get(i);
            if (q.signum() < 0 || q.compareTo(BigDecimal.ONE) > 0) {
                throw new BadInput(
                        field + "[" + i + "]",
                        "is " + q.toPlainString()
                                + ", but must be from 0 to 1: the chance of dying within a year, as a fraction.");
            }
        }
        return column.stream().map(BigDecimal::stripTrailingZeros).toList();
    }
}
