package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.Status;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.platform.db.RecordColumns;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Advice as it is stored. The record's own components are the list of columns: a new one needs only its migration. */
final class AdviceColumns {
    /** A fund has few allocations, and a run reads each many times. */
    private static final LoadingCache<String, Allocation> READ =
            Caffeine.newBuilder().maximumSize(10_000).build(json -> Json.read(json, Allocation.class));

    /** By identity, which is quick: advice holds the allocations of its fund's menu. */
    private static final LoadingCache<Allocation, String> WRITTEN =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(Json::write);

    static final RecordColumns<Advice> ADVICE =
            new RecordColumns<>(Advice.class, new RecordColumns.Text<>(Allocation.class, WRITTEN::get, READ::get));
    static final RecordColumns<Recommendation.Inputs> INPUTS = new RecordColumns<>(Recommendation.Inputs.class);

    private static final List<String> NAMES = ADVICE.names();

    /** These follow from being retired in a year. */
    private static final Set<String> IMPLIED = Set.of("years_remaining", "status", "valid_until");

    private AdviceColumns() {}

    /** The figures of advice that says RETIRED, which is issued again only when they change. They are stored. */
    static @Nullable String retired(Advice advice) {
        if (advice.status() != Status.RETIRED) {
            return null;
        }
        @Nullable Object[] values = ADVICE.values(advice);
        return IntStream.range(0, values.length)
                .filter(i -> values[i] != null && !IMPLIED.contains(NAMES.get(i)))
                .mapToObj(i -> String.valueOf(values[i]))
                .collect(Collectors.joining(" "));
    }
}
