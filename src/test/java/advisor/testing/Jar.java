package advisor.testing;

import static advisor.testing.TestService.eventually;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built jar as a process of its own. Closing it sends SIGTERM and waits. */
public final class Jar implements AutoCloseable {
    public static final Path FILE = Path.of("target/advisor.jar").toAbsolutePath();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** A test's process is short-lived, and most of its life is its start. */
    public static final List<String> QUICK_JAVA = List.of(
            JAVA,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-XX:+UseSerialGC");

    private static final Pattern SERVING = Pattern.compile("Serving (\\S+) with Kafka at (\\S+)\\R");

    private final Scratch output = Scratch.create();
    private final Process process;

    public record Result(int status, String out, String err) {}

    /** Any command, for a test that needs another user, jar or JVM option. */
    public Jar(List<String> command, Map<String, String> variables) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(output.path().toFile())
                .redirectOutput(output.path().resolve("out").toFile())
                .redirectError(output.path().resolve("err").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("ADVISOR_"));
        builder.environment().putAll(variables);
        try {
            process = builder.start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** It runs in a directory of its own, so paths must be absolute. */
    public static Jar start(Map<String, String> variables, String... arguments) {
        return new Jar(command(FILE, arguments), variables);
    }

    public static List<String> command(Path jar, String... arguments) {
        List<String> command = new ArrayList<>(QUICK_JAVA);
        command.addAll(List.of("-jar", jar.toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    public static Result run(Map<String, String> variables, String... arguments) {
        try (Jar jar = start(variables, arguments)) {
            return jar.awaitExit();
        }
    }

    /** Runs a Java source file with nothing but the library's jar and Caffeine. */
    public static Result runOnLibrary(Path source) throws URISyntaxException {
        Path caffeine = Path.of(Caffeine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String jars = FILE.resolveSibling("advisor-core.jar") + File.pathSeparator + caffeine;
        return Tools.run(Map.of(), Path.of(JAVA), "-cp", jars, source.toAbsolutePath());
    }

    /** Waits until {@code serve} is ready, and returns its address. */
    public String url() {
        return serving().group(1);
    }

    /** Waits until {@code serve} is ready, and returns its broker's address. */
    public String kafka() {
        return serving().group(2);
    }

    private Matcher serving() {
        eventually()
                .atMost(5, TimeUnit.MINUTES)
                .until(() -> !process.isAlive() || SERVING.matcher(out()).find());
        Matcher serving = SERVING.matcher(out());
        if (!serving.find()) {
            throw new AssertionError("The service did not start: " + err());
        }
        return serving;
    }

    public Process process() {
        return process;
    }

    public String out() {
        return read("out");
    }

    public String err() {
        return read("err");
    }

    public Result awaitExit() {
        process.onExit().orTimeout(5, TimeUnit.MINUTES).join();
        return new Result(process.exitValue(), out(), err());
    }

    /** SIGTERM. */
    public Result stop() {
        process.destroy();
        return awaitExit();
    }

    /** kill -9. A local service's PostgreSQL lives on, until a service starts and stops in that directory. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    private String read(String name) {
        try {
            return new String(Files.readAllBytes(output.path().resolve(name)), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        try (output) {
            stop();
        } finally {
            process.destroyForcibly();
        }
    }
}
