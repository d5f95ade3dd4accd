package advisor.service.intake;

import advisor.advice.Performance;
import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.input.Origin;
import advisor.json.PerformanceJson;
import advisor.json.StatementJson;
import advisor.platform.kafka.CloudEvents;
import advisor.service.fund.Funds;
import advisor.service.member.Arrival;
import advisor.service.rejection.Input;
import advisor.service.rejection.Subject;
import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Takes in raw records of one kind, from a listener or a retry, inside the caller's transaction. */
@Singleton
record Records(Funds funds, PerformanceIntake performance, StatementIntake statements) {

    /** Returns the faults of the records that were refused, by their place in the list. */
    SortedMap<Integer, BadInput> take(Input.Kind kind, List<Input> inputs) {
        SortedMap<Integer, BadInput> faults = new TreeMap<>();
        if (kind == Input.Kind.PERFORMANCE) {
            takePerformance(inputs, faults);
        } else {
            takeStatements(inputs, faults);
        }
        return faults;
    }

    /** Gives up on records that the service fails on. */
    Map<Integer, BadInput> refuse(List<Input> inputs) {
        Map<Integer, BadInput> faults = new TreeMap<>();
        for (int place = 0; place < inputs.size(); place++) {
            faults.put(
                    place,
                    new BadInput(
                            "",
                            "The service failed on this record each time that it tried. Its log says why. Retry the record once that is mended."));
        }
        funds.lockShared(fundsOf(inputs, faults));
        return faults;
    }

    private void takePerformance(List<Input> inputs, Map<Integer, BadInput> faults) {
        SortedMap<Integer, Read<Performance>> events = read(inputs, faults, (input, data) -> {
            Performance event = PerformanceJson.read(data, null);
            checkKey(input, event.fund());
            return event;
        });
        Set<String> named = fundsOf(inputs, faults);
        events.values().forEach(read -> named.add(read.event().fund()));
        funds.lock(named);
        events.forEach((place, read) -> {
            try {
                performance.take(read.event(), read.origin());
            } catch (BadInput bad) {
                faults.put(place, bad);
            }
        });
    }

    private void takeStatements(List<Input> inputs, Map<Integer, BadInput> faults) {
        SortedMap<Integer, Read<StatementEvent>> events = read(inputs, faults, (input, data) -> {
            StatementEvent event = StatementJson.read(data, null, null);
            checkKey(input, event.key().toString());
            return event;
        });
        Map<String, SortedMap<Integer, StatementIntake.Sent>> byFund = new TreeMap<>();
        events.forEach((place, read) -> byFund.computeIfAbsent(read.event().fund(), fund -> new TreeMap<>())
                .put(
                        place,
                        new StatementIntake.Sent(
                                read.event(),
                                new Arrival(
                                        read.origin(),
                                        inputs.get(place).receivedAt(),
                                        inputs.get(place).again() ? Arrival.Way.RETRIED : Arrival.Way.FED))));
        Set<String> named = fundsOf(inputs, faults);
        named.addAll(byFund.keySet());
        funds.lockShared(named);
        byFund.forEach((fund, batch) -> {
            List<Integer> places = new ArrayList<>(batch.keySet());
            List<StatementIntake.Verdict> verdicts = statements.take(fund, new ArrayList<>(batch.values()), false);
            for (int i = 0; i < places.size(); i++) {
                BadInput fault = verdicts.get(i).fault();
                if (fault != null) {
                    faults.put(places.get(i), fault);
                }
            }
        });
    }

    private record Read<T>(T event, Origin origin) {}

    /** Reading does no I/O, so whatever it throws is the record's fault and would be thrown again. */
    private static <T> SortedMap<Integer, Read<T>> read(
            List<Input> inputs, Map<Integer, BadInput> faults, BiFunction<Input, JsonNode, T> reader) {
        SortedMap<Integer, Read<T>> events = new TreeMap<>();
        for (int place = 0; place < inputs.size(); place++) {
            Input input = inputs.get(place);
            try {
                JsonNode value = input.json();
                events.put(
                        place,
                        new Read<>(
                                reader.apply(input, CloudEvents.data(value)),
                                CloudEvents.origin(input.origin(), value)));
            } catch (BadInput bad) {
                faults.put(place, bad);
            } catch (RuntimeException unforeseen) {
                faults.put(
                        place,
                        new BadInput(
                                "",
                                "The record cannot be read: "
                                        + unforeseen.getClass().getSimpleName() + "."));
            }
        }
        return events;
    }

    /** The funds of unreadable records are locked too, so that a rejection cannot slip past an erasure. */
    private static Set<String> fundsOf(List<Input> inputs, Map<Integer, BadInput> faults) {
        Set<String> named = new HashSet<>();
        faults.keySet().forEach(place -> Subject.of(inputs.get(place)).forEach(subject -> named.add(subject.fund())));
        return named;
    }

    private static void checkKey(Input input, String expected) {
        String key = input.keyText();
        if (!key.isEmpty() && !key.equals(expected)) {
            throw new BadInput("key", "disagrees with the record's body, which calls for " + expected + ".");
        }
    }
}
