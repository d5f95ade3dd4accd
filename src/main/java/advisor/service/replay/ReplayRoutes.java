package advisor.service.replay;

import advisor.advice.Fund;
import advisor.advice.History;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.json.Fields;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.json.Step;
import advisor.platform.db.Database;
import advisor.platform.http.HttpFailure;
import advisor.platform.loops.Loops;
import advisor.platform.outbox.Outbox;
import advisor.platform.recovery.Recovery;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Audit;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Model;
import advisor.service.fund.Models;
import advisor.service.intake.FundIntake;
import advisor.service.member.Erasures;
import advisor.service.member.Member;
import advisor.service.member.Members;
import advisor.service.recommendation.Difference;
import advisor.service.replay.Republisher.Republished;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the replay commands call. Each answer is a step: post again with its next as the cursor, until there is none. */
@Controller("/v1")
@Secured(Role.OPERATOR)
record ReplayRoutes(
        Database database,
        Funds funds,
        Models models,
        Members members,
        FundIntake intake,
        Sweep sweep,
        Verifier verifier,
        Republisher republisher,
        Restorer restorer,
        Erasures erasures,
        Outbox outbox,
        Audit audit,
        Loops loops) {
    private static final int LARGEST_SAMPLE = 10_000;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Recomputes stored advice from its stored inputs: of all members, or of a fixed sample of them. */
    @Post("/funds/{fund}/replay/verify")
    Step<Verification> verify(String fund, @QueryValue @Nullable String cursor, @QueryValue @Nullable Integer sample) {
        FundState state = funds.get(fund);
        if (sample == null) {
            return sweep.step(fund, cursor, Verification.NONE, (sum, keys) -> sum.plus(verifier.verify(state, keys)));
        }
        if (Checks.atLeast("sample", sample, 1) > LARGEST_SAMPLE) {
            throw new BadInput(
                    "sample", "is above the limit of " + LARGEST_SAMPLE + ". Leave it out to check everyone.");
        }
        List<Long> keys = members.withKeys(members.sample(fund, sample)).stream()
                .map(Member::key)
                .toList();
        return new Step<>(verifier.verify(state, keys), keys.size(), (long) keys.size(), null);
    }

    /** Compares current advice with a fresh solve. The body may name another definition, or a historyVersion. */
    @Post("/funds/{fund}/replay/diff")
    @RequestBody(content = @Content(schema = @Schema(ref = "diff")))
    Step<Difference> diff(String fund, @QueryValue @Nullable String cursor, @Body byte[] body) {
        FundState state = funds.get(fund);
        Model current = models.current(state);
        Fields asked = Fields.of(Json.parse(body), Set.of("definition", "historyVersion"));
        History history = models.withHistory(
                        state, asked.optional("historyVersion", Fields::integer, state.historyVersion()))
                .history();
        Fund definition = asked.optional("definition", json -> FundJson.read(json, fund), current.fund());
        intake.checkChange(current, definition);
        Model other = models.of(definition, history);
        return sweep.step(fund, cursor, Difference.NONE, (sum, keys) -> sum.plus(verifier.compare(other, keys)));
    }

    /** Sends every current recommendation and tombstone again. The last step ends when all are in Kafka. */
    @Post("/funds/{fund}/replay/republish")
    Step<Republished> republish(Caller caller, String fund, @QueryValue @Nullable String cursor) {
        if (funds.get(fund).behind()) {
            throw new HttpFailure(HttpStatus.CONFLICT, Recovery.ADVICE);
        }
        if (cursor == null) {
            database.inTransaction(() -> {
                audit.record(fund, "republish", "", caller.origin());
                erasures.republish();
            });
        }
        Step<Republished> step = sweep.step(fund, cursor, Republished.NONE, (sum, keys) -> {
            await(() -> !outbox.isFull());
            return sum.plus(republisher.queue(fund, keys, false));
        });
        if (step.next() == null) {
            await(outbox.publishedToHere());
        }
        return step;
    }

    /** After a database restore: applies erasures, stores lost advice, reads missed inputs, and runs once. */
    @Post("/replay/restore")
    Step<Restorer.Restored> restore(Caller caller, @QueryValue @Nullable String cursor) {
        return restorer.step(cursor, caller.origin());
    }

    private void await(BooleanSupplier relayed) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!relayed.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0 || !loops.running()) {
                throw new HttpFailure(
                        HttpStatus.SERVICE_UNAVAILABLE, "Kafka is not taking records. Try again when it is back.");
            }
            loops.pause(Duration.ofMillis(20));
        }
    }
}
