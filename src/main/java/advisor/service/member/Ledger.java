package advisor.service.member;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import advisor.advice.DatedBalance;
import advisor.advice.Fund;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Json;
import advisor.json.StatementJson;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One member's statements, and the rules for adding one. It touches no database. It may hold only the statements from the
 * standing one on, for as long as it {@link #canJudge} what comes.
 */
public final class Ledger {
    /** Allows for a sender whose clock, or time zone, is wrong. */
    private static final Duration MOST_AHEAD = Duration.ofDays(1);

    final String id;
    final List<Addition> additions = new ArrayList<>();
    /** 0 until a new member is stored. */
    long key;

    Before before = Before.NOTHING;

    private final NavigableMap<Integer, YearLedger> years = new TreeMap<>();
    private final @Nullable Place stood;

    /** @param stood of the statement that the member's row names, if any */
    Ledger(String id, long key, @Nullable Place stood, List<Entry> stored) {
        this.id = id;
        this.key = key;
        this.stood = stood;
        stored.stream()
                .sorted(Comparator.comparingInt(entry -> entry.kept().revision()))
                .forEach(this::add);
    }

    record Place(int year, int revision) {}

    /** What the member's locked row says of their advice. {@link Member} explains the fields. */
    record Before(
            long counter,
            long lastVersion,
            @Nullable String retired,
            @Nullable TallyGroup group,
            boolean hasPlan) {
        static final Before NOTHING = new Before(0, 0, null, null, false);
    }

    /**
     * A statement on record. Only one with no revision of its own has the two fields that rank it.
     *
     * @param day how many days after the year's end its balance stood
     * @param latest see {@link YearLedger#isLatest}
     */
    record Entry(
            StoredStatement kept,
            @Nullable Integer day,
            @Nullable Instant statedAt,
            boolean latest,
            Instant receivedAt) {

        /**
         * Earlier releases accepted any {@code statedAt}. One from the future is passed over, or nothing could follow it.
         *
         * @param timed it has a {@code statedAt} and no revision of its own
         */
        static Entry stored(
                StoredStatement kept, @Nullable Integer day, boolean timed, boolean latest, Instant receivedAt) {
            if (!timed) {
                return new Entry(kept, day, null, latest, receivedAt);
            }
            Instant statedAt =
                    Instant.parse(Json.parse(kept.content()).path("statedAt").asText());
            return new Entry(
                    kept,
                    requireNonNullElse(day, 0),
                    isAhead(statedAt, receivedAt) ? null : statedAt,
                    latest,
                    receivedAt);
        }

        boolean ends() {
            return kept.closed() || kept.withdrawn();
        }

        /** Whether a statement with that date and time must say something else. */
        boolean isBefore(int otherDay, @Nullable Instant otherTime) {
            return (day != null && otherDay > day)
                    || (otherTime != null && (statedAt == null || otherTime.isAfter(statedAt)));
        }

        /** Whether more than the order of arrival puts it after the other. */
        boolean isRankedAfter(Entry other) {
            boolean byDay = day != null && other.day != null && !ends() && !other.ends() && day > other.day;
            return byDay || (statedAt != null && other.statedAt != null && statedAt.isAfter(other.statedAt));
        }
    }

    record Addition(Entry entry, @Nullable ResolvedStatement resolved, Origin origin) {}

    /** A statement as it is on record, and whether it has just been added. */
    public record Filing(StoredStatement kept, boolean isNew) {}

    /** Judges a statement, and adds it if it is new. */
    public Filing file(StatementEvent event, Arrival arrival, Fund fund) {
        String content = Json.write(StatementJson.content(event));
        YearLedger year = years.computeIfAbsent(event.asOfYear(), none -> new YearLedger());
        Integer explicit = event.revision();
        Entry repeated =
                explicit == null ? repeated(content, year, arrival) : repeated(content, year, explicit, arrival);
        if (repeated != null) {
            return new Filing(repeated.kept(), false);
        }
        if (isAhead(event.statedAt(), arrival.at())) {
            throw new BadInput(
                    "statedAt",
                    "is more than a day after the statement arrived, so no later one could replace it. Check its year, and the sender's clock.");
        }
        Statement figures = event.statement();
        ResolvedStatement resolved = null;
        if (figures != null && (event.closed() || event.withdrawn())) {
            fund.checkNames(figures);
        } else if (figures != null) {
            resolved = ResolvedStatement.of(fund, figures);
            resolved.checkNew();
        }
        StoredStatement kept = new StoredStatement(
                event.asOfYear(),
                explicit == null ? year.nextRevision() : explicit,
                event.closed(),
                event.withdrawn(),
                content);
        int day = day(event, fund);
        Entry added = explicit == null
                ? new Entry(
                        kept,
                        day,
                        event.statedAt(),
                        !event.closed() && !event.withdrawn() && year.isLatest(day, event.statedAt()),
                        arrival.at())
                : new Entry(kept, null, null, false, arrival.at());
        Entry top = year.top();
        boolean leads = top == null
                || (!year.overtakes(added) && kept.revision() > top.kept().revision());
        if (arrival.way() == Arrival.Way.RETRIED && explicit == null && top != null && leads) {
            checkNotLate(added, top);
        }
        if (kept.withdrawn()) {
            standing(leads ? kept.year() : 0)
                    .filter(back -> !back.closed())
                    .ifPresent(back -> checkFitsStill(fund, back));
        }
        add(added);
        additions.add(new Addition(added, resolved, arrival.origin()));
        return new Filing(kept, true);
    }

    /** The latest revision that is not overtaken, of the latest year that is not withdrawn. */
    public Optional<StoredStatement> standing() {
        return standing(0);
    }

    public String id() {
        return id;
    }

    /** For a new member who was once erased, and had this recommendation version last. */
    public void startAfter(long version) {
        before = key == 0 ? new Before(0, version, null, null, false) : before;
    }

    /** Saves parsing what has just been written. */
    ResolvedStatement resolved(StoredStatement kept, Fund fund) {
        for (Addition addition : additions) {
            if (addition.entry().kept().equals(kept) && addition.resolved() != null) {
                return addition.resolved();
            }
        }
        return ResolvedStatement.of(fund, kept.figures());
    }

    boolean standingChanged() {
        return !Objects.equals(
                stood,
                standing().map(kept -> new Place(kept.year(), kept.revision())).orElse(null));
    }

    /** Whether the statements before the standing one cannot matter to this event, as when a live feed sends its next. */
    boolean canJudge(StatementEvent event, Fund fund) {
        if (stood == null) {
            return true;
        }
        if (standingChanged() || event.withdrawn() || event.asOfYear() < stood.year()) {
            return false;
        }
        if (event.asOfYear() > stood.year() || stood.revision() == 0) {
            return true;
        }
        if (event.revision() != null) {
            return event.revision() >= stood.revision();
        }
        Entry first = requireNonNull(requireNonNull(years.get(stood.year())).withRevision(stood.revision()));
        return first.latest() && first.isBefore(day(event, fund), event.statedAt());
    }

    private static int day(StatementEvent event, Fund fund) {
        Statement figures = event.statement();
        return figures == null ? 0 : DatedBalance.daysIn(fund, figures);
    }

    private static boolean isAhead(@Nullable Instant statedAt, Instant arrived) {
        return statedAt != null && statedAt.isAfter(arrived.plus(MOST_AHEAD));
    }

    private void add(Entry entry) {
        years.computeIfAbsent(entry.kept().year(), none -> new YearLedger()).add(entry);
    }

    /** The statement that one with no revision only says again. One that is entered on purpose may go back to an earlier one. */
    private static @Nullable Entry repeated(String content, YearLedger year, Arrival arrival) {
        Entry top = year.top();
        if (top == null || top.kept().content().equals(content)) {
            return top;
        }
        if (arrival.way() == Arrival.Way.ENTERED) {
            return year.overtakenWith(content);
        }
        Entry same = year.withContent(content);
        if (same != null) {
            return same;
        }
        // It may be the row of a file that gave an earlier statement, when some of its columns were not yet read.
        // If the year's latest word says the same, the row only adds to that, and is no repeat.
        String oldRow = StatementJson.asFirstRead(content);
        Entry earlier = year.withContent(oldRow);
        return earlier == null
                        || oldRow.equals(top.kept().content())
                        || oldRow.equals(StatementJson.asFirstRead(top.kept().content()))
                ? null
                : earlier;
    }

    /** The same for one with a revision of its own. Other content at that revision is a conflict. */
    private static @Nullable Entry repeated(String content, YearLedger year, int revision, Arrival arrival) {
        Entry earlier = year.withRevision(revision);
        if (earlier == null
                || earlier.kept().content().equals(content)
                || (arrival.way() != Arrival.Way.ENTERED
                        && earlier.kept().content().equals(StatementJson.asFirstRead(content)))) {
            return earlier;
        }
        throw BadInput.conflict(
                "revision",
                "%d of %d is on record with other content, so this is a conflict. To correct it, send revision %d, or none."
                        .formatted(revision, earlier.kept().year(), year.nextRevision()));
    }

    /** Only the order of arrival would put it first, and by that it comes second. */
    private static void checkNotLate(Entry retried, Entry top) {
        if (top.receivedAt().isAfter(retried.receivedAt()) && !retried.isRankedAfter(top)) {
            throw BadInput.conflict(
                    "asOfYear",
                    "%d has a statement that arrived after this one, revision %d, which a retry would replace. If this one is right, PUT it."
                            .formatted(top.kept().year(), top.kept().revision()));
        }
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

    /** @param without a year that is taken to be withdrawn */
    private Optional<StoredStatement> standing(int without) {
        for (YearLedger year : years.descendingMap().values()) {
            Entry top = year.top();
            if (top != null && !top.kept().withdrawn() && top.kept().year() != without) {
                return Optional.of(top.kept());
            }
        }
        return Optional.empty();
    }
}
