package advisor.service.member;

import advisor.advice.Statement;
import advisor.json.Json;
import advisor.json.StatementJson;
import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * A statement on record.
 *
 * @param content as {@link StatementJson#content} writes it
 */
public record StoredStatement(int year, int revision, boolean closed, boolean withdrawn, String content) {
    public Statement figures() {
        return StatementJson.figures(content);
    }

    public String etag() {
        return "\"" + year + "-" + revision + "\"";
    }

    /** As it could be sent again. */
    public ObjectNode json(String fund, String member) {
        ObjectNode node = Json.MAPPER.createObjectNode().put("fund", fund).put("member", member);
        node.setAll((ObjectNode) Json.parse(content));
        return node.put("revision", revision);
    }
}
