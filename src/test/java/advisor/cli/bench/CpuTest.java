package advisor.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.cli.bench.Cpu.User;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CpuTest {
    @Test
    void aThreadOrProcessThatHasEndedTakesNothingFromItsStage() {
        Cpu before = new Cpu(
                Map.of(new User("broker", 1), 5.0, new User("broker", 2), 1.0, new User("PostgreSQL", 1), 9.0), 10);
        Cpu after = new Cpu(
                Map.of(new User("broker", 2), 3.0, new User("broker", 3), 0.5, new User("PostgreSQL", 2), 4.0), 13.5);

        assertThat(after.since(before))
                .isEqualTo(Map.of("broker", 2.5, "PostgreSQL", 4.0, "garbage collection and compiling", 1.0));
    }
}
