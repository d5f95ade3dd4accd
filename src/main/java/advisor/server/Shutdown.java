package advisor.server;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops a service's parts in the reverse of their start. One that hangs or fails does not keep the rest running. */
final class Shutdown {
    private static final Logger LOG = LoggerFactory.getLogger(Shutdown.class);

    private record Part(String name, Duration patience, AutoCloseable closeable) {}

    private final Deque<Part> parts = new ArrayDeque<>();

    synchronized <T extends AutoCloseable> T add(String name, int patienceSeconds, T part) {
        parts.push(new Part(name, Duration.ofSeconds(patienceSeconds), part));
        return part;
    }

    synchronized void run() {
        boolean interrupted = Thread.interrupted();
        while (!parts.isEmpty()) {
            Part part = parts.pop();
            Thread closer = new Thread(() -> close(part), "stop-" + part.name());
            closer.setDaemon(true);
            closer.start();
            try {
                closer.join(part.patience().toMillis());
            } catch (InterruptedException hurried) {
                interrupted = true;
            }
            if (closer.isAlive()) {
                LOG.warn("Stopped waiting for {} to end", part.name());
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void close(Part part) {
        try {
            part.closeable().close();
        } catch (Exception failure) {
            LOG.warn("Could not stop {}", part.name(), failure);
        }
    }
}
