package advisor.platform.http;

import advisor.input.BadInput;
import advisor.input.Checks;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.annotation.QueryValue;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which page of a list is asked for. A cursor hides the sort key of the last item before it. */
@Introspected
public record Paging(
        @QueryValue @Nullable String cursor,
        @QueryValue @Nullable Integer limit) {
    private static final int USUAL = 100;
    private static final int MOST = 5000;

    /** How many rows to read: one more than the page holds, to learn whether another follows. */
    public int rows() {
        return 1 + (limit == null ? USUAL : Math.min(Checks.atLeast("limit", limit, 1), MOST));
    }

    public String afterText() {
        return after(text -> Checks.printable("cursor", text), "");
    }

    public long afterNumber(long start) {
        return after(Long::valueOf, start);
    }

    public <T> Page<T> page(List<T> rows, Function<T, Object> sortKey) {
        if (rows.size() < rows()) {
            return new Page<>(rows, null);
        }
        List<T> items = rows.subList(0, rows() - 1);
        return new Page<>(items, cursor(sortKey.apply(items.get(items.size() - 1))));
    }

    public static String cursor(Object sortKey) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(sortKey.toString().getBytes(StandardCharsets.UTF_8));
    }

    private <T> T after(Function<String, T> reader, T start) {
        try {
            return cursor == null || cursor.isEmpty()
                    ? start
                    : reader.apply(new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException foreign) {
            throw new BadInput("cursor", "is not one that this list gave. Use the next of the page before.");
        }
    }
}
