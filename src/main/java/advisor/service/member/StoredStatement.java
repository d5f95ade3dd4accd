package advisor.service.member;

import advisor.advice.Statement;
import advisor.input.MemberKey;
import advisor.json.Json;
import advisor.json.StatementJson;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.data.annotation.MappedEntity;

/**
 * A statement on record.
 *
 * @param content as {@link StatementJson#content} writes it
 */
@MappedEntity("statement")
public record StoredStatement(int year, int revision, boolean closed, boolean withdrawn, String content) {
    public Statement figures() {
        return StatementJson.figures(content);
    }

    public String etag() {
        return "\"" + year + "-" + revision + "\"";
    }

    /** As it could be sent again. */
    public ObjectNode json(MemberKey of) {
        return json(of, revision, content);
    }

    static ObjectNode json(MemberKey of, int revision, String content) {
        ObjectNode node = Json.MAPPER.createObjectNode().put("fund", of.fund()).put("member", of.member());
        node.setAll((ObjectNode) Json.parse(content));
        return node.put("revision", revision);
    }
}
