package advisor.server.local;

import advisor.input.BadInput;
import advisor.json.Json;
import advisor.platform.security.TokenSettings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The directory of a local service: its database, its broker's logs, its secrets and where it listens. */
public record DataDirectory(Path path) {
    private static final String SIGNING_KEY = "signing-key";
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Where the running service and its broker listen. */
    public record Address(String url, String kafka) {}

    public DataDirectory {
        path = path.toAbsolutePath().normalize();
    }

    /** Claims the directory until the result is closed or the process ends. A second broker would corrupt it. */
    public Closeable lock() throws IOException {
        FileChannel file;
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            file = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (AccessDeniedException | FileAlreadyExistsException unusable) {
            throw new BadInput("--data", path + " is not a directory that this user can write to.");
        }
        if (!tryLock(file)) {
            file.close();
            throw new IOException(
                    "the data directory " + path + " is in use. Stop that service, or choose another with --data.");
        }
        Files.deleteIfExists(addressFile());
        return () -> {
            try (file) {
                Files.deleteIfExists(addressFile());
            }
        };
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** A random secret, made on first use. The caller holds the lock. */
    public String secret(String name) throws IOException {
        Path file = subdirectory("secrets").resolve(name);
        if (!Files.exists(file)) {
            byte[] random = new byte[32];
            RANDOM.nextBytes(random);
            write(file, HexFormat.of().formatHex(random));
        }
        return Files.readString(file).strip();
    }

    /** The key of this directory's tokens, made on first use. The caller holds the lock. */
    public TokenSettings createTokens() throws IOException {
        return TokenSettings.shared(secret(SIGNING_KEY));
    }

    /** The key of this directory's tokens, for another process than the service. */
    public TokenSettings tokens() throws IOException {
        Path file = path.resolve("secrets").resolve(SIGNING_KEY);
        if (!Files.isReadable(file)) {
            throw new BadInput(
                    "--data", path + " holds no signing key that this user can read. Start advisor serve there first.");
        }
        return TokenSettings.shared(Files.readString(file).strip());
    }

    public void announce(Address address) throws IOException {
        write(addressFile(), Json.write(address));
    }

    public Address address() throws IOException {
        if (!Files.isReadable(addressFile())) {
            throw new IOException("no service is running in " + path
                    + ". Start one with advisor serve, or name another with --data or --url.");
        }
        return Json.read(Files.readString(addressFile()), Address.class);
    }

    /** A directory that only its owner can enter. */
    public Path subdirectory(String name) throws IOException {
        return Files.createDirectories(
                path.resolve(name), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    private Path addressFile() {
        return path.resolve("address.json");
    }

    /** Whole or not at all, also through a power cut, and for the owner's eyes only. */
    private void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(path, ".draft", "");
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.wrap((text + "\n").getBytes(StandardCharsets.UTF_8)));
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
