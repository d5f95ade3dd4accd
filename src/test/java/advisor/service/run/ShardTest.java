package advisor.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Affinity;
import advisor.service.member.Members.SlotSize;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardTest {
    private static final int OWN_PASS = Affinity.OWN_PASS * 16;

    @Test
    void aFundWithNoMembersHasNoShard() {
        assertThat(Shard.cut(List.of())).isEmpty();
    }

    @Test
    void aShardEndsAtTheSlotThatFillsItAndTheRestMakeTheLast() {
        assertThat(Shard.cut(
                        List.of(new SlotSize(3, 1999), new SlotSize(7, 1), new SlotSize(8, 5000), new SlotSize(20, 4))))
                .containsExactly(new Shard(3, 7, false), new Shard(8, 8, false), new Shard(20, 20, false));
    }

    @Test
    void thoseWithAPassOfTheirOwnGetSmallShardsApart() {
        assertThat(Shard.cut(List.of(new SlotSize(1, 10), new SlotSize(OWN_PASS, 50), new SlotSize(OWN_PASS + 1, 3))))
                .containsExactly(
                        new Shard(1, 1, false),
                        new Shard(OWN_PASS, OWN_PASS, true),
                        new Shard(OWN_PASS + 1, OWN_PASS + 1, true));
    }

    @ParameterizedTest
    @CsvSource({"1000, 48", "20000, 192"})
    void aLargeFundMakes48ShardsOfNoMoreThan100000AndMissesNoSlot(int membersASlot, int count) {
        List<Shard> shards = Shard.cut(IntStream.range(0, 960)
                .mapToObj(slot -> new SlotSize(slot, membersASlot))
                .toList());

        assertThat(shards).hasSize(count);
        assertThat(shards.stream().flatMapToInt(shard -> IntStream.rangeClosed(shard.firstSlot(), shard.lastSlot())))
                .containsExactlyElementsOf(IntStream.range(0, 960).boxed().toList());
    }
}
