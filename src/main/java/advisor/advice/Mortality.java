package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.solver.Survival;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How long a fund's members live, by its life table or to its {@code untilAge}. Thread-safe. */
final class Mortality {
    /** The draws of one who is at {@code untilAge} already. */
    private static final int EXTRA_DRAWS = 5;

    /** All that a person's chances of living depend on. The year of birth counts only if lives improve. */
    private record Key(@Nullable Sex sex, int bornIn) {}

    private final Retirement rules;
    private final Map<Key, List<Survival>> byAge = new ConcurrentHashMap<>();

    Mortality(Retirement rules) {
        this.rules = rules;
    }

    /**
     * From each draw to the next, for one who makes the first at the end of this year.
     *
     * @param firstYear the share of the year after it that is still to come
     */
    List<Survival> of(int bornIn, @Nullable Sex sex, int year, double firstYear) {
        int age = year - bornIn;
        if (rules.untilAge() != null) {
            return Collections.nCopies(
                    (age < rules.untilAge() ? rules.untilAge() - age : EXTRA_DRAWS) - 1, Survival.CERTAIN);
        }
        List<Survival> all = byAge.computeIfAbsent(
                new Key(sex, rules.household().improvement() == null ? 0 : bornIn),
                key -> IntStream.rangeClosed(0, Retirement.OLDEST)
                        .mapToObj(each -> Survival.of(1 - q(each, sex, bornIn)))
                        .toList());
        int first = Math.min(age, Retirement.OLDEST);
        int last = first;
        while (all.get(last).chance(0, 0) > 0) {
            last++;
        }
        if (firstYear == 1 || first == last) {
            return all.subList(first, last);
        }
        List<Survival> years = new ArrayList<>(all.subList(first, last));
        years.set(0, Survival.of(1 - firstYear * years.get(0).noneLeft(0)));
        return years;
    }

    /** The chance of dying within a year, from this age. */
    private double q(int age, @Nullable Sex sex, int bornIn) {
        Improvement improvement = rules.household().improvement();
        if (improvement != null && sex == null) {
            return (q(age, Sex.MALE, bornIn) + q(age, Sex.FEMALE, bornIn)) / 2;
        }
        double q = requireNonNull(rules.lifeTable()).q(age, sex);
        return improvement == null || sex == null || q == 1 ? q : q * improvement.factor(age, sex, bornIn + age);
    }
}
