package advisor.service.recommendation;

import advisor.advice.Case;
import advisor.advice.Engine;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.Recommendation;
import advisor.platform.http.HttpFailure;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Members;
import advisor.service.member.StoredStatement;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;

/** Finds the exact inputs of a recommendation. */
@Singleton
public record Cases(Recommendations recommendations, Funds funds, Models models, Members members) {

    Case of(MemberKey key, long version) {
        Recommendations.Stored stored = recommendations.version(key, version);
        if (stored.restored()) {
            throw new HttpFailure(
                    HttpStatus.GONE,
                    "This version was read back from Kafka after a restore, and its exact inputs are not known.");
        }
        Recommendation.Inputs inputs = stored.recommendation().inputs();
        Engine engine = Engine.named(inputs.engine())
                .orElseThrow(() -> new HttpFailure(
                        HttpStatus.CONFLICT,
                        "This version was issued by engine " + inputs.engine() + ", which only a later release has."));
        Model model = models.at(funds.get(key.fund()), inputs.fundRevision(), inputs.historyVersion());
        StoredStatement statement = members.statement(
                        key.fund(), key.member(), inputs.statementYear(), inputs.statementRevision())
                .orElseThrow(() -> new NotFound("The member has no recommendation of version " + version + "."));
        return new Case(model.fund(), model.history(), key.member(), statement.figures(), engine);
    }
}
