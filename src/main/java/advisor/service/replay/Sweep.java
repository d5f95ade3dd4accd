package advisor.service.replay;

import advisor.input.BadInput;
import advisor.json.Step;
import advisor.platform.db.Database;
import advisor.platform.http.Paging;
import advisor.service.member.Members;
import advisor.service.member.Members.Place;
import advisor.service.member.Slots;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Walks all members of a fund in bounded memory: first those with nothing to advise on, then the others by slot, so
 * that each solver table is built once.
 */
@Singleton
record Sweep(Database database, Members members) {
    private static final int CHUNK = 2000;
    private static final int OWN_PASS_CHUNK = 50;
    private static final int NO_SLOT = -1;
    private static final Duration STEP = Duration.ofSeconds(1);

    /** Folds chunks of members' keys into a result for about a second, from where the cursor points. */
    <T> Step<T> step(String fund, @Nullable String cursor, T start, BiFunction<T, List<Long>, T> fold) {
        Long total = cursor == null ? members.countAll(fund) : null;
        Place place = cursor == null ? new Place(NO_SLOT, 0) : place(cursor);
        long deadline = System.nanoTime() + STEP.toNanos();
        T result = start;
        long done = 0;
        do {
            List<Place> chunk = after(fund, place);
            if (chunk.isEmpty()) {
                return new Step<>(result, done, total, null);
            }
            result = fold.apply(result, chunk.stream().map(Place::key).toList());
            done += chunk.size();
            place = chunk.get(chunk.size() - 1);
        } while (System.nanoTime() - deadline < 0);
        return new Step<>(result, done, total, Paging.cursor(place.slot() + " " + place.key()));
    }

    private List<Place> after(String fund, Place place) {
        return database.byIndex(() -> {
            List<Long> unadvised =
                    place.slot() == NO_SLOT ? members.unadvisedAfter(fund, place.key(), CHUNK) : List.of();
            return unadvised.isEmpty()
                    ? cut(members.placesAfter(fund, place.slot(), place.key(), CHUNK))
                    : unadvised.stream().map(key -> new Place(NO_SLOT, key)).toList();
        });
    }

    private static List<Place> cut(List<Place> chunk) {
        long sharing = chunk.stream()
                .filter(place -> !Slots.needsOwnPass(place.slot()))
                .count();
        return chunk.subList(0, (int) Math.min(chunk.size(), sharing + OWN_PASS_CHUNK));
    }

    private static Place place(String cursor) {
        String[] parts = new Paging(cursor, null).afterText().split(" ", -1);
        if (parts.length != 2 || !parts[0].matches("-?\\d{1,9}") || !parts[1].matches("\\d{1,18}")) {
            throw new BadInput("cursor", "is not one that this job gave.");
        }
        return new Place(Integer.parseInt(parts[0]), Long.parseLong(parts[1]));
    }
}
