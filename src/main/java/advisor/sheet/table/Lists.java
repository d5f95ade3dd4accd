package advisor.sheet.table;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that most of reading a table is made of. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> keep(Collection<T> items, Predicate<T> wanted) {
        return items.stream().filter(wanted).toList();
    }

    public static <T, R> List<R> map(Collection<T> items, Function<T, R> each) {
        return items.stream().map(each).toList();
    }

    public static <T> boolean any(Collection<T> items, Predicate<T> wanted) {
        return items.stream().anyMatch(wanted);
    }

    public static <T> boolean all(Collection<T> items, Predicate<T> wanted) {
        return items.stream().allMatch(wanted);
    }

    public static <T> @Nullable T first(Collection<T> items, Predicate<T> wanted) {
        return items.stream().filter(wanted).findFirst().orElse(null);
    }

    public static <T> List<T> both(Collection<T> items, Collection<T> more) {
        return Stream.concat(items.stream(), more.stream()).toList();
    }
}
