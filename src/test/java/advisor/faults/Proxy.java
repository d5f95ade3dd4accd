package advisor.faults;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;

/** A TCP relay between two loopback ports, which can cut or stall what passes through it. */
final class Proxy implements AutoCloseable {
    enum Mode {
        OPEN,
        /** Connections are closed, and so is each new one. */
        CUT,
        /** Connections stay open, and their bytes wait. */
        STALLED
    }

    private final ServerSocket entrance = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile Mode mode = Mode.OPEN;

    Proxy(int target) throws IOException {
        this.target = target;
        background(this::accept);
    }

    String address() {
        return "127.0.0.1:" + entrance.getLocalPort();
    }

    /** Whether the server sees one of this proxy's connections come from that port. */
    boolean connectsFrom(int port) {
        return sockets.stream().anyMatch(socket -> socket.getPort() == target && socket.getLocalPort() == port);
    }

    synchronized void set(Mode next) {
        mode = next;
        if (next == Mode.CUT) {
            sockets.forEach(this::drop);
        }
        notifyAll();
    }

    private void accept() {
        while (!entrance.isClosed()) {
            Socket client = null;
            try {
                client = entrance.accept();
                join(client);
            } catch (IOException refused) {
                IOUtils.closeQuietly(client);
            }
        }
    }

    private synchronized void join(Socket client) throws IOException {
        if (mode == Mode.CUT) {
            client.close();
            return;
        }
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
        sockets.addAll(Set.of(client, server));
        background(() -> pump(client, server));
        background(() -> pump(server, client));
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 15];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            for (int count = in.read(buffer); awaitFlow() && count >= 0; count = in.read(buffer)) {
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException | InterruptedException ended) {
            // Either end may go at any moment, and the other then goes with it.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private synchronized boolean awaitFlow() throws InterruptedException {
        while (mode == Mode.STALLED) {
            wait();
        }
        return mode == Mode.OPEN;
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        IOUtils.closeQuietly(socket);
    }

    private static void background(Runnable work) {
        Thread thread = new Thread(work, "proxy");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        set(Mode.CUT);
    }
}
