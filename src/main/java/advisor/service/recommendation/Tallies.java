package advisor.service.recommendation;

import advisor.advice.Advisor;
import advisor.advice.Plan;
import advisor.advice.Status;
import advisor.input.MemberKey;
import advisor.json.Json;
import advisor.platform.db.Database;
import advisor.report.Counter;
import advisor.report.Tally;
import advisor.service.fund.FundState;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import advisor.service.member.Cohort;
import advisor.service.member.Member;
import advisor.service.recommendation.Cases.Grounded;
import advisor.service.recommendation.Recommendations.Stored;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the sums of each cohort's advice as it is stored. No answer rests on their being kept up: reading holds their
 * fingerprint against the advice's own, and counts again where the two differ, as after an upgrade or a restore.
 */
@Singleton
public record Tallies(Database database, Recommendations recommendations, Cases cases, Funds funds, Models models) {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final long OF_KEY = 1_103_515_245;
    private static final long OF_VERSION = 1_664_525;
    private static final int KEYS_AT_ONCE = 5000;

    /** A tally, and the sum of its advice's fingerprints. */
    private static final class Part {
        final Tally added = new Tally();
        final Map<Advisor, Counter> counters = new HashMap<>();
        long fingerprint;
        /** It has advice whose statement may still come back, and would then count otherwise. */
        boolean unsure;

        void count(Stored stored, Advisor advisor, @Nullable Plan plan) {
            counters.computeIfAbsent(advisor, Counter::new)
                    .count(stored.recommendation().advice(), plan);
            long mixed =
                    (stored.member() % PRIME * OF_KEY + stored.recommendation().version() % PRIME * OF_VERSION) % PRIME;
            fingerprint += mixed * mixed % PRIME;
            unsure |= stored.restored();
        }

        List<Tally.Sum> sums() {
            counters.values().forEach(counter -> added.add(counter.tally().sums()));
            counters.clear();
            return added.sums();
        }

        Part add(Part other, int sign) {
            if (sign > 0) {
                added.add(other.sums());
            } else {
                added.subtract(other.sums());
            }
            fingerprint += sign * other.fingerprint;
            return this;
        }
    }

    /** A cohort as the advice itself has it. */
    private record Found(Cohort cohort, long fingerprint, long firstKey, long lastKey) {}

    /** Advice that is being stored, and the member as they were before. */
    record Issued(Stored stored, Member member, Plan plan) {}

    /** In the transaction that stores the advice. */
    void add(FundState fund, @Nullable UUID run, List<Issued> batch) {
        Advisor advisor = models.current(fund).advisor();
        Cohort current = Cohort.of(fund.generation());
        Part advised = new Part();
        Part retired = new Part();
        for (Issued issued : batch) {
            (issued.stored().recommendation().advice().status() == Status.RETIRED ? retired : advised)
                    .count(issued.stored(), advisor, issued.plan());
        }
        List<Stored> replaced = new ArrayList<>();
        for (Cohort cohort : List.of(Cohort.RETIRED, current)) {
            List<Member> before = batch.stream()
                    .map(Issued::member)
                    .filter(member -> cohort.equals(member.cohort()))
                    .toList();
            List<Stored> gone = before.isEmpty()
                    ? List.of()
                    : recommendations.find(
                            before.stream().map(Member::key).toList(),
                            before.stream().map(Member::lastVersion).toList());
            store(
                    fund.id(),
                    cohort,
                    new Part()
                            .add(cohort.equals(current) ? advised : retired, 1)
                            .add(count(fund, gone, new Part()), -1));
            replaced.addAll(gone);
        }
        // A run that advises a member twice is left to be counted from its advice.
        if (run != null
                && replaced.stream()
                        .noneMatch(gone -> run.equals(gone.recommendation().run()))) {
            store(fund.id(), Cohort.of(run), advised.add(retired, 1));
        }
    }

