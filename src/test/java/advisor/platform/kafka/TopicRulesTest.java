package advisor.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicRulesTest {
    @ParameterizedTest
    @CsvSource({"-1, false", "86400000, true", "0, true", "604800000, false"})
    void tombstonesMustBeKeptForAWeekOrForEver(String kept, boolean fault) {
        TopicRules rules = new TopicRules("t", new Config(List.of(new ConfigEntry("delete.retention.ms", kept))));

        assertThat(rules.outputFaults().containsKey("delete.retention.ms")).isEqualTo(fault);
    }
}
