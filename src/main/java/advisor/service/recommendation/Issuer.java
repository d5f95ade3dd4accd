package advisor.service.recommendation;

import static java.util.Objects.requireNonNull;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.ResolvedStatement;
import advisor.input.MemberKey;
import advisor.json.Cause;
import advisor.json.Recommendation;
import advisor.platform.db.Database;
import advisor.platform.outbox.Entry;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.ServiceTable;
import advisor.service.fund.FundState;
import advisor.service.member.Ledgers;
import advisor.service.member.Member;
import advisor.service.member.StoredPlan;
import advisor.service.member.StoredStatement;
import advisor.service.member.Versions;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stores advice and queues it for the topic. Advice is stored only under the member's row lock, and only if the fund's
 * generation and the member's counter are both still current and that pair is not yet advised on. That one rule makes
 * repeats harmless, and drops what a newer input has overtaken.
 */
@Singleton
public record Issuer(
        Database database,
        Recommendations recommendations,
        Versions versions,
        ServiceTable service,
        Tallies tallies,
        Outbox outbox,
        AdvicePublisher publisher) {

    /** Advice that is not stored yet. */
    public record Solved(Member member, ResolvedStatement resolved, Advice advice) {
        /** A retired member whose figures and plan are as they were gets no new version. */
        private Versions.Claim claim(long floor) {
            String figures = AdviceColumns.retired(advice);
            StoredPlan plan = member.plan();
            String retired = figures == null || plan == null ? figures : figures + " plan " + plan.revision();
            boolean told = retired != null && retired.equals(member.retired());
            return new Versions.Claim(member, advice, told ? null : Math.max(member.lastVersion(), floor) + 1, retired);
        }
    }

    /** The caller's transaction holds the fund's lock, and has seen that {@code fund} is still its state. */
    public void issue(FundState fund, List<Solved> batch, Cause cause, @Nullable UUID run) {
        store(fund, batch, versions.claim(fund.generation(), claims(batch)), cause, run);
    }

    /** The same on new statements, whose members the caller has locked. The caller writes the claims into their rows. */
    public List<Versions.Claim> issueAtOnce(FundState fund, List<Solved> batch) {
        List<Versions.Claim> claims = claims(batch);
        store(fund, batch, claims, Cause.STATEMENT, null);
        return claims;
    }

    private List<Versions.Claim> claims(List<Solved> batch) {
        long floor = service.row().versionFloor();
        return batch.stream().map(solved -> solved.claim(floor)).toList();
    }

    private void store(
            FundState fund, List<Solved> batch, List<Versions.Claim> claimed, Cause cause, @Nullable UUID run) {
        Instant now = database.now();
        // One secure draw for the batch, since such draws are slow and take turns.
        UUID drawn = UUID.randomUUID();
        Map<Long, ResolvedStatement> statements = batch.stream()
                .collect(Collectors.toMap(solved -> solved.member().key(), Solved::resolved));
        List<Tallies.Issued> counted = new ArrayList<>();
        for (Versions.Claim claim : claimed) {
            Member member = claim.member();
            Long version = claim.version();
            if (version != null) {
                StoredStatement standing = member.standing();
                StoredPlan plan = member.plan();
                Recommendation.Inputs inputs = new Recommendation.Inputs(
                        fund.revision(),
                        fund.historyVersion(),
                        standing.year(),
                        standing.revision(),
                        Advisor.ENGINE,
                        plan == null ? null : plan.revision());
                Recommendation recommendation = new Recommendation(
                        new UUID(drawn.getMostSignificantBits(), drawn.getLeastSignificantBits() ^ counted.size()),
                        fund.id(),
                        member.id(),
                        version,
                        claim.advice(),
                        inputs,
                        cause,
                        run,
                        now);
                counted.add(new Tallies.Issued(
                        new Stored(member.key(), recommendation, false),
                        member,
                        requireNonNull(statements.get(member.key()))));
            }
        }
        List<Stored> issued = counted.stream().map(Tallies.Issued::stored).toList();
        recommendations.add(issued);
        tallies.add(fund, run, counted);
        Entry entry = new Entry(
                Entry.Kind.RECOMMENDATIONS,
                issued.stream().map(Stored::member).toList(),
                issued.stream().map(stored -> stored.recommendation().version()).toList(),
                List.of());
        outbox.add(entry);
        database.afterCommit(() -> publisher.issued(entry, issued));
    }

    /** Ends the advice of members whom the caller has locked. */
    public void tombstone(String fund, List<Ledgers.Change> ended) {
        if (!ended.isEmpty()) {
            Long[] keys = ended.stream().map(Ledgers.Change::key).toArray(Long[]::new);
            tallies.end(fund, keys);
            database.byIndex(() -> {
                recommendations.lapse(keys);
                return versions.end(keys);
            });
            outbox.add(Entry.ofKeys(
                    Entry.Kind.TOMBSTONES,
                    ended.stream()
                            .map(member -> new MemberKey(fund, member.id()))
                            .toList()));
        }
    }
}
