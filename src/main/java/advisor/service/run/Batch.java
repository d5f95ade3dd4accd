package advisor.service.run;

import advisor.advice.Advisor;
import advisor.advice.ResolvedStatement;
import advisor.input.BadInput;
import advisor.service.member.Member;
import advisor.service.recommendation.Issuer.Solved;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The advice for the first of some members. */
record Batch(List<Solved> solved, List<Failure> failures) {
    /** Slow members end a batch early, so that it is stored long before its worker is taken for dead. */
    private static final Duration LONGEST = Duration.ofSeconds(1);

    record Failure(long member, String reason) {}

    static Batch solve(Advisor advisor, List<Member> members) {
        return solve(advisor, members, member -> ResolvedStatement.of(advisor.fund(), member.figures()));
    }

    static Batch solve(Advisor advisor, List<Member> members, Function<Member, ResolvedStatement> statements) {
        return solve(members, member -> {
            ResolvedStatement resolved = statements.apply(member);
            return new Solved(member, resolved, advisor.advise(advisor.position(resolved)));
        });
    }

    /** One member whose advice throws does not stop the others. A lack of memory is no fault of theirs: it is thrown, and they stay queued. */
    static Batch solve(List<Member> members, Function<Member, Solved> solver) {
        Batch batch = new Batch(new ArrayList<>(), new ArrayList<>());
        long deadline = System.nanoTime() + LONGEST.toNanos();
        for (Member member : members) {
            try {
                batch.solved.add(solver.apply(member));
            } catch (RuntimeException | StackOverflowError | AssertionError failure) {
                batch.failures.add(new Failure(
                        member.key(), failure instanceof BadInput bad ? bad.getMessage() : failure.toString()));
            }
            if (System.nanoTime() - deadline > 0) {
                break;
            }
        }
        return batch;
    }

    /** How many members it got through. */
    int size() {
        return solved.size() + failures.size();
    }
}
