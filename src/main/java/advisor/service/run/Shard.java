package advisor.service.run;

import advisor.service.member.Members.SlotSize;
import advisor.service.member.Slots;
import java.util.ArrayList;
import java.util.List;

/** The members of a run whose slots are from {@code firstSlot} to {@code lastSlot}. */
record Shard(int firstSlot, int lastSlot, boolean ownPass) {
    /** A whole fund, which a worker has still to cut. */
    static final Shard UNCUT = new Shard(0, Integer.MAX_VALUE, false);

    /** Enough to keep several instances evenly busy, and few enough that the tables at their edges cost little. */
    private static final int USUAL_COUNT = 48;

    private static final int FEWEST_MEMBERS = 2000;
    private static final int FEWEST_WITH_OWN_PASS = 50;
    private static final int MOST_MEMBERS = 100_000;

    /** Cuts by slot, that is by the tables needed. Cut by member id, every instance would build every table. */
    static List<Shard> cut(List<SlotSize> slots) {
        List<Shard> shards = new ArrayList<>();
        for (boolean ownPass : List.of(false, true)) {
            List<SlotSize> kind = slots.stream()
                    .filter(size -> Slots.needsOwnPass(size.slot()) == ownPass)
                    .toList();
            long total = kind.stream().mapToLong(SlotSize::members).sum();
            long wanted = Math.min(
                    MOST_MEMBERS, Math.max(ownPass ? FEWEST_WITH_OWN_PASS : FEWEST_MEMBERS, total / USUAL_COUNT));
            int first = 0;
            long members = 0;
            for (int i = 0; i < kind.size(); i++) {
                members += kind.get(i).members();
                if (members >= wanted || i == kind.size() - 1) {
                    shards.add(new Shard(kind.get(first).slot(), kind.get(i).slot(), ownPass));
                    first = i + 1;
                    members = 0;
                }
            }
        }
        return shards;
    }
}
