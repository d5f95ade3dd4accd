package advisor.advice;

import static java.util.Objects.requireNonNull;

import advisor.solver.Survival;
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

    /** All that a person's chances of living depend on. */
    private record Key(@Nullable Sex sex) {}

    private final Retirement rules;
    private final Map<Key, List<Survival>> byAge = new ConcurrentHashMap<>();

    Mortality(Retirement rules) {
        this.rules = rules;
    }

    Lives lives(int firstAge, @Nullable Sex sex) {
        LifeTable table = rules.lifeTable();
        if (table == null) {
            int until = requireNonNull(rules.untilAge());
            return new Lives(
                    firstAge,
                    Collections.nCopies((firstAge < until ? until - firstAge : EXTRA_DRAWS) - 1, Survival.CERTAIN));
        }
        List<Survival> all = byAge.computeIfAbsent(
                new Key(sex),
                key -> IntStream.rangeClosed(0, Retirement.OLDEST)
                        .mapToObj(age -> Survival.of(1 - table.q(age, sex)))
                        .toList());
        int first = Math.min(firstAge, Retirement.OLDEST);
        int last = first;
        while (all.get(last).chance(0, 0) > 0) {
            last++;
        }
        return new Lives(firstAge, all.subList(first, last));
    }
}
