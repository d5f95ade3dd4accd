package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.input.BadInput;
import advisor.input.Checks;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The yearly fall of the chance of dying, by age from {@code fromAge} on: for each sex, or for {@code any}.
 *
 * @param name only a built-in one has one
 * @param since the year that the life table is of
 */
public record Improvement(
        @Nullable String name,
        int since,
        int fromAge,
        @Nullable List<BigDecimal> male,
        @Nullable List<BigDecimal> female,
        @Nullable List<BigDecimal> any) {
    public Improvement {
        Checks.year("since", since);
        Retirement.checkAge("fromAge", fromAge);
        LifeTable.checkColumns(male, female, any);
        male = checked("male", male);
        female = checked("female", female);
        any = checked("any", any);
    }

    public static Improvement named(String name) {
        return BuiltInTables.named(name, BuiltInTables.IMPROVEMENTS, Improvement::name, "improvement");
    }

    /** What is left of the table's chance of dying at this age, in the year after the end of that one. */
    double factor(int age, Sex sex, int year) {
        List<BigDecimal> column = requireNonNull(any != null ? any : sex == Sex.MALE ? male : female);
        double fall = column.get(Math.max(0, Math.min(age - fromAge, column.size() - 1)))
                .doubleValue();
        return StrictMath.pow(1 - fall, Math.max(0, year + 1 - since));
    }

    private static @Nullable List<BigDecimal> checked(String field, @Nullable List<BigDecimal> column) {
        if (column != null && column.isEmpty()) {
            throw new BadInput(
                    field, "is empty. Give the yearly fall of the chance of dying, for each age from fromAge on.");
        }
        return column == null
                ? null
                : IntStream.range(0, column.size())
                        .mapToObj(i -> Checks.share(field + "[" + i + "]", column.get(i), "0.1"))
                        .toList();
    }
}
