package advisor.sheet.members;

import advisor.advice.StatementEvent;
import advisor.json.Json;
import advisor.json.StatementJson;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of one member and year come to. With neither a statement nor a fault, they change nothing.
 *
 * @param row the first of them
 * @param members 0 for a row whose member an earlier entry has counted
 * @param money their balances, as far as those can be read
 * @param fault names the rows
 */
public record Entry(
        int row,
        int rows,
        int members,
        BigDecimal money,
        @Nullable StatementEvent statement,
        @Nullable String fault) {
    /** Equal for two statements that say the same. */
    String content() {
        return statement == null ? "" : Json.write(StatementJson.write(statement));
    }
}
