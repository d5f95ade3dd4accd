package advisor.json;

import advisor.advice.Account;
import advisor.advice.FundTerms;
import advisor.advice.Household;
import advisor.advice.HouseholdRules;
import advisor.input.BadInput;
import advisor.input.Personal;
import advisor.input.Quotes;
import advisor.input.Spelling;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of one JSON object. A fault in a nested value comes out under that value's path, such as
 * {@code options[2].fee}. A null counts as a field left out.
 */
public final class Fields {
    private static final int MOST_WHOLE_DIGITS = 30;
    /** Enough for any double. */
    private static final int MOST_DECIMALS = 350;

    /** Records whose fields stand, in JSON, among those of the record that holds them. */
    private static final Set<Class<?>> PARTS =
            Set.of(FundTerms.class, HouseholdRules.class, Account.class, Household.class);

    private final JsonNode object;

    private Fields(JsonNode object) {
        this.object = object;
    }

    /** An object whose other keys are ignored. */
    public static Fields of(JsonNode node) {
        if (!node.isObject()) {
            throw expected("a JSON object", node);
        }
        return new Fields(node);
    }

    /** An object that may have these keys only: ignoring a misspelt one would give wrong advice. */
    public static Fields of(JsonNode node, Set<String> known) {
        Fields fields = of(node);
        node.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new BadInput(Quotes.name(name), "is not a known field: " + Spelling.hint(name, known));
            }
        });
        return fields;
    }

    /** The fields of an object that is read into this record, and into its {@link #PARTS}. */
    static Set<String> namesOf(Class<? extends Record> type, String... others) {
        Stream<String> own = Stream.of(type.getRecordComponents())
                .flatMap(field -> PARTS.contains(field.getType())
                        ? namesOf(field.getType().asSubclass(Record.class)).stream()
                        : Stream.of(field.getName()));
        return Stream.concat(own, Stream.of(others)).collect(Collectors.toUnmodifiableSet());
    }

    public boolean has(String name) {
        return object.hasNonNull(name);
    }

    public <T> T required(String name, Function<JsonNode, T> reader) {
        if (!has(name)) {
            throw new BadInput(name, object.has(name) ? "is null, but needs a value." : "is missing.");
        }
        try {
            return at(name, object.path(name), reader);
        } catch (BadInput bad) {
            throw Personal.is(name) ? Personal.refusal(name) : bad;
        }
    }

    public <T> @Nullable T optional(String name, Function<JsonNode, T> reader) {
        return has(name) ? required(name, reader) : null;
    }

    public <T> T optional(String name, Function<JsonNode, T> reader, T otherwise) {
        return has(name) ? required(name, reader) : otherwise;
    }

    /** A part in which every value is personal. */
    <T> @Nullable T personal(String name, Function<JsonNode, T> reader) {
        return has(name) ? Personal.checked(() -> required(name, reader)) : null;
    }

    /** An id that the surroundings (a route, a case) may have given already. Where both give it, they must agree. */
    public String id(String name, @Nullable String given) {
        String id = given == null ? required(name, Fields::text) : optional(name, Fields::text, given);
        if (given != null && !given.equals(id)) {
            throw new BadInput(name, "differs from the one that it was sent to, " + Spelling.shorten(given) + ".");
        }
        return id;
    }

    public static String text(JsonNode node) {
        if (!node.isTextual()) {
            throw expected("text in quotes", node);
        }
        return node.textValue();
    }

    public static boolean bool(JsonNode node) {
        if (!node.isBoolean()) {
            throw expected("true or false", node);
        }
        return node.booleanValue();
    }

    /** Bounded, since arithmetic on 1e999999999 would never end. */
    public static BigDecimal decimal(JsonNode node) {
        if (!node.isNumber()) {
            throw expected("a number, without quotes", node);
        }
        BigDecimal value = node.decimalValue();
        if ((long) value.precision() - value.scale() > MOST_WHOLE_DIGITS || value.scale() > MOST_DECIMALS) {
            throw new BadInput("", "the number is far beyond the limit of any amount or rate.");
        }
        return value.stripTrailingZeros();
    }

    public static int integer(JsonNode node) {
        try {
            return node.isInt() ? node.intValue() : decimal(node).intValueExact();
        } catch (ArithmeticException notWhole) {
            throw expected("a whole number below 2^31", node);
        }
    }

    /** One of an enum's constants, spelt as its {@code toString}. */
    public static <E extends Enum<E>> Function<JsonNode, E> oneOf(Class<E> type) {
        return node -> {
            String text = text(node);
            for (E constant : type.getEnumConstants()) {
                if (constant.toString().equals(text)) {
                    return constant;
                }
            }
            List<String> known =
                    Arrays.stream(type.getEnumConstants()).map(E::toString).toList();
            throw new BadInput("", "it is not one of " + known + ": " + Spelling.hint(text, known));
        };
    }

    public static <T> Function<JsonNode, List<T>> listOf(Function<JsonNode, T> reader) {
        return node -> {
            if (!node.isArray()) {
                throw expected("a list", node);
            }
            List<T> list = new ArrayList<>();
            node.forEach(item -> list.add(at("[" + list.size() + "]", item, reader)));
            return list;
        };
    }

    public static <T> Function<JsonNode, Map<String, T>> mapOf(Function<JsonNode, T> reader) {
        return node -> {
            Map<String, T> map = new LinkedHashMap<>();
            of(node).object
                    .properties()
                    .forEach(entry -> map.put(
                            entry.getKey(), Quotes.named(entry.getKey(), name -> at(name, entry.getValue(), reader))));
            return map;
        };
    }

    private static <T> T at(String place, JsonNode node, Function<JsonNode, T> reader) {
        try {
            return reader.apply(node);
        } catch (BadInput bad) {
            throw bad.under(place);
        }
    }

    private static BadInput expected(String kind, JsonNode node) {
        String found = switch (node.getNodeType()) {
            case ARRAY -> "a list";
            case OBJECT -> "an object";
            case STRING ->
                node.textValue().stripLeading().startsWith("{") ? "JSON in quotes, as if it was encoded twice" : "text";
            case NUMBER -> node.isIntegralNumber() ? "a number" : "a number with decimals";
            case BOOLEAN -> "true or false";
            default -> "null";
        };
        return new BadInput("", "expected " + kind + ", but found " + found + ".");
    }
}
