package advisor.service.intake;

import advisor.advice.Statement;
import advisor.advice.Warning;
import advisor.platform.http.Client;
import advisor.service.fund.Model;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.recommendation.Difference;
import advisor.service.recommendation.SolveLimit;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what a change would do to the advice, and stores nothing. */
@Singleton
public class Preview {
    private static final int MOST_MEMBERS = 5000;
    private static final int STEP = 500;
    /** Leaves time to sum up within 20 seconds. */
    private static final Duration LONGEST = Duration.ofSeconds(14);

    private final Members members;
    /** Its own, so that a long dry run does not turn members' what-ifs away. Funds take turns at it. */
    private final SolveLimit limit = new SolveLimit();

    Preview(Members members) {
        this.members = members;
    }

    /**
     * The answer to a dry run.
     *
     * @param sampled the counts and the money are of a sample of {@code members} out of {@code fundMembers}
     * @param warnings of the fund as it would be, or of the figures
     * @param note why figures would start no run
     */
    record DryRun(
            @JsonUnwrapped Difference difference,
            boolean sampled,
            long fundMembers,
            List<Warning> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String note) {

        /** For a caller who may not read members. */
        DryRun anonymous() {
            return new DryRun(difference.withoutExamples(), sampled, fundMembers, warnings, note);
        }
    }

    DryRun compare(Model before, Model after, List<Warning> warnings, @Nullable String note) {
        List<Difference> sample = sample(
                before.fund().id(),
                member -> Difference.trying(() -> {
                    Statement figures = member.figures();
                    return Difference.of(
                            member.id(),
                            before.advisor().advise(figures),
                            after.advisor().advise(figures));
                }));
        long all = members.count(before.fund().id());
        return new DryRun(
                sample.stream().reduce(Difference.NONE, Difference::plus), sample.size() < all, all, warnings, note);
    }

    /** Works on the fund's members in a fixed shuffled order, so that wherever it stops, they are a fair sample. */
    public <T> List<T> sample(String fund, Function<Member, T> work) {
        long deadline = System.nanoTime() + LONGEST.toNanos();
        return limit.pass(fund, () -> {
            List<Long> keys = members.sample(fund, MOST_MEMBERS);
            List<T> results = new ArrayList<>();
            for (int from = 0; from < keys.size(); from += STEP) {
                List<Long> step = keys.subList(from, Math.min(keys.size(), from + STEP));
                Map<Long, Member> found =
                        members.withKeys(step).stream().collect(Collectors.toMap(Member::key, member -> member));
                for (Member member :
                        step.stream().map(found::get).filter(Objects::nonNull).toList()) {
                    Client.checkWaiting();
                    results.add(work.apply(member));
                    if (System.nanoTime() - deadline > 0) {
                        return results;
                    }
                }
            }
            return results;
        });
    }
}
