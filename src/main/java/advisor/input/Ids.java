package advisor.input;

import java.util.Optional;
import java.util.UUID;

/** Reads ids in paths. Callers need not know their form, so a malformed one is simply not found. */
public final class Ids {
    private Ids() {}

    public static Optional<UUID> uuid(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
