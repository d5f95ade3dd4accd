package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Engine;
import advisor.advice.ResolvedStatement;
import advisor.input.BadInput;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.Recommendation;
import advisor.platform.http.HttpFailure;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.recommendation.Recommendations.Stored;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the exact inputs of a recommendation. */
@Singleton
public record Cases(Recommendations recommendations, Funds funds, Models models, Members members) {

    /**
     * Stored advice with what it was computed from.
     *
     * @param model today's, if a restore has lost its own
     * @param resolved null if a restore has lost the statement
     */
    public record AdviceWithInputs(
            Stored stored, Model model, @Nullable ResolvedStatement resolved) {
        public Advisor advisor() {
            return model.advisor();
        }

        /** Refuses advice whose exact inputs are not known. */
        public Case toCase() {
            Recommendation issued = stored.recommendation();
            if (stored.restored()) {
                throw new HttpFailure(
                        HttpStatus.GONE,
                        "This version was read back from Kafka after a restore, and its exact inputs are not known.");
            }
            String name = issued.inputs().engine();
            Engine engine = Engine.named(name)
                    .orElseThrow(() -> new HttpFailure(
                            HttpStatus.CONFLICT,
                            "This version was issued by engine " + name + ", which only a later release has."));
            if (resolved == null) {
                throw new NotFound("The member has no recommendation of version " + issued.version() + ".");
            }
            return new Case(model.fund(), model.history(), issued.member(), resolved.statement(), engine);
        }

        public Advice advice() {
            return stored.recommendation().advice();
        }
    }

    /** In the same order. */
    public List<AdviceWithInputs> withInputs(FundState fund, List<Stored> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        List<Optional<Members.Contents>> contents = contents(rows);
        List<AdviceWithInputs> found = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Recommendation.Inputs own = rows.get(i).recommendation().inputs();
            boolean lost = own.fundRevision() > fund.revision() || own.historyVersion() > fund.historyVersion();
            Model model = rows.get(i).restored() && lost
                    ? models.current(fund)
                    : models.at(fund, own.fundRevision(), own.historyVersion());
            found.add(new AdviceWithInputs(
                    rows.get(i),
                    model,
                    contents.get(i).map(content -> resolved(model, content)).orElse(null)));
        }
        return found;
    }

    /** The statement and the plan of each, in the same order; none where a restore has lost the statement. */
    public List<Optional<Members.Contents>> contents(List<Stored> rows) {
        return members.contents(
                rows.stream().map(Stored::member).toList(),
                rows.stream().map(row -> row.recommendation().inputs()).toList());
    }

    /** Null for one that these rules cannot have advised on: after a restore, another may have taken its revision. */
    private static @Nullable ResolvedStatement resolved(Model model, Members.Contents content) {
        try {
            return ResolvedStatement.of(model.fund(), content.figures());
        } catch (BadInput another) {
            return null;
        }
    }

    public Case of(MemberKey key, long version) {
        Stored stored = recommendations.version(key, version);
        return withInputs(funds.get(key.fund()), List.of(stored)).get(0).toCase();
    }
}
