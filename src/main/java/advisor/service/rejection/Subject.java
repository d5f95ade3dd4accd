package advisor.service.rejection;

import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.MemberKey;
import advisor.json.Json;
import advisor.platform.kafka.CloudEvents;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whom a bad input is about, as far as that can be made out. Erasure must be able to find it. */
public record Subject(String fund, @Nullable String member) {
    private static final String QUOTED = "\"%s\"\\s*:\\s*(\"(?:[^\"\\\\]|\\\\.){1,800}+\"|\\d{1,128})";
    private static final Pattern FUND = Pattern.compile(QUOTED.formatted("fund"));
    private static final Pattern MEMBER = Pattern.compile(QUOTED.formatted("member"));

    /** The one that the body names, then the key's if that differs. */
    public static List<Subject> of(Input input) {
        List<Subject> subjects = new ArrayList<>();
        inBody(input).ifPresent(subjects::add);
        String[] ids = input.keyText().split("/", 2);
        subject(ids[0], ids.length > 1 ? ids[1] : "")
                .filter(keyed -> !subjects.contains(keyed))
                .ifPresent(subjects::add);
        return subjects;
    }

    /** If it names a member. */
    public Optional<MemberKey> key() {
        return Optional.ofNullable(member).map(id -> new MemberKey(fund, id));
    }

    private static Optional<Subject> inBody(Input input) {
        byte[] value = input.value();
        if (value == null) {
            return Optional.empty();
        }
        try {
            JsonNode data = CloudEvents.data(input.json());
            return data.isObject()
                    ? subject(data.path("fund").asText(""), data.path("member").asText(""))
                    : inText(data.isTextual() ? data.textValue() : data.toString());
        } catch (BadInput notJson) {
            return inText(new String(value, StandardCharsets.UTF_8));
        }
    }

    private static Optional<Subject> inText(String text) {
        return subject(find(FUND, text), find(MEMBER, text));
    }

    private static String find(Pattern field, String text) {
        Matcher found = field.matcher(text);
        try {
            return found.find() ? Json.parse(found.group(1)).asText() : "";
        } catch (BadInput unreadable) {
            return "";
        }
    }

    private static Optional<Subject> subject(String fund, String member) {
        return isId(fund) ? Optional.of(new Subject(fund, isId(member) ? member : null)) : Optional.empty();
    }

    private static boolean isId(String text) {
        try {
            return !Checks.id("", text).isEmpty();
        } catch (BadInput unfit) {
            return false;
        }
    }
}
