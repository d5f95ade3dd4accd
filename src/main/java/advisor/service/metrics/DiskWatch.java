package advisor.service.metrics;

import advisor.platform.db.Disk;
import advisor.platform.loops.Alarms;
import advisor.platform.loops.Loops;
import io.micronaut.context.event.StartupEvent;
import io.micronaut.runtime.event.annotation.EventListener;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Raises an alarm while there is still time to make room. */
@Singleton
record DiskWatch(Disk disk, Alarms alarms, Loops loops) {
    @EventListener
    void start(StartupEvent event) {
        loops.start("disk", () -> {
            disk.warning()
                    .ifPresent(warning -> alarms.raise(disk.isFull() ? "disk-full" : "disk-low", "data", warning));
            loops.pause(Duration.ofSeconds(1));
        });
    }
}
