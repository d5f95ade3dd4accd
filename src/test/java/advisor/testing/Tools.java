package advisor.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Outside programs that some tests need. */
public final class Tools {
    private Tools() {}

    /** A program on the PATH. Without it the test is skipped aloud, or fails if CI is true. */
    public static Path require(String program) {
        return Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> missing(program));
    }

    /** Skips the test aloud, or fails it if CI is true. */
    public static <T> T missing(String what) {
        String message = what + " is not installed; .ci/run installs it";
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        System.err.println("SKIPPED a test: " + message);
        return abort(message);
    }

    /** It runs in a directory of its own, so paths must be absolute. */
    public static Jar.Result run(Map<String, String> variables, Path program, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        try (Jar process = new Jar(command, variables)) {
            return process.awaitExit();
        }
    }
}
