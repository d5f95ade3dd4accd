package advisor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Printed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"fund export --fund f --run", "fund report --fund f --run", "rejections retry"})
    void aMistypedIdIsRefusedInWords(String command) {
        Printed printed = Printed.by((Object[]) (command + " bf497e18").split(" "));

        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.err()).contains("bf497e18", "is not an id").doesNotContain("Exception");
    }
}
