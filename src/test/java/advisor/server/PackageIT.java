package advisor.server;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Jar;
import advisor.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the library jar. */
class PackageIT {
    @TempDir
    Path directory;

    @Test
    void theLauncherBuildsOnlyWhenStaleAndWorksThroughALink() throws IOException {
        Path project =
                Files.createDirectories(directory.resolve("a project/db")).getParent();
        Files.copy(Path.of("advisor"), project.resolve("advisor"), StandardCopyOption.COPY_ATTRIBUTES);
        Path bin = Files.createDirectory(directory.resolve("bin"));
        Path link = Files.createSymbolicLink(bin.resolve("advisor"), Path.of("../a project/advisor"));
        // Stands in for Maven, whose real work is the jar under test.
        Files.writeString(
                bin.resolve("mvn"),
                "#!/bin/sh\necho maven ran\nmkdir -p target\ncp \"$JAR\" target\ntouch target/original-advisor.jar\n");
        assertThat(bin.resolve("mvn").toFile().setExecutable(true)).isTrue();
        Map<String, String> variables = Map.of(
                "PATH", bin + File.pathSeparator + System.getenv("PATH"),
                "JAR", Jar.FILE.toString(),
                "JAVA_HOME", System.getProperty("java.home"));

        Jar.Result first = Tools.run(variables, link, "--version");
        assertThat(first.out()).matches("advisor \\d+\\.\\d+\\.\\d+, engine \\d+\\R");
        assertThat(first.err()).contains("maven ran");
        assertThat(Tools.run(variables, link, "--version")).isEqualTo(new Jar.Result(0, first.out(), ""));

        Files.setLastModifiedTime(
                Files.createFile(project.resolve("db/new.sql")),
                FileTime.from(Instant.now().plusSeconds(60)));
        Jar.Result stale = Tools.run(variables, link, "no such command");
        assertThat(stale.err()).contains("maven ran", "'no such command'");
        assertThat(stale.status()).isEqualTo(2);
    }

    @Test
    void theManualsExampleRunsOnTheCoreJarAlone() throws Exception {
        String manual = Files.readString(Path.of("docs/library.md"));
        Path example = Files.writeString(directory.resolve("Example.java"), block(manual, "java"));

        assertThat(Jar.runOnLibrary(example)).isEqualTo(new Jar.Result(0, block(manual, "text"), ""));
    }

    private static String block(String markdown, String language) {
        return markdown.split("```" + language + "\n")[1].split("```")[0];
    }
}
