package advisor.platform.recovery;

import jakarta.inject.Singleton;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices that the database was restored and is behind Kafka. Advising then would use version numbers twice. */
@Singleton
public class Recovery {
    public static final String ADVICE = "The database is behind Kafka, as after a restore from a backup."
            + " No advice is issued until an operator runs: advisor replay restore";

    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    private final ServiceTable service;
    private final List<Witness> witnesses;
    private volatile boolean checked;

    Recovery(ServiceTable service, List<Witness> witnesses) {
        this.service = service;
        this.witnesses = witnesses;
    }

    /** Something that the database has first, and Kafka then. It reads Kafka first, so a healthy one is never behind. */
    public interface Witness {
        boolean findsDatabaseBehind();
    }

    /** How far a restore has come. */
    public enum State {
        NONE,
        /** Nothing is read, issued or published. */
        NEEDED,
        /** The missed inputs are being read. Nothing is issued or published yet. */
        READING
    }

    public State state() {
        return service.row().recovery();
    }

    public void set(State state) {
        service.setRecovery(state);
    }

    /** Whether this instance has compared the two since it started. */
    public boolean isChecked() {
        return checked;
    }

    public State check() {
        if (state() == State.NONE
                && witnesses.stream().anyMatch(Witness::findsDatabaseBehind)
                && service.flagBehind() > 0
                && checked) {
            LOG.error(ADVICE);
        }
        State state = state();
        if (!checked && state != State.NONE) {
            LOG.error(ADVICE);
        }
        checked = true;
        return state;
    }
}
