package advisor.release;

import advisor.advice.Advisor;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Performance;
import advisor.advice.Statement;
import advisor.cli.Main;
import advisor.hitting.DecisionProcess;
import advisor.hitting.RetirementModel;
import advisor.input.BadInput;
import advisor.server.Settings;
import advisor.solver.Solver;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** What a program can rely on, a fact a line. A later release may add lines, and never lose one. */
final class Surface {
    /** What the manual's examples start from. All that their signatures lead to is pinned with them. */
    private static final List<Class<?>> DOCUMENTED = List.of(
            Fund.class,
            History.class,
            Performance.class,
            Statement.class,
            Advisor.class,
            Solver.class,
            BadInput.class,
            DecisionProcess.class,
            RetirementModel.class);

    /** Of these, only the members named are documented. */
    private static final Map<Class<?>, String> IN_PART = Map.of(
            Advisor.class, "advisor.advice.Advisor|advise|ENGINE",
            Solver.class, "advisor.solver.Solver",
            History.class, "of");

    /** Public only for the project's other packages. */
    private static final Pattern INTERNAL = Pattern.compile("advice\\.Position|\\.(stepIn|checkNames|feeIn|label)\\(");

    /** Schemas that only wrap another count by their content, since a generator may as well leave them unnamed. */
    private static final String WRAPPER = "(Page|Map|SortedMap)_.*|.*-nullable|.*OrDryRun";

    private static final Pattern OWN_CLASS = Pattern.compile("advisor\\.[a-z]+\\.[A-Z][\\w$]*");

    private final SortedSet<String> lines = new TreeSet<>();
    private JsonNode description = MissingNode.getInstance();

    private Surface() {}

    /** Each line holds a whole signature, so a program compiled against one still links. */
    static SortedSet<String> library() {
        Surface surface = new Surface();
        DOCUMENTED.forEach(surface::type);
        return surface.lines;
    }

    static SortedSet<String> commands() {
        Surface surface = new Surface();
        surface.command("advisor", Main.commandLine().getCommandSpec());
        return surface.lines;
    }

    static SortedSet<String> settings() {
        return new TreeSet<>(Settings.read(Map.of()).names());
    }

    /** Generated clients take their names from operations and schemas, so those count too. */
    static SortedSet<String> api(JsonNode description) {
        Surface surface = new Surface();
        surface.description = description;
        description
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(
                                method -> surface.operation(method.getKey() + " " + path.getKey(), method.getValue())));
        description
                .at("/components/schemas")
                .propertyStream()
                .filter(schema -> !schema.getKey().matches(WRAPPER))
                .forEach(schema -> surface.schema(schema.getKey(), schema.getValue()));
        return surface.lines;
    }

    private void type(Class<?> type) {
        if (!lines.add((type.isInterface() ? "interface " : "class ") + type.getName())) {
            return;
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .forEach(parent -> lines.add(type.getName() + " is a " + parent.getTypeName()));
        Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> member.getName().matches(IN_PART.getOrDefault(type, ".*")))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(signature -> signature.replace("final ", ""))
                .filter(INTERNAL.asPredicate().negate())
                .forEach(signature -> {
                    lines.add(signature);
                    OWN_CLASS.matcher(signature).results().forEach(name -> type(load(name.group())));
                });
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private void command(String name, CommandSpec command) {
        lines.add(name);
        command.positionalParameters()
                .forEach(argument -> lines.add(name + " argument " + argument.index() + " takes " + argument.arity()));
        command.options().forEach(option -> {
            for (String flag : option.names()) {
                lines.add(name + " " + flag + " takes " + option.arity());
                if (!option.required()) {
                    lines.add(name + " " + flag + " may be left out");
                }
                if (option.completionCandidates() != null) {
                    option.completionCandidates().forEach(value -> lines.add(name + " " + flag + " " + value));
                }
            }
        });
        command.subcommands().forEach((word, sub) -> command(name + " " + word, sub.getCommandSpec()));
    }

    private void operation(String route, JsonNode operation) {
        lines.add(route + " is named " + operation.path("operationId").asText());
        for (JsonNode parameter : operation.path("parameters")) {
            String place = route + " " + parameter.path("in").asText() + " "
                    + parameter.path("name").asText();
            schema(place, parameter.path("schema"));
            if (!parameter.path("required").asBoolean()) {
                lines.add(place + " may be left out");
            }
        }
        content(route + " takes", operation.path("requestBody"));
        operation.path("responses").properties().forEach(response -> {
            lines.add(route + " answers " + response.getKey());
            content(route + " answers " + response.getKey(), response.getValue());
        });
    }

    private void content(String place, JsonNode holder) {
        holder.path("content")
                .properties()
                .forEach(media ->
                        schema(place + " " + media.getKey(), media.getValue().path("schema")));
    }

    private void schema(String place, JsonNode schema) {
        String reference = schema.path("$ref").asText();
        if (reference.replaceFirst(".*/", "").matches(WRAPPER)) {
            schema(place, description.at(reference.substring(1)));
            return;
        }
        JsonNode type = schema.path("type");
        (type.isArray() ? type.valueStream() : Stream.of(type, schema.path("$ref")))
                .filter(JsonNode::isTextual)
                .forEach(each -> lines.add(place + " may be " + each.asText().replaceFirst(".*/", "")));
        schema.path("enum").forEach(value -> lines.add(place + " may be " + value));
        schema.path("required").forEach(field -> lines.add(place + " has " + field.asText()));
        schema.path("properties").properties().forEach(field -> {
            lines.add(place + "." + field.getKey());
            schema(place + "." + field.getKey(), field.getValue());
        });
        Stream.of("anyOf", "oneOf", "allOf")
                .flatMap(choice -> schema.path(choice).valueStream())
                .forEach(part -> schema(place, part));
        schema.optional("then").ifPresent(part -> schema(place, part));
        Stream.of("items", "additionalProperties")
                .filter(schema::has)
                .forEach(inner -> schema(place + "[]", schema.get(inner)));
    }
}
