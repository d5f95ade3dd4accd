package advisor.json;

import advisor.outlook.Summary;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of an export. The age and the holdings are null where a restore has lost the statement.
 *
 * @param age at the end of the advice year, for a member with a birth date
 * @param held by the statement that was advised on, or by the fund's default
 * @param outlook if it was asked for, and the member has an advised allocation
 * @param problem why there is no outlook, though there should be
 */
public record Exported(
        Recommendation recommendation,
        @Nullable Integer age,
        @Nullable Map<String, BigDecimal> held,
        @Nullable Summary outlook,
        @Nullable String problem) {}
