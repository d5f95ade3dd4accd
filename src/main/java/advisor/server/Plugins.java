package advisor.server;

import advisor.input.BadInput;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds an operator's jars, such as a Kafka login's, to the class path, which {@code java -jar} otherwise fixes. A loader of
 * our own would not do: logins register providers with the JDK, which looks classes up from several threads and loaders.
 */
public final class Plugins {
    private static final String SETTING = "ADVISOR_PLUGINS";
    private static @Nullable Instrumentation launcher;

    private Plugins() {}

    /** The jar's manifest names this class, so Java calls it before the command starts. */
    public static void agentmain(String arguments, Instrumentation instrumentation) {
        launcher = instrumentation;
    }

    /** @param places jars, or directories of them */
    static void add(List<String> places) {
        for (String place : places) {
            if (launcher == null) {
                throw new BadInput(SETTING, "works only with java -jar. With -cp, put the jars on that class path.");
            }
            try {
                for (Path jar : jars(Path.of(place))) {
                    try (JarFile file = new JarFile(jar.toFile())) {
                        launcher.appendToSystemClassLoaderSearch(file);
                    }
                }
            } catch (IOException unreadable) {
                throw new BadInput(
                        SETTING,
                        "names " + place + ", which is neither a jar nor a directory of jars that can be read.");
            }
        }
    }

    private static List<Path> jars(Path place) throws IOException {
        if (!Files.isDirectory(place)) {
            return List.of(place);
        }
        try (Stream<Path> files = Files.list(place)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}
