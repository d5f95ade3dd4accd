package advisor.sheet.members;

import java.time.LocalDate;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** When a balance stands: at the end of a year, or on a day of the next. */
public record AsOf(int year, @Nullable LocalDate day) {
    public static final Comparator<AsOf> ORDER = Comparator.comparingInt(AsOf::year)
            .thenComparing(AsOf::day, Comparator.nullsFirst(Comparator.naturalOrder()));
}
