package advisor.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It shows only on a terminal, and only once the work has proved slow. */
public final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofMillis(700);

    private final String task;
    private final boolean terminal = isTerminal();
    private final long started = System.nanoTime();
    private long total;
    private long done;
    private @Nullable ProgressBar bar;

    /** A {@code total} of -1 means that it is not known. */
    public Progress(String task, long total) {
        this.task = task;
        this.total = total;
    }

    public synchronized void step(long more) {
        update(done + more, total);
    }

    public synchronized void update(long done, long total) {
        this.done = done;
        this.total = total;
        if (bar == null && terminal && System.nanoTime() - started > QUIET.toNanos()) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ofNanos(System.nanoTime() - started))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setMaxRenderedLength(100)
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.maxHint(total).stepTo(done);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }

    /** Linux can say what standard error is, also when the results go to a file. Elsewhere, the console must do. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22; at worst, a log gets a bar
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }
}
