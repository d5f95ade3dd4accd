package advisor.solver;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one bounded cache of what members share. A key holds all that its value depends on, so no answer depends on the cache. */
public final class TableCache {
    /** An entry's key, node and headers. */
    private static final int OVERHEAD_BYTES = 480;

    /** Something that is worth keeping. */
    public interface Entry {
        default int bytes() {
            return 0;
        }
    }

    private final @Nullable TableCache host;
    private final Cache<Record, Entry> entries;
    private final LongAdder built = new LongAdder();

    /** @param host whose entries are read too */
    TableCache(long mostBytes, @Nullable TableCache host) {
        this.host = host;
        entries = Caffeine.newBuilder()
                .maximumWeight(mostBytes)
                .weigher((Record key, Entry entry) -> OVERHEAD_BYTES + entry.bytes())
                .executor(Runnable::run)
                .build();
    }

    public <T extends Entry> @Nullable T known(Record key, Class<T> type) {
        Entry hosts = host == null ? null : host.entries.policy().getIfPresentQuietly(key);
        return type.cast(hosts == null ? entries.getIfPresent(key) : hosts);
    }

    /**
     * @param startsTable whether it counts among the tables built
     * @param builder may not use this cache
     */
    public <T extends Entry> T build(Record key, Class<T> type, boolean startsTable, Supplier<T> builder) {
        return type.cast(entries.get(key, absent -> {
            built.add(startsTable ? 1 : 0);
            return builder.get();
        }));
    }

    void forget() {
        entries.invalidateAll();
    }

    long built() {
        return built.sum();
    }

    long bytes() {
        entries.cleanUp();
        return entries.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }
}
