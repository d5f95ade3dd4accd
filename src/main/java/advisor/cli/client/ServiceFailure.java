package advisor.cli.client;

/** A call that failed through no fault of its input. */
public final class ServiceFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    ServiceFailure(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The HTTP status, or 0 if there was no usable answer. */
    public int status() {
        return status;
    }
}
