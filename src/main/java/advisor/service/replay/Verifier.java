package advisor.service.replay;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Engine;
import advisor.input.NotFound;
import advisor.json.Recommendation;
import advisor.service.fund.FundState;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.member.Members.Contents;
import advisor.service.recommendation.Cases;
import advisor.service.recommendation.Difference;
import advisor.service.recommendation.Recommendations;
import advisor.service.recommendation.Recommendations.Found;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves again, and holds the result against what is stored. */
@Singleton
record Verifier(Recommendations recommendations, Members members, Cases cases, Models models) {

    private record ModelKey(int revision, int history, String engine) {
        static ModelKey of(Stored stored) {
            Recommendation.Inputs inputs = stored.recommendation().inputs();
            return new ModelKey(inputs.fundRevision(), inputs.historyVersion(), inputs.engine());
        }
    }

    /** Recomputes every version of these members from its own inputs, under the engine that issued it. */
    Verification verify(FundState fund, List<Long> keys) {
        List<Found> rows = recommendations.ofMembers(keys, false);
        Map<ModelKey, Optional<Advisor>> advisors = new HashMap<>();
        rows.stream()
                .map(Found::stored)
                .filter(Objects::nonNull)
                .forEach(stored -> advisors.computeIfAbsent(ModelKey.of(stored), versions -> advisor(fund, versions)));
        List<Stored> told =
                rows.stream().map(Found::stored).filter(Objects::nonNull).toList();
        Iterator<Optional<Contents>> contents = cases.contents(told).iterator();
        List<Optional<Contents>> statements = rows.stream()
                .map(row -> row.stored() == null ? Optional.<Contents>empty() : contents.next())
                .toList();
        return IntStream.range(0, rows.size())
                .parallel()
                .mapToObj(i -> verify(rows.get(i), statements.get(i), advisors))
                .reduce(Verification.NONE, Verification::plus);
    }

    /** The members' current advice against a solve of their standing statements under {@code model}. */
    Difference compare(Model model, List<Long> keys) {
        Map<Long, Member> standing =
                members.withKeys(keys).stream().collect(Collectors.toMap(Member::key, member -> member));
        return recommendations.ofMembers(keys, true).parallelStream()
                .map(row -> {
                    Stored stored = row.stored();
                    Member member = stored == null ? null : standing.get(stored.member());
                    return stored == null || member == null
                            ? Difference.NONE
                            : Difference.trying(() -> Difference.of(
                                    member.id(),
                                    stored.recommendation().advice(),
                                    model.advisor().advise(member.figures())));
                })
                .reduce(Difference.NONE, Difference::plus);
    }

    private static Verification verify(
            Found row, Optional<Contents> statement, Map<ModelKey, Optional<Advisor>> advisors) {
        Stored stored = row.stored();
        if (stored == null) {
            return Verification.mismatch(row, null, null);
        }
        Recommendation.Inputs inputs = stored.recommendation().inputs();
        if (stored.restored() || Engine.named(inputs.engine()).isEmpty()) {
            return Verification.UNVERIFIED;
        }
        Advice told = stored.recommendation().advice();
        Advice again = advisors.getOrDefault(ModelKey.of(stored), Optional.empty())
                .flatMap(advisor -> statement.map(content -> recompute(advisor, content)))
                .orElse(null);
        return told.equals(again) ? Verification.MATCH : Verification.mismatch(row, told, again);
    }

    private static @Nullable Advice recompute(Advisor advisor, Contents statement) {
        try {
            return advisor.advise(statement.figures());
        } catch (RuntimeException damaged) {
            return null;
        }
    }

    private Optional<Advisor> advisor(FundState fund, ModelKey versions) {
        try {
            return Engine.named(versions.engine())
                    .map(models.at(fund, versions.revision(), versions.history())
                            .advisor()::on);
        } catch (NotFound noSuchRevision) {
            return Optional.empty();
        }
    }
}
