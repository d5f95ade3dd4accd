package advisor.service.fund;

import advisor.advice.Advisor;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.input.NotFound;
import advisor.solver.Solver;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.UUID;

/** Loads models, and keeps the recent ones. They all share this instance's solver tables. */
@Singleton
public class Models {
    private static final int MOST_KEPT = 32;

    private final Funds funds;
    private final Histories histories;
    private final Solver solver = new Solver(Runtime.getRuntime().maxMemory() / 3);
    private final Cache<Key, Model> kept =
            Caffeine.newBuilder().maximumSize(MOST_KEPT).softValues().build();

    Models(Funds funds, Histories histories) {
        this.funds = funds;
        this.histories = histories;
    }

    private record Key(UUID stamp, int revision, int historyVersion) {}

    public Model current(FundState state) {
        return at(state, state.revision(), state.historyVersion());
    }

    /** As members may see it: a fund that holds back doubtful years shows no figures that came since its last run. */
    public Model released(FundState state) {
        Model current = current(state);
        boolean holding = state.heldYears().length > 0
                || (state.paused() && current.fund().holdDoubtful());
        return holding ? at(state, state.revision(), histories.versionOfLastRun(state.id())) : current;
    }

    /** Today's definition with the history version that a request names. */
    public Model withHistory(FundState state, int version) {
        if (version < 0 || version > state.historyVersion()) {
            throw new NotFound("The history has versions 0 to " + state.historyVersion() + ".");
        }
        return at(state, state.revision(), version);
    }

    public Model at(FundState state, int revision, int historyVersion) {
        Key key = new Key(state.stamp(), revision, historyVersion);
        Model model = kept.getIfPresent(key);
        // Loaded outside the cache's lock: a thread that waits there may hold the connection that the loader needs.
        if (model == null) {
            model = of(funds.definition(state.id(), revision), histories.at(state.id(), historyVersion));
            kept.put(key, model);
        }
        return model;
    }

    /** Saves reading a history back that has just been stored. A stamp that is rolled back is never asked for. */
    public void keep(FundState state, Model model) {
        kept.put(new Key(state.stamp(), state.revision(), state.historyVersion()), model);
    }

    /** A model that is stored nowhere. */
    public Model of(Fund fund, History history) {
        return new Model(fund, history, new Advisor(fund, history, solver));
    }

    public Solver solver() {
        return solver;
    }

    /** Libraries keep hold of a stopped service, and its tables would crowd one that starts after it. */
    @PreDestroy
    void stop() {
        solver.forget();
    }
}
