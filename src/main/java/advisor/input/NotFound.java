package advisor.input;

/** What was asked for is not on record. The message is a sentence for whoever asked. */
public final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotFound(String message) {
        super(message, null, false, false);
    }
}
