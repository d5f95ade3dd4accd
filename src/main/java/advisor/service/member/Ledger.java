package advisor.service.member;

import advisor.advice.Fund;
import advisor.advice.Statement;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.Json;
import advisor.json.StatementJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One member's statements, and the rules for adding one. It touches no database. */
public final class Ledger {
    private static final Comparator<StoredStatement> NEWEST_FIRST = Comparator.comparingInt(StoredStatement::year)
            .thenComparingInt(StoredStatement::revision)
            .reversed();

    final String id;
    final List<Addition> additions = new ArrayList<>();
    /** 0 until a new member is stored. */
    long key;
    /** The last recommendation version of a new member who was once erased. */
    long lastVersion;

    private final List<StoredStatement> stored;
    private List<StoredStatement> all;

    Ledger(String id, long key, List<StoredStatement> stored) {
        this.id = id;
        this.key = key;
        this.stored = stored;
        this.all = stored;
    }

    record Addition(StoredStatement kept, @Nullable Statement figures, Origin origin) {}

    /** A statement as it is on record, and whether it has just been added. */
    public record Filing(StoredStatement kept, boolean isNew) {}

    /**
     * Judges a statement, and adds it if it is new.
     *
     * @param deliberate it may go back to what an earlier revision said. Otherwise that is taken for a repeat, so that a
     *     file sent again never undoes a correction
     */
    public Filing file(StatementEvent event, Origin origin, boolean deliberate, Fund fund) {
        String content = Json.write(StatementJson.content(event));
        List<StoredStatement> year = all.stream()
                .filter(kept -> kept.year() == event.asOfYear())
                .sorted(NEWEST_FIRST)
                .toList();
        int next = year.isEmpty() ? 0 : year.get(0).revision() + 1;
        Integer explicit = event.revision();
        for (StoredStatement earlier : year) {
            boolean same = earlier.content().equals(content);
            boolean compared =
                    explicit == null ? !deliberate || earlier.revision() == next - 1 : explicit == earlier.revision();
            if (compared && same) {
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
        if (figures != null) {
            fund.check(figures);
        }
        StoredStatement kept = new StoredStatement(
                event.asOfYear(), explicit == null ? next : explicit, event.closed(), event.withdrawn(), content);
        List<StoredStatement> after = new ArrayList<>(all);
        after.add(kept);
        if (kept.withdrawn()) {
            standing(after).filter(back -> !back.closed()).ifPresent(back -> checkFitsStill(fund, back));
        }
        all = after;
        additions.add(new Addition(kept, figures, origin));
        return new Filing(kept, true);
    }

    /** The latest revision of the latest year that is not withdrawn. */
    public Optional<StoredStatement> standing() {
        return standing(all);
    }

    public void startAfter(long version) {
        lastVersion = version;
    }

    /** Saves parsing what has just been written. */
    Statement figures(StoredStatement kept) {
        for (Addition addition : additions) {
            if (addition.kept().equals(kept) && addition.figures() != null) {
                return addition.figures();
            }
        }
        return kept.figures();
    }

    boolean standingChanged() {
        return !standing(stored).equals(standing());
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

    private static Optional<StoredStatement> standing(List<StoredStatement> statements) {
        int withdrawnYear = 0;
        for (StoredStatement kept : statements.stream().sorted(NEWEST_FIRST).toList()) {
            if (kept.year() != withdrawnYear && !kept.withdrawn()) {
                return Optional.of(kept);
            }
            withdrawnYear = kept.year();
        }
        return Optional.empty();
    }
}
