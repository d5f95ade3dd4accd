package advisor.server.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** PostgreSQL refuses to run as root. This finds a way for root to run it as someone else. */
final class Unprivileged {
    /** What to put before a command, and who must then own the files. */
    private record Way(String owner, List<String> prefix) {}

    private Unprivileged() {}

    /** What to put before a command that works in {@code home}, which is handed to the account that will run it. */
    static List<String> prefix(Path home, Path bin) throws IOException {
        if (!Programs.run(home, List.of("id", "-u")).equals("0")) {
            return List.of();
        }
        String account = succeeds(home, List.of("id", "postgres")) ? "postgres" : "nobody";
        String group = Programs.run(home, List.of("id", "-g", account));
        List<String> asAccount = List.of("setpriv", "--reuid=" + account, "--regid=" + group, "--clear-groups");
        List<Way> ways = List.of(
                new Way(account, asAccount),
                // The account cannot reach a directory under /root. In a user namespace, root only looks like another.
                new Way("root", List.of("unshare", "--user")),
                // Containers often forbid namespaces, but let root lend its right to pass through directories.
                new Way(
                        account,
                        join(
                                asAccount,
                                List.of(
                                        "--securebits=+no_setuid_fixup",
                                        "--inh-caps=+dac_override",
                                        "--ambient-caps=+dac_override"))));
        List<String> probe =
                List.of("sh", "-c", "test -w \"$0\" && test -x \"$1\"", home.toString(), bin + "/postgres");
        for (Way way : ways) {
            if (!Files.getOwner(home).getName().equals(way.owner())) {
                Programs.run(home, List.of("chown", "-hR", way.owner(), "."));
            }
            if (succeeds(home, join(way.prefix(), probe))) {
                return way.prefix();
            }
        }
        throw new IOException("PostgreSQL does not run as root, and the account " + account + " cannot reach " + home
                + ". Run as an ordinary user, or choose a directory such as /var/lib/advisor with --data.");
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static boolean succeeds(Path directory, List<String> command) {
        try {
            Programs.run(directory, command);
            return true;
        } catch (IOException failed) {
            return false;
        }
    }
}
