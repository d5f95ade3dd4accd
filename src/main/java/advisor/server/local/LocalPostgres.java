package advisor.server.local;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A real PostgreSQL server as a child process: durable, on loopback, behind a password. */
public record LocalPostgres(Path home, Path bin, List<String> prefix, int port) implements AutoCloseable {
    public static final String USER = "advisor";

    /** Sized for bulk work. Nothing here trades away durability. */
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=" + Ports.LOOPBACK,
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "shared_buffers=" + bufferMegabytes() + "MB",
            "work_mem=32MB",
            "maintenance_work_mem=128MB",
            "wal_buffers=16MB",
            "max_wal_size=4GB",
            "checkpoint_timeout=15min",
            "random_page_cost=1.1",
            "jit=off",
            // Containers give /dev/shm only 64 MB.
            "max_parallel_workers_per_gather=0",
            "timezone=UTC",
            // The details of an error quote members' rows.
            "log_error_verbosity=terse");

    /**
     * Creates the database if there is none, and waits until the server answers.
     *
     * @param directory one that no other service is using; the data goes into {@code data} under it
     * @param programs a directory of PostgreSQL's programs, {@link PostgresPrograms#BUNDLED}, or null to search
     */
    public static LocalPostgres start(Path directory, int port, String password, @Nullable String programs)
            throws IOException {
        Path home = Files.createDirectories(directory).toRealPath();
        Path version = home.resolve("data/PG_VERSION");
        int major = Files.exists(version)
                ? Integer.parseInt(Files.readString(version).strip())
                : 0;
        Path bin = PostgresPrograms.find(programs, major, home);
        LocalPostgres postgres = new LocalPostgres(home, bin, Unprivileged.prefix(home, bin), port);
        if (major == 0) {
            postgres.create(password);
        }
        // The server outlives a kill -9 of the service.
        postgres.close();
        postgres.launch();
        return postgres;
    }

    public String url() {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres";
    }

    /** Builds the cluster aside, so that one cut short is never taken for a database. */
    private void create(String password) throws IOException {
        try (Stream<Path> files = Files.list(home)) {
            // Each try has its own name, because the initdb of a killed one may still be writing.
            files.filter(file -> file.getFileName().toString().startsWith("draft-"))
                    .forEach(abandoned -> FileUtils.deleteQuietly(abandoned.toFile()));
        }
        String draft = "draft-" + System.currentTimeMillis();
        Path passwordFile = Files.writeString(home.resolve(draft + ".password"), password);
        try {
            Files.setOwner(passwordFile, Files.getOwner(home));
            run(
                    "initdb",
                    "--pgdata=" + draft,
                    "--username=" + USER,
                    "--pwfile=" + passwordFile.getFileName(),
                    "--auth=scram-sha-256",
                    "--encoding=UTF8",
                    "--locale=C");
        } catch (IOException failure) {
            throw new IOException("cannot create the database: " + failure.getMessage(), failure);
        } finally {
            Files.delete(passwordFile);
        }
        Files.move(home.resolve(draft), home.resolve("data"));
    }

    private void launch() throws IOException {
        // No server of ours is running, and the pid in this file may since have gone to another process.
        Files.deleteIfExists(home.resolve("data/postmaster.pid"));
        String options = Stream.concat(Stream.of(mark(), "port=" + port), SETTINGS.stream())
                .map(setting -> "-c " + setting)
                .collect(Collectors.joining(" "));
        try {
            run("pg_ctl", "start", "--pgdata=data", "--log=log", "--wait", "--timeout=600", "-o", options);
        } catch (IOException failure) {
            throw new IOException("PostgreSQL did not start. The reason is in " + home.resolve("log"), failure);
        }
    }

    /** A setting that shows in the server's command line. It stays if the directory is moved, but not if copied. */
    private String mark() throws IOException {
        return "cluster_name=advisor-" + Files.getAttribute(home.resolve("data"), "unix:ino") + "-local";
    }

    /** The server's process, if it is running. */
    public Optional<ProcessHandle> process() throws IOException {
        Path pidFile = home.resolve("data/postmaster.pid");
        if (!Files.exists(pidFile)) {
            return Optional.empty();
        }
        String mark = mark();
        return Files.readAllLines(pidFile, StandardCharsets.ISO_8859_1).stream()
                .findFirst()
                .filter(pid -> pid.matches("\\d+"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(process -> process.info().commandLine().orElse("").contains(mark));
    }

    @Override
    public void close() throws IOException {
        if (process().isPresent()) {
            run("pg_ctl", "stop", "--pgdata=data", "--mode=fast", "--wait", "--timeout=600");
        }
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = Unprivileged.join(List.of(bin.resolve(program).toString()), List.of(arguments));
        Programs.run(home, Unprivileged.join(prefix, command));
    }

    /** An eighth of the memory, up to what holds a million members. PostgreSQL touches only what it fills. */
    private static long bufferMegabytes() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() >> 20;
        return Math.max(128, Math.min(2048, memory / 8));
    }
}
