package advisor.cli.imports;

import static java.util.Objects.requireNonNull;

import advisor.advice.StatementEvent;
import advisor.cli.client.ServiceClient;
import advisor.cli.imports.Totals.Outcome;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.sheet.members.Entry;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a members file, which sends its statements in batches and counts what becomes of them. */
final class Upload {
    static final int MOST_SHOWN = 100;
    private static final int MOST_A_BATCH = 2000;

    final Totals totals = new Totals();

    /** The entries that have been refused, by their first row. */
    private final BitSet refused = new BitSet();

    private final @Nullable ServiceClient service;
    private final String path;
    private final Consumer<String> faults;
    private final ByteArrayOutputStream json = new ByteArrayOutputStream();
    private final List<Entry> batch = new ArrayList<>();

    /** @param service null to take every good statement as stored */
    Upload(@Nullable ServiceClient service, String path, Consumer<String> faults) {
        this.service = service;
        this.path = path;
        this.faults = faults;
    }

    boolean hasRefused(Entry entry) {
        return refused.get(entry.row());
    }

    void add(Entry entry) {
        StatementEvent statement = entry.statement();
        if (statement == null) {
            count(entry, entry.fault() == null ? Outcome.UNCHANGED : Outcome.BAD, entry.fault());
        } else if (service == null) {
            count(entry, statement.closed() ? Outcome.CLOSED : Outcome.STORED, null);
        } else {
            byte[] bytes = Json.bytes(StatementJson.write(statement));
            if (batch.size() == MOST_A_BATCH || json.size() + bytes.length + 2 > Json.MOST_BYTES) {
                flush();
            }
            json.write(batch.isEmpty() ? '[' : ',');
            json.writeBytes(bytes);
            batch.add(entry);
        }
    }

    void flush() {
        if (service == null || batch.isEmpty()) {
            return;
        }
        json.write(']');
        JsonNode items = service.post(path, json.toByteArray()).path("items");
        for (int i = 0; i < batch.size(); i++) {
            Entry entry = batch.get(i);
            StatementEvent sent = requireNonNull(entry.statement());
            String whose = entry.rows() == 0 ? "member " + sent.member() + ": " : "row " + entry.row() + ": ";
            String reason = whose + items.path(i).path("reason").asText("the service did not take it.");
            switch (items.path(i).path("outcome").asText()) {
                case "stored" -> count(entry, sent.closed() ? Outcome.CLOSED : Outcome.STORED, null);
                case "unchanged" ->
                    count(
                            entry,
                            Outcome.UNCHANGED,
                            entry.rows() > 0
                                    ? null
                                    : whose + "stays open, having been closed and reopened in this year.");
                case "erased" -> count(entry, Outcome.ERASED, whose + "left out, because the member was erased.");
                case "conflict" -> count(entry, Outcome.CONFLICT, reason);
                default -> count(entry, Outcome.BAD, reason);
            }
        }
        json.reset();
        batch.clear();
    }

    private void count(Entry entry, Outcome outcome, @Nullable String fault) {
        totals.add(outcome, new Totals.Sum(entry.rows(), entry.members(), entry.money()));
        if (fault != null) {
            refused.set(entry.row());
            faults.accept(fault);
        }
    }
}
