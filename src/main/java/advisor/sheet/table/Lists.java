package advisor.sheet.table;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The two steps that most of reading a table is made of. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> keep(Collection<T> items, Predicate<T> wanted) {
        return items.stream().filter(wanted).toList();
    }

    public static <T, R> List<R> map(Collection<T> items, Function<T, R> each) {
        return items.stream().map(each).toList();
    }
}
