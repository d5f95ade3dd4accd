package advisor.service.member;

import advisor.advice.Plan;
import advisor.json.Json;
import advisor.json.PlanJson;

/**
 * A plan on record.
 *
 * @param content as {@link PlanJson#write} writes it
 */
public record StoredPlan(int revision, String content) {

    public Plan read() {
        return PlanJson.read(Json.parse(content));
    }
}
