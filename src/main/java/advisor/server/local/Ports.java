package advisor.server.local;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;

/** Finds and checks TCP ports. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A loopback port that nothing listens on. */
    public static int free() throws IOException {
        return bind(LOOPBACK, 0);
    }

    /** The port itself if it is free, or else any free one. */
    public static int preferring(int port) throws IOException {
        try {
            return bind(LOOPBACK, port);
        } catch (IOException busy) {
            return free();
        }
    }

    /** Fails in one line, which names the option to change, unless the port can be had. */
    public static void require(String host, int port, String option) throws IOException {
        try {
            bind(host, port);
        } catch (IOException refused) {
            throw refusal(refused, host, port, option);
        }
    }

    /** The same line for a server that failed because its port was taken after all. Any other failure stays as it is. */
    public static Exception explain(Exception failure, String host, int port, String option) {
        Throwable cause = bindFailure(failure);
        return cause == null ? failure : refusal(cause, host, port, option);
    }

    static @Nullable Throwable bindFailure(@Nullable Throwable failure) {
        return failure == null || failure instanceof BindException ? failure : bindFailure(failure.getCause());
    }

    private static IOException refusal(Throwable refused, String host, int port, String option) {
        String state = String.valueOf(refused.getMessage()).contains("in use")
                ? "is in use"
                : "cannot be opened on " + host + " (" + refused.getMessage() + ")";
        return new IOException("port " + port + " " + state + ". Choose another with " + option + ".", refused);
    }

    private static int bind(String host, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        }
    }
}
