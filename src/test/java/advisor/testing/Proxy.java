package advisor.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;

/** A TCP relay to one or more loopback ports, which can cut or stall what passes through it. */
public final class Proxy implements AutoCloseable {
    public enum Mode {
        OPEN,
        /** Connections are closed, and so is each new one. */
        CUT,
        /** Connections stay open, and their bytes wait. */
        STALLED
    }

    private final List<ServerSocket> entrances = new ArrayList<>();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final List<Integer> targets;
    private volatile Mode mode = Mode.OPEN;

    public Proxy(List<Integer> targets) throws IOException {
        this.targets = targets;
        for (int target : targets) {
            ServerSocket entrance = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
            entrances.add(entrance);
            background(() -> accept(entrance, target));
        }
    }

    /** One for each target, with commas between them. */
    public String address() {
        return entrances.stream()
                .map(entrance -> "127.0.0.1:" + entrance.getLocalPort())
                .collect(Collectors.joining(","));
    }

    /** Whether the server sees one of this proxy's connections come from that port. */
    public boolean connectsFrom(int port) {
        return sockets.stream().anyMatch(socket -> targets.contains(socket.getPort()) && socket.getLocalPort() == port);
    }

    public synchronized void set(Mode next) {
        mode = next;
        if (next == Mode.CUT) {
            sockets.forEach(this::drop);
        }
        notifyAll();
    }

    private void accept(ServerSocket entrance, int target) {
        while (!entrance.isClosed()) {
            Socket client = null;
            try {
                client = entrance.accept();
                join(client, target);
            } catch (IOException refused) {
                IOUtils.closeQuietly(client);
            }
        }
    }

    private synchronized void join(Socket client, int target) throws IOException {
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
        entrances.forEach(IOUtils::closeQuietly);
        set(Mode.CUT);
    }
}
