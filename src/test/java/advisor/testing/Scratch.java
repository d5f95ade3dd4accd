package advisor.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.io.FileUtils;

/** A temporary directory that every account can enter, deleted on closing. */
public record Scratch(Path path) implements AutoCloseable {
    public static Scratch create() {
        try {
            Path path = Files.createTempDirectory("advisor-test");
            return new Scratch(Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(path.toFile());
    }
}
