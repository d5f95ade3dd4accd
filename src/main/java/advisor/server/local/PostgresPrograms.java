package advisor.server.local;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Finds PostgreSQL's programs: the machine's own where it has some, or else the build inside the jar. */
public final class PostgresPrograms {
    /** The choice that skips the machine's programs. */
    public static final String BUNDLED = "bundled";

    private static final int BUNDLED_MAJOR = 17;
    private static final int OLDEST_MAJOR = 14;
    private static final Pattern VERSION = Pattern.compile("\\(PostgreSQL\\) (\\d+)");

    /** Each holds one directory per version: Debian, Red Hat, Homebrew and Postgres.app. */
    private static final List<String> USUAL_PLACES = List.of(
            "/usr/lib/postgresql",
            "/usr",
            "/opt/homebrew/opt",
            "/usr/local/opt",
            "/Applications/Postgres.app/Contents/Versions");

    private PostgresPrograms() {}

    /**
     * @param choice a directory of programs, {@link #BUNDLED}, or null to search
     * @param major the version that made the data, which no other can open; 0 if there is none yet
     * @param home where the bundled build may be unpacked
     */
    static Path find(@Nullable String choice, int major, Path home) throws IOException {
        List<Path> candidates =
                choice == null ? installed() : choice.equals(BUNDLED) ? List.of() : List.of(Path.of(choice));
        for (Path bin : candidates) {
            int found = major(bin);
            if (major == 0 ? found >= OLDEST_MAJOR : found == major) {
                return bin.toAbsolutePath();
            }
        }
        String wanted = "PostgreSQL " + (major == 0 ? OLDEST_MAJOR + " or later" : major + ", which made this data");
        if (choice != null && !choice.equals(BUNDLED)) {
            throw new IOException("ADVISOR_POSTGRES_BIN is " + choice + ", which does not hold " + wanted + ".");
        }
        Path bundled = home.resolve("programs");
        if ((major == 0 || major == BUNDLED_MAJOR) && unpack(bundled) && major(bundled.resolve("bin")) > 0) {
            return bundled.resolve("bin");
        }
        throw new IOException("found no " + wanted + ". Install it (apt install postgresql, or brew install"
                + " postgresql), or name its programs' directory in ADVISOR_POSTGRES_BIN.");
    }

    private static List<Path> installed() {
        List<Path> found = new ArrayList<>();
        for (String entry : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            found.add(Path.of(entry));
        }
        for (String place : USUAL_PLACES) {
            File[] versions = new File(place).listFiles((parent, name) -> name.matches("(pgsql-|postgresql@)?\\d+"));
            Stream.of(versions == null ? new File[0] : versions)
                    .sorted(Comparator.reverseOrder())
                    .forEach(version -> found.add(version.toPath().resolve("bin")));
        }
        return found.stream().filter(Path::isAbsolute).toList();
    }

    /** The major version of the server in a directory, or 0 if it has none that runs. */
    private static int major(Path bin) {
        if (!Stream.of("postgres", "initdb", "pg_ctl").map(bin::resolve).allMatch(Files::isExecutable)) {
            return 0;
        }
        try {
            Matcher version = VERSION.matcher(Programs.run(
                    bin, List.of(bin.toAbsolutePath().resolve("postgres").toString(), "--version")));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException broken) {
            return 0;
        }
    }

    /** False if the jar has no build for this system. */
    private static boolean unpack(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            return true;
        }
        // The macOS build holds both architectures.
        boolean mac = System.getProperty("os.name").toLowerCase(Locale.ROOT).contains("mac");
        InputStream archive =
                PostgresPrograms.class.getResourceAsStream("/postgres-" + (mac ? "darwin" : "linux") + "-x86_64.txz");
        if (archive == null) {
            return false;
        }
        Path draft = target.resolveSibling("programs.new");
        FileUtils.deleteDirectory(draft.toFile());
        try (var tar = new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    continue;
                }
                Path file = entry.resolveIn(draft);
                Files.createDirectories(file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else {
                    Files.copy(tar, file);
                    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
            }
        }
        Files.move(draft, target);
        return true;
    }
}
