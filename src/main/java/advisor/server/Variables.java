package advisor.server;

import advisor.input.BadInput;
import advisor.input.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ADVISOR_* environment variables. Each may instead be given as NAME_FILE, and an empty one counts as unset. */
public final class Variables {
    /** Kubernetes adds these to every pod for a Service whose name starts with advisor. */
    private static final String SERVICE_LINKS = ".*_(SERVICE_HOST|SERVICE_PORT.*|PORT_\\d+_(TCP|UDP).*)";

    private final Map<String, String> environment;
    private final Set<String> asked = new TreeSet<>();

    public Variables(Map<String, String> environment) {
        this.environment = environment;
    }

    public @Nullable String optional(String name) {
        asked.add(name);
        String value = environment.getOrDefault(name, "");
        String file = environment.getOrDefault(name + "_FILE", "");
        if (file.isEmpty()) {
            return value.isEmpty() ? null : value;
        }
        if (!value.isEmpty()) {
            throw new BadInput(name, "and " + name + "_FILE are both set. Keep one.");
        }
        try {
            value = Files.readString(Path.of(file)).replaceFirst("[\r\n]+\\z", "");
        } catch (IOException unreadable) {
            throw new BadInput(name + "_FILE", "is " + file + ", which cannot be read as text.");
        }
        if (value.isEmpty()) {
            throw new BadInput(name + "_FILE", "is " + file + ", which is empty.");
        }
        return value;
    }

    String or(String name, String fallback) {
        String value = optional(name);
        return value == null ? fallback : value;
    }

    String required(String name, String because) {
        String value = optional(name);
        if (value == null) {
            throw new BadInput(name, "is not set, but " + because + ".");
        }
        return value;
    }

    /** Values with commas between them. */
    List<String> list(String name) {
        return Stream.of(or(name, "").split(","))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    @Nullable
    String secret(String name) {
        return matching(name, "(?s).{32,}", "at least 32 characters long. Make one with: openssl rand -hex 32");
    }

    /** A value of a certain form. The message leaves the value out, since it may hold a secret. */
    @Nullable
    String matching(String name, String pattern, String form) {
        String value = optional(name);
        if (value != null && !value.matches(pattern)) {
            throw new BadInput(name, "must be " + form + ".");
        }
        return value;
    }

    /** Refuses any variable that nobody has asked for: it is misspelt, and ignoring it could be costly. */
    void refuseOthers(String... readElsewhere) {
        asked.addAll(List.of(readElsewhere));
        for (String name : new TreeSet<>(environment.keySet())) {
            if (name.startsWith("ADVISOR_")
                    && !asked.contains(name.replaceFirst("_FILE$", ""))
                    && !name.matches(SERVICE_LINKS)
                    && !environment.getOrDefault(name, "").startsWith("tcp://")) {
                throw new BadInput(name, "is not a setting: " + Spelling.hint(name, asked));
            }
        }
    }

    /** The names asked for so far. */
    Set<String> names() {
        return Set.copyOf(asked);
    }
}
