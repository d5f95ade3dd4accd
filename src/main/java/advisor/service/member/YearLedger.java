package advisor.service.member;

import static java.util.Objects.requireNonNullElse;

import advisor.service.member.Ledger.Entry;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One member's statements of one year, and which of them stands: the highest revision that is not <em>overtaken</em>. One
 * with no revision of its own is overtaken if another such had arrived before it, with a later balance date, or with the same
 * and a later {@code statedAt}. One that closes or withdraws goes by {@code statedAt} alone. Adding one takes no longer
 * however many there are.
 */
final class YearLedger {
    private final Map<Integer, Entry> byRevision = new HashMap<>();

    /** The newest with each content, and the newest such that is overtaken. */
    private final Map<String, Entry> byContent = new HashMap<>();

    private final Map<String, Entry> overtakenByContent = new HashMap<>();
    private @Nullable Entry top;
    private int nextRevision;

    /** None has a revision of its own, closes or withdraws. */
    private boolean plain = true;

    /** Since the last withdrawal, the latest balance date, and the latest {@code statedAt} among those with that date. */
    private int latestDay;

    private Instant latestOnThatDay = Instant.MIN;

    /** The latest {@code statedAt} of those that close or withdraw, and of all. */
    private Instant latestEnding = Instant.MIN;

    private Instant latest = Instant.MIN;

    int nextRevision() {
        return nextRevision;
    }

    /** The one that stands, unless it withdraws the year. */
    @Nullable
    Entry top() {
        return top;
    }

    @Nullable
    Entry withRevision(int revision) {
        return byRevision.get(revision);
    }

    @Nullable
    Entry withContent(String content) {
        return byContent.get(content);
    }

    @Nullable
    Entry overtakenWith(String content) {
        return overtakenByContent.get(content);
    }

    /** Whether such a statement would sum up the year so far: all before it are plain, and none has a later date or time. */
    boolean isLatest(int day, @Nullable Instant statedAt) {
        return plain && day >= latestDay && !latest.isAfter(requireNonNullElse(statedAt, Instant.MIN));
    }

    boolean overtakes(Entry entry) {
        Instant stated = entry.statedAt();
        if (entry.ends()) {
            return stated != null && latest.isAfter(stated);
        }
        Integer day = entry.day();
        return day != null
                && (day < latestDay
                        || (stated != null
                                && (latestEnding.isAfter(stated)
                                        || (day == latestDay && latestOnThatDay.isAfter(stated)))));
    }

    /** Those with no revision of their own must come in the order of their revisions. */
    void add(Entry entry) {
        StoredStatement kept = entry.kept();
        boolean overtaken = overtakes(entry);
        plain &= entry.day() != null && !entry.ends();
        byRevision.put(kept.revision(), entry);
        byContent.merge(kept.content(), entry, YearLedger::newer);
        nextRevision = Math.max(nextRevision, kept.revision() + 1);
        if (overtaken) {
            overtakenByContent.put(kept.content(), entry);
        } else {
            top = top == null ? entry : newer(top, entry);
        }

        Instant stated = requireNonNullElse(entry.statedAt(), Instant.MIN);
        latest = later(latest, stated);
        if (entry.ends()) {
            latestEnding = later(latestEnding, stated);
            // What is withdrawn no longer counts, so its date does not hold back a correction.
            if (kept.withdrawn() && entry.equals(top) && latestDay > 0) {
                latestDay = 0;
                latestOnThatDay = Instant.MIN;
            }
        } else if (entry.day() != null && entry.day() >= latestDay) {
            latestOnThatDay = entry.day() > latestDay ? stated : later(latestOnThatDay, stated);
            latestDay = entry.day();
        }
    }

    private static Entry newer(Entry one, Entry other) {
        return one.kept().revision() > other.kept().revision() ? one : other;
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