    /** Takes these members' current advice out, before it ends. */
    void end(String fund, Long[] keys) {
        String sql =
                "select %s, array_agg(key) from member where key = any(?) and current_version is not null group by 1"
                        .formatted(Cohort.OF_MEMBER);
        database.probe(
                        sql,
                        row -> Map.entry(Cohort.of(row.getLong(1)), List.of((Long[])
                                row.getArray(2).getArray())),
                        (Object) keys)
                .forEach(members -> funds.find(fund).ifPresent(state -> {
                    List<Stored> gone = recommendations.ofMembers(members.getValue(), true).stream()
                            .map(Recommendations.Found::stored)
                            .filter(Objects::nonNull)
                            .toList();
                    store(fund, members.getKey(), new Part().add(count(state, gone, new Part()), -1));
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
                    database.execute(
                            "delete from tally where fund = ? and run in (select run from recommendation where member = ?)",
                            member.fund(),
                            key);
                });
    }

    /** The sums of earlier generations still hold those whom a run has moved on. */
    public void forgetEarlier(String fund) {
        database.execute("""
        delete from tally where id in (select id from tally where fund = ? and generation >= 0
            and generation < (select generation from fund where id = tally.fund) for update skip locked)""", fund);
    }

    /** Of the fund's current advice, or of one run's, at one moment. */
    public Tally read(String fund, @Nullable UUID run) {
        Map<Cohort, Part> mended = new HashMap<>();
        Tally all = database.snapshot(() -> {
            FundState state = funds.get(fund);
            Tally sum = new Tally();
            for (Found found : find(fund, run)) {
                Part part = rows("select fingerprint, sums from tally where %s", fund, found.cohort());
                if (part.fingerprint != found.fingerprint()) {
                    Part kept = part;
                    part = recount(state, found);
                    if (!part.unsure) {
                        // As a difference, which stays right beside what has been stored since that moment.
                        mended.put(found.cohort(), new Part().add(part, 1).add(kept, -1));
                    }
                }
                sum.add(part.sums());
            }
            return sum;
        });
        mended.forEach((cohort, difference) -> database.inTransaction(() -> store(fund, cohort, difference)));
        return all;
    }

    private List<Found> find(String fund, @Nullable UUID run) {
        String rows = run == null
                ? "select %s as cohort, key, current_version as version from member where fund = ? and current_version is not null"
                        .formatted(Cohort.OF_MEMBER)
                : "select 0 as cohort, member as key, version from recommendation where run = ?";
        String mixed = "((key %% %1$d * %2$d + version %% %1$d * %3$d) %% %1$d)".formatted(PRIME, OF_KEY, OF_VERSION);
        return database.list(
                "select cohort, sum(%1$s * %1$s %% %2$d), min(key), max(key) from (%3$s) advice group by 1"
                        .formatted(mixed, PRIME, rows),
                row -> new Found(
                        run == null ? Cohort.of(row.getLong(1)) : Cohort.of(run),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4)),
                run == null ? fund : run);
    }

    private Part recount(FundState fund, Found found) {
        Part part = new Part();
        for (long key = found.firstKey(); key <= found.lastKey(); key += KEYS_AT_ONCE) {
            count(fund, recommendations.ofCohort(fund.id(), found.cohort(), key, key + KEYS_AT_ONCE - 1), part);
        }
        part.fingerprint = found.fingerprint();
        return part;
    }

    private Part count(FundState fund, List<Stored> rows, Part into) {
        for (Grounded each : rows.isEmpty() ? List.<Grounded>of() : cases.ground(fund, rows)) {
            into.count(each.stored(), each.advisor(), each.plan());
        }
        return into;
    }

    /** Folds the cohort's rows into one, but for any that another transaction has in hand: no one waits here. */
    private void store(String fund, Cohort cohort, Part more) {
        if (more.fingerprint != 0) {
            Part part = rows(
                            "delete from tally where id in (select id from tally where %s for update skip locked) returning fingerprint, sums",
                            fund, cohort)
                    .add(more, 1);
            database.execute(
                    "insert into tally (fund, run, generation, fingerprint, sums) values (?, ?::uuid, ?::bigint, ?, ?)",
                    fund,
                    cohort.run(),
                    cohort.generation(),
                    part.fingerprint,
                    Json.write(part.sums()));
        }
    }

    private Part rows(String sql, String fund, Cohort cohort) {
        Part sum = new Part();
        database.list(
                        sql.formatted("fund = ? and (run = ?::uuid or generation = ?::bigint)"),
                        row -> Map.entry(row.getLong(1), row.getString(2)),
                        fund,
                        cohort.run(),
                        cohort.generation())
                .forEach(row -> {
                    sum.fingerprint += row.getKey();
                    sum.added.add(List.of(Json.read(row.getValue(), Tally.Sum[].class)));
                });
        return sum;
    }
}
