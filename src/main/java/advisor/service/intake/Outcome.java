package advisor.service.intake;

import java.util.Locale;

/** What became of an input. */
enum Outcome {
    STORED,
    UNCHANGED,
    CONFLICT,
    REJECTED,
    /** It is about an erased member, and was dropped. */
    ERASED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
