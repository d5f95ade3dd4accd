package advisor.service.member;

import advisor.advice.Plan;
import advisor.input.MemberKey;
import advisor.input.Origin;
import advisor.json.Json;
import advisor.json.PlanJson;
import advisor.platform.db.Database;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Members' own plans. Every revision stays on record, and the member's row names the one that stands. */
@Singleton
public record Plans(Database database) {
    private static final String OF_MEMBER =
            "select p.* from member m join plan p on p.member = m.key where m.fund = ? and m.id = ? ";

    /**
     * One change of a plan, with who made it and when.
     *
     * @param plan null where the plan was removed
     */
    public record Revision(int revision, @Nullable ObjectNode plan, String source, String sender, Instant savedAt) {

        public @Nullable Plan read() {
            return plan == null ? null : PlanJson.read(plan);
        }

        public String etag() {
            return "\"" + revision + "\"";
        }

        /** As it could be sent again. */
        public ObjectNode json() {
            return (plan == null ? Json.MAPPER.createObjectNode() : plan.deepCopy())
                    .put("revision", revision)
                    .put("savedAt", savedAt.toString());
        }
    }

    /** None for a member who is closed, though theirs counts again if they come back. */
    public Optional<Revision> standing(MemberKey of) {
        return database.first(
                OF_MEMBER + "and p.revision = m.plan_revision and m.slot is not null",
                Plans::revision,
                of.fund(),
                of.member());
    }

    List<Revision> newest(MemberKey of, long before, int rows) {
        return database.list(
                OF_MEMBER + "and p.revision < ? order by p.revision desc limit ?",
                Plans::revision,
                of.fund(),
                of.member(),
                before,
                rows);
    }

    /** Locks the row of a member who is open, in a transaction that holds the fund's lock. */
    public Optional<Ledgers.Change> lock(MemberKey of) {
        return database.first(
                "select key, slot from member where fund = ? and id = ? and slot is not null for update",
                row -> new Ledgers.Change(row.getLong("key"), of.member(), row.getInt("slot")),
                of.fund(),
                of.member());
    }

    /** Adds a revision for a member who is locked, which makes their advice due. A null removes their plan. */
    public Revision save(long key, @Nullable Plan plan, Origin origin) {
        String sql = """
                with added as (
                    insert into plan (member, revision, content, source, sender)
                    select ?, coalesce(max(revision), 0) + 1, ?, ?, ? from plan where member = ? returning *)
                update member m
                set counter = counter + 1, plan_revision = case when content is not null then revision end
                from added where m.key = added.member returning added.*""";
        String content = plan == null ? null : Json.write(PlanJson.write(plan));
        return database.first(sql, Plans::revision, key, content, origin.source(), origin.sender(), key)
                .orElseThrow();
    }

    private static Revision revision(ResultSet row) throws SQLException {
        String content = row.getString("content");
        return new Revision(
                row.getInt("revision"),
                content == null ? null : (ObjectNode) Json.parse(content),
                row.getString("source"),
                row.getString("sender"),
                Database.instant(row, "saved_at"));
    }
}
