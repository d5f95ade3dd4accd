package advisor.input;

/** Input that can never be accepted as it stands. The message names the field and, where it can, the likely fix. */
public final class BadInput extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final String reason;
    private final boolean conflict;

    /**
     * @param field a path such as {@code returns.C}, or empty when the fault is the whole input's
     * @param reason the rest of a sentence that starts with the field
     */
    public BadInput(String field, String reason) {
        this(field, reason, false);
    }

    private BadInput(String field, String reason, boolean conflict) {
        this.field = field;
        this.reason = reason;
        this.conflict = conflict;
    }

    /** Input that is well formed, but contradicts what is on record. */
    public static BadInput conflict(String field, String reason) {
        return new BadInput(field, reason, true);
    }

    public boolean isConflict() {
        return conflict;
    }

    @Override
    public String getMessage() {
        return field.isEmpty() ? reason : field + " " + reason;
    }

    public String field() {
        return field;
    }

    /** The same fault, as seen from the object that holds the faulty one under {@code parent}. */
    public BadInput under(String parent) {
        if (parent.isEmpty()) {
            return this;
        }
        return field.isEmpty()
                ? new BadInput(parent, "is refused: " + reason)
                : new BadInput(parent + (field.startsWith("[") ? "" : ".") + field, reason);
    }
}
