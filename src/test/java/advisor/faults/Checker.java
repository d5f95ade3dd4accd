package advisor.faults;

import advisor.faults.Evidence.Issued;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Holds the evidence against the delivery contract. It uses none of the service's code. */
final class Checker {
    private final List<String> breaches = new ArrayList<>();

    private Checker() {}

    static List<String> breaches(Sent sent, Evidence found) {
        Checker checker = new Checker();
        checker.once("statement", sent.statements(), found.statements());
        checker.once("figure", sent.figures(), found.figures());
        checker.once("rejection", sent.bad(), found.rejected());
        // A PUT that is tried again after another has passed it is a change of its own.
        checker.once("fund change", sent.fees(), Set.copyOf(found.fees()));
        checker.once("published rejection", found.rejectionsStored(), Set.copyOf(found.rejectionsPublished()));
        List<Issued> firstCopies = found.published().stream()
                .filter(record -> record.version() > 0 && !sent.erased().contains(record.member()))
                .distinct()
                .toList();
        checker.once("published recommendation", found.stored(), firstCopies);
        checker.rising("stored", found.stored());
        checker.rising("published", firstCopies);
        checker.current(found);
        checker.lastRecords(found);
        found.runs().stream()
                .filter(state -> !Set.of("DONE", "SUPERSEDED").contains(state))
                .forEach(state -> checker.breaches.add("a run is " + state));
        return checker.breaches;
    }

    private void once(String kind, Collection<?> expected, Collection<?> found) {
        Map<String, Integer> counts = new TreeMap<>();
        found.forEach(each -> counts.merge(each.toString(), 1, Integer::sum));
        for (Object each : expected) {
            Integer count = counts.remove(each.toString());
            if (count == null || count > 1) {
                breaches.add((count == null ? "lost " : "doubled ") + kind + ": " + each);
            }
        }
        counts.keySet().forEach(each -> breaches.add("unexpected " + kind + ": " + each));
    }

    private void rising(String where, List<Issued> inOrder) {
        Map<String, Long> last = new HashMap<>();
        for (Issued each : inOrder) {
            Long before = last.put(each.member(), each.version());
            if (before != null && before >= each.version()) {
                breaches.add(where + " versions do not rise: " + each + " after " + before);
            }
        }
    }

    private void current(Evidence found) {
        once("current advice", found.fresh().keySet(), found.current().keySet());
        found.current().forEach((member, advice) -> {
            JsonNode fresh = found.fresh().get(member);
            if (fresh != null
                    && !fresh.properties().stream()
                            .filter(field -> !field.getKey().equals("warnings"))
                            .allMatch(field -> field.getValue().equals(advice.get(field.getKey())))) {
                breaches.add("stale advice: " + advice + " instead of " + fresh);
            }
        });
    }

    private void lastRecords(Evidence found) {
        Map<String, Long> highest = new HashMap<>();
        found.stored().forEach(each -> highest.merge(each.member(), each.version(), Math::max));
        Map<String, Long> last = new HashMap<>();
        found.published().forEach(each -> last.put(each.member(), each.version()));
        Set<String> members = new HashSet<>(last.keySet());
        members.addAll(found.fresh().keySet());
        for (String member : members) {
            long expected = found.fresh().containsKey(member) ? highest.getOrDefault(member, -1L) : 0;
            JsonNode current = found.current().get(member);
            if (last.getOrDefault(member, 0L) != expected
                    || (current != null && current.path("version").asLong() != expected)) {
                breaches.add("stale last record of " + member + ": " + last.get(member) + " instead of " + expected);
            }
        }
    }
}
