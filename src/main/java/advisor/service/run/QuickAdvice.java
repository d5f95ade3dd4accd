package advisor.service.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import advisor.advice.Advisor;
import advisor.advice.ResolvedStatement;
import advisor.input.BadInput;
import advisor.platform.recovery.Recovery;
import advisor.service.fund.FundState;
import advisor.service.member.Ledgers.InHand;
import advisor.service.member.Member;
import advisor.service.member.Slots;
import advisor.service.member.Versions;
import advisor.service.recommendation.Issuer;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/**
 * Advises on statements in the transaction that stores them, which saves reading them back. That transaction holds locks, so
 * whatever might be slow is left to the {@link StatementQueue}, and so is any member whose advice fails.
 */
@Singleton
public record QuickAdvice(Recovery recovery, Issuer issuer) {
    /** Multiply-adds for one member with no table built: well under a second. Five options at step 0.1 are within it. */
    private static final long MOST_WORK = 10_000_000_000L;

    /** The caller has locked the fund and the members, and writes the claims into the members' rows. */
    public List<Versions.Claim> advise(FundState fund, Advisor advisor, List<InHand> members) {
        if (members.isEmpty() || !fund.issuesAdvice() || !recovery.isChecked() || !isQuick(advisor)) {
            return List.of();
        }
        Map<Long, ResolvedStatement> statements =
                members.stream().collect(toMap(each -> each.member().key(), InHand::resolved));
        List<Member> quick = members.stream()
                .map(InHand::member)
                .filter(member -> !Slots.needsOwnPass(member.slot()))
                .toList();
        Batch batch = Batch.solve(advisor, quick, member -> requireNonNull(statements.get(member.key())));
        return issuer.issueAtOnce(fund, batch.solved());
    }

    private static boolean isQuick(Advisor advisor) {
        try {
            return advisor.mostWork() <= MOST_WORK;
        } catch (BadInput noAllocation) {
            // The statements are sound, though the fund allows nothing in the coming year.
            return false;
        }
    }
}
