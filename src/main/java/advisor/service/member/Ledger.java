package advisor.service.member;

import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Json;
import advisor.json.StatementJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One member's statements, and the rules for adding one. It touches no database. */
public final class Ledger {
    private static final Comparator<Entry> NEWEST_FIRST = Comparator.comparingInt(
                    (Entry entry) -> entry.kept().year())
            .thenComparingInt(entry -> entry.kept().revision())
            .reversed();

    final String id;
    final List<Addition> additions = new ArrayList<>();
    /** 0 until a new member is stored. */
    long key;
    /** The last recommendation version of a new member who was once erased. */
    long lastVersion;

    private final List<Entry> stored;
    private List<Entry> all;

    Ledger(String id, long key, List<Entry> stored) {
        this.id = id;
        this.key = key;
        this.stored = stored;
        this.all = stored;
    }

    /** @param timed it has a {@code statedAt} and no revision of its own */
    public record Entry(StoredStatement kept, boolean timed, Instant receivedAt) {
        boolean isStatedAfter(Entry other) {
            return timed
                    && other.timed
                    && kept.year() == other.kept.year()
                    && statedAt().isAfter(other.statedAt());
        }

        private Instant statedAt() {
            return Instant.parse(Json.parse(kept.content()).path("statedAt").asText());
        }
    }

    record Addition(Entry entry, @Nullable Statement figures, Origin origin) {}

    /** A statement as it is on record, and whether it has just been added. */
    public record Filing(StoredStatement kept, boolean isNew) {}

    /** Judges a statement, and adds it if it is new. */
    public Filing file(StatementEvent event, Arrival arrival, Fund fund) {
        String content = Json.write(StatementJson.content(event));
        List<Entry> year = all.stream()
                .filter(entry -> entry.kept().year() == event.asOfYear())
                .sorted(NEWEST_FIRST)
                .toList();
        int next = year.isEmpty() ? 0 : year.get(0).kept().revision() + 1;
        Entry top = year.stream()
                .filter(entry -> !isOvertaken(entry, year))
                .findFirst()
                .orElse(null);
        Integer explicit = event.revision();
        boolean entered = arrival.way() == Arrival.Way.ENTERED;
        for (Entry entry : year) {
            StoredStatement earlier = entry.kept();
            boolean compared = explicit == null
                    ? !entered || entry.equals(top) || isOvertaken(entry, year)
                    : explicit == earlier.revision();
            if (compared
                    && (earlier.content().equals(content)
                            || (!entered && isOldRow(content, earlier, explicit == null ? top : null)))) {
                return new Filing(earlier, false);
            }
            if (compared && explicit != null) {
                throw BadInput.conflict(
                        "revision",
                        "%d of %d is on record with other content, so this is a conflict. To correct it, send revision %d, or none."
                                .formatted(explicit, event.asOfYear(), next));
            }
        }
        Statement figures = event.statement();
        if (figures != null && (event.closed() || event.withdrawn())) {
            fund.checkNames(figures);
        } else if (figures != null) {
            fund.check(figures);
        }
        StoredStatement kept = new StoredStatement(
                event.asOfYear(), explicit == null ? next : explicit, event.closed(), event.withdrawn(), content);
        Entry added = new Entry(kept, explicit == null && event.statedAt() != null, arrival.at());
        List<Entry> after = new ArrayList<>(all);
        after.add(added);
        if (arrival.way() == Arrival.Way.RETRIED && explicit == null && top != null && !isOvertaken(added, after)) {
            checkNotLate(added, top);
        }
        if (kept.withdrawn()) {
            standing(after).filter(back -> !back.closed()).ifPresent(back -> checkFitsStill(fund, back));
        }
        all = after;
        additions.add(new Addition(added, figures, arrival.origin()));
        return new Filing(kept, true);
    }

    /** The latest revision that is not overtaken, of the latest year that is not withdrawn. */
    public Optional<StoredStatement> standing() {
        return standing(all);
    }

    public void startAfter(long version) {
        lastVersion = version;
    }

    /** Saves parsing what has just been written. */
    Statement figures(StoredStatement kept) {
        for (Addition addition : additions) {
            if (addition.entry().kept().equals(kept) && addition.figures() != null) {
                return addition.figures();
            }
        }
        return kept.figures();
    }

    boolean standingChanged() {
        return !standing(stored).equals(standing());
    }

    /**
     * Whether it is the row of a file that gave the earlier statement, when some of its columns were not yet read.
     *
     * @param top the year's latest word. If that says the same, the row only adds to it, and is no repeat
     */
    private static boolean isOldRow(String content, StoredStatement earlier, @Nullable Entry top) {
        return (top == null || !top.kept().equals(earlier))
                && earlier.content().equals(StatementJson.asFirstRead(content))
                && (top == null
                        || !earlier.content()
                                .equals(StatementJson.asFirstRead(top.kept().content())));
    }

    /** Only the order of arrival would put it first, and by that it comes second. */
    private static void checkNotLate(Entry retried, Entry top) {
        if (top.receivedAt().isAfter(retried.receivedAt()) && !retried.isStatedAfter(top)) {
            throw BadInput.conflict(
                    "asOfYear",
                    "%d has a statement that arrived after this one, revision %d, which a retry would replace. If this one is right, PUT it."
                            .formatted(top.kept().year(), top.kept().revision()));
        }
    }

    /** Whether one that was stated later had arrived before it. */
    private static boolean isOvertaken(Entry entry, List<Entry> others) {
        return entry.timed()
                && others.stream()
                        .anyMatch(other ->
                                other.kept().revision() < entry.kept().revision() && other.isStatedAfter(entry));
    }

    /** The fund may have dropped a risk profile since the statement that a withdrawal brings back. */
    private static void checkFitsStill(Fund fund, StoredStatement back) {
        try {
            fund.check(back.figures());
        } catch (BadInput unfit) {
            throw new BadInput(
                    "withdrawn",
                    "would bring back the statement of " + back.year() + ". Correct that first: its "
                            + unfit.getMessage());
        }
    }

    private static Optional<StoredStatement> standing(List<Entry> entries) {
        int withdrawnYear = 0;
        for (Entry entry : entries.stream().sorted(NEWEST_FIRST).toList()) {
            if (isOvertaken(entry, entries)) {
                continue;
            }
            StoredStatement kept = entry.kept();
            if (kept.year() != withdrawnYear && !kept.withdrawn()) {
                return Optional.of(kept);
            }
            withdrawnYear = kept.year();
        }
        return Optional.empty();
    }
}
