package advisor.service.recommendation;

import advisor.advice.Advisor;
import advisor.advice.ResolvedStatement;
import advisor.advice.Status;
import advisor.input.MemberKey;
import advisor.platform.db.Database;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import advisor.service.member.Member;
import advisor.service.member.TallyGroup;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps each tally group's sums up to date as advice is stored, ended and erased. {@link TallyReader} checks them. */
@Singleton
public record Tallies(
        Database database, TallyRows rows, Recommendations recommendations, Cases cases, Funds funds, Models models) {
    /** Advice that is being stored, and the member as they were before. */
    record Issued(Stored stored, Member member, ResolvedStatement resolved) {}

    /** In the transaction that stores the advice. */
    void add(FundState fund, @Nullable UUID run, List<Issued> batch) {
        Advisor advisor = models.current(fund).advisor();
        TallyGroup current = TallyGroup.of(fund.generation());
        AdviceSums advised = new AdviceSums();
        AdviceSums retired = new AdviceSums();
        for (Issued issued : batch) {
            (issued.stored().recommendation().advice().status() == Status.RETIRED ? retired : advised)
                    .count(issued.stored(), advisor, issued.resolved());
        }
        List<Stored> replaced = new ArrayList<>();
        for (TallyGroup group : List.of(TallyGroup.RETIRED, current)) {
            List<Member> before = batch.stream()
                    .map(Issued::member)
                    .filter(member -> group.equals(member.group()))
                    .toList();
            List<Stored> gone = before.isEmpty()
                    ? List.of()
                    : recommendations.find(
                            before.stream().map(Member::key).toList(),
                            before.stream().map(Member::lastVersion).toList());
            rows.add(
                    fund.id(),
                    group,
                    new AdviceSums()
                            .add(group.equals(current) ? advised : retired)
                            .subtract(count(fund, gone)));
            replaced.addAll(gone);
        }
        // A run that advises a member twice is left to be counted from its advice.
        if (run != null
                && replaced.stream()
                        .noneMatch(gone -> run.equals(gone.recommendation().run()))) {
            rows.add(fund.id(), TallyGroup.of(run), advised.add(retired));
        }
    }

    /** Takes these members' current advice out, before it ends. */
    void end(String fund, Long[] keys) {
        String sql =
                "select %s, array_agg(key) from member where key = any(?) and current_version is not null group by 1"
                        .formatted(TallyGroup.OF_MEMBER);
        database.probe(
                        sql,
                        row -> Map.entry(TallyGroup.of(row.getLong(1)), List.of((Long[])
                                row.getArray(2).getArray())),
                        (Object) keys)
                .forEach(members -> funds.find(fund).ifPresent(state -> {
                    List<Stored> gone = recommendations.ofMembers(members.getValue(), true).stream()
                            .map(Recommendations.Found::stored)
                            .filter(Objects::nonNull)
                            .toList();
                    rows.add(fund, members.getKey(), new AdviceSums().subtract(count(state, gone)));
                }));
    }

    /** Before a member is erased, under the fund's exclusive lock. It leaves no sum that has their figures in it. */
    public void erase(MemberKey member) {
        database.first(
                        "select key from member where fund = ? and id = ?",
                        row -> row.getLong(1),
                        member.fund(),
                        member.member())
                .ifPresent(key -> {
                    end(member.fund(), new Long[] {key});
                    forgetEarlier(member.fund());
                    rows.deleteRunsOf(member.fund(), key);
                });
    }

    /** The sums of earlier generations still hold those whom a run has moved on. */
    public void forgetEarlier(String fund) {
        rows.deleteEarlierGenerations(fund);
    }

    private AdviceSums count(FundState fund, List<Stored> advice) {
        return new AdviceSums().count(cases.withInputs(fund, advice));
    }
}
