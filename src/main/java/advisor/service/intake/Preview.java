package advisor.service.intake;

import advisor.advice.Statement;
import advisor.advice.Warning;
import advisor.service.fund.Model;
import advisor.service.member.Members;
import advisor.service.recommendation.Difference;
import advisor.service.recommendation.SolveLimit;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Works out what a change would do to the advice, and stores nothing. */
@Singleton
class Preview {
    private static final int MOST_MEMBERS = 5000;
    private static final int STEP = 50;
    private static final Duration LONGEST = Duration.ofSeconds(20);

    private final Members members;
    /** Its own, so that a long dry run does not turn members' what-ifs away. */
    private final SolveLimit limit = new SolveLimit();

    Preview(Members members) {
        this.members = members;
    }

    /**
     * The answer to a dry run.
     *
     * @param sampled the counts are of a sample of {@code members} out of {@code fundMembers}
     * @param warnings of the fund as it would be
     */
    record DryRun(@JsonUnwrapped Difference difference, boolean sampled, long fundMembers, List<Warning> warnings) {}

    DryRun compare(Model before, Model after) {
        return limit.pass(() -> sample(before, after));
    }

    private DryRun sample(Model before, Model after) {
        List<Long> sample = members.sample(before.fund().id(), MOST_MEMBERS);
        long deadline = System.nanoTime() + LONGEST.toNanos();
        Difference difference = Difference.NONE;
        for (int from = 0; from < sample.size() && System.nanoTime() - deadline < 0; from += STEP) {
            difference = members.withKeys(sample.subList(from, Math.min(sample.size(), from + STEP))).stream()
                    .map(member -> {
                        Statement figures = member.standing().figures();
                        return Difference.of(
                                member.id(),
                                before.advisor().advise(figures),
                                after.advisor().advise(figures));
                    })
                    .reduce(difference, Difference::plus);
        }
        long all = members.count(before.fund().id());
        return new DryRun(difference, difference.members() < all, all, after.warnings());
    }
}
