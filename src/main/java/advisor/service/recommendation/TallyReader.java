package advisor.service.recommendation;

import advisor.platform.db.Database;
import advisor.report.Tally;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.member.TallyGroup;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Reads a fund's sums. No answer rests on their having been kept up: each group's fingerprint is held against that of the
 * advice itself, and the group is counted again where the two differ, as after an upgrade or a restore.
 */
@Singleton
public record TallyReader(
        Database database, TallyRows rows, Recommendations recommendations, Cases cases, Funds funds) {
    private static final int KEYS_AT_ONCE = 5000;

    /** A group as the advice itself has it. */
    private record Found(TallyGroup group, long fingerprint, long firstKey, long lastKey) {}

    /** Of the fund's current advice, or of one run's, at one moment. */
    public Tally read(String fund, @Nullable UUID run) {
        Map<TallyGroup, AdviceSums> mended = new HashMap<>();
        Tally all = database.snapshot(() -> {
            FundState state = funds.get(fund);
            Tally sum = new Tally();
            for (Found found : find(fund, run)) {
                AdviceSums kept = rows.read(fund, found.group());
                AdviceSums right = kept.fingerprint == found.fingerprint() ? kept : recount(state, found);
                if (kept.fingerprint != right.fingerprint && !right.unsure) {
                    // As a difference, which stays right beside what has been stored since that moment.
                    mended.put(found.group(), new AdviceSums().add(right).subtract(kept));
                }
                sum.add(right.sums());
            }
            return sum;
        });
        mended.forEach((group, difference) -> database.inTransaction(() -> rows.add(fund, group, difference)));
        return all;
    }

    private List<Found> find(String fund, @Nullable UUID run) {
        String advice = run == null
                ? "select %s as generation, key, current_version as version from member where fund = ? and current_version is not null"
                        .formatted(TallyGroup.OF_MEMBER)
                : "select 0 as generation, member as key, version from recommendation where run = ?";
        return database.list(
                "select generation, %s, min(key), max(key) from (%s) advice group by 1"
                        .formatted(AdviceSums.FINGERPRINT, advice),
                row -> new Found(
                        run == null ? TallyGroup.of(row.getLong(1)) : TallyGroup.of(run),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4)),
                run == null ? fund : run);
    }

    private AdviceSums recount(FundState fund, Found found) {
        AdviceSums sums = new AdviceSums();
        for (long key = found.firstKey(); key <= found.lastKey(); key += KEYS_AT_ONCE) {
            sums.count(cases.withInputs(
                    fund, recommendations.ofGroup(fund.id(), found.group(), key, key + KEYS_AT_ONCE - 1)));
        }
        sums.fingerprint = found.fingerprint();
        return sums;
    }
}
