package advisor.faults;

import static advisor.faults.Sent.FUND;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Broker;
import advisor.testing.Jar;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a round left behind, read with plain SQL, a plain consumer and HTTP.
 *
 * @param stored every recommendation, in the order in which they were issued
 * @param published the topic's records, in order within each member
 * @param current what HTTP answers, by member
 * @param fresh what {@code advisor advise} makes of the final inputs, by member
 */
record Evidence(
        List<String> statements,
        List<String> figures,
        List<String> fees,
        List<String> rejected,
        List<String> rejectionsStored,
        List<String> rejectionsPublished,
        List<Issued> stored,
        List<Issued> published,
        Map<String, JsonNode> current,
        Map<String, JsonNode> fresh,
        List<String> runs) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A recommendation, or a tombstone if its version is 0. */
    record Issued(String member, long version, String id, String status, double balance, double probability) {
        static Issued of(String member, JsonNode json) {
            return new Issued(
                    member,
                    json.path("version").asLong(),
                    json.path("id").asText(),
                    json.path("status").asText(),
                    json.path("balance").asDouble(),
                    json.path("probability").asDouble());
        }
    }

    static Evidence gather(Cluster cluster, Sent sent) throws SQLException, IOException {
        List<String> fees =
                cluster.column("select definition::json #>> '{options,1,fee}' from fund_revision order by revision");
        List<Issued> stored = new ArrayList<>();
        for (List<String> row : cluster.rows("""
                select m.id, json_build_object('version', version, 'id', r.id, 'status', status, 'balance', balance,
                    'probability', probability)
                from recommendation r left join member m on m.key = r.member
                order by r.issued_at""")) {
            stored.add(Issued.of(row.get(0), JSON.readTree(row.get(1))));
        }
        List<Issued> published = new ArrayList<>();
        cluster.broker.forEach(Broker.RECOMMENDATIONS, record -> {
            try {
                published.add(Issued.of(
                        record.key().substring(FUND.length() + 1),
                        record.value() == null ? JSON.missingNode() : JSON.readTree(record.value())));
            } catch (IOException malformed) {
                throw new UncheckedIOException(malformed);
            }
        });
        Map<String, JsonNode> current = new HashMap<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = JSON.readTree(cluster.instances
                    .get(0)
                    .http()
                    .get("/v1/funds/" + FUND + "/recommendations?limit=2000&cursor=" + cursor)
                    .body());
            current.putAll(byMember(page.path("items")));
            cursor = page.path("next").textValue();
        }
        return new Evidence(
                cluster.column("""
                        select concat_ws(' ', m.id, s.year, s.revision, trunc((s.content::json ->> 'balance')::numeric))
                        from statement s left join member m on m.key = s.member"""),
                cluster.column("select concat_ws(' ', year, option, revision, round(value, 3)) from figure"),
                fees,
                cluster.column("select source from rejection"),
                cluster.column("select id from rejection"),
                cluster.broker.read(Broker.REJECTIONS).stream()
                        .filter(event -> event.value() != null)
                        .map(event -> event.headers().get("ce_id"))
                        .toList(),
                stored,
                published,
                current,
                // Changes of the fund race each other, so only the database can say which came last.
                advise(cluster.directory.path().resolve("cases.jsonl"), sent, fees.get(fees.size() - 1)),
                cluster.column("select state from run"));
    }

    private static Map<String, JsonNode> advise(Path file, Sent sent, String fee) throws IOException {
        String history = sent.figures().stream().map(Sent.Figure::json).collect(Collectors.joining(", "));
        Files.write(
                file,
                standing(sent).stream()
                        .map(statement -> "{\"fund\": %s, \"history\": [%s], \"member\": %s}"
                                .formatted(Sent.definition(fee), history, statement.json()))
                        .toList());
        Jar.Result result = Tools.run(Map.of(), Path.of(Jar.JAVA), "-jar", Jar.FILE, "advise", file, "--json");
        assertThat(result.status()).as(result.err()).isZero();
        return byMember(JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(result.out())
                .readAll());
    }

    /** The contract's rule, restated: each year's last word, of those the latest that is not withdrawn, if open. */
    private static List<Sent.Statement> standing(Sent sent) {
        Map<String, Sent.Statement> ofYear = new HashMap<>();
        sent.statements().stream()
                .sorted(Comparator.comparingInt(Sent.Statement::revision))
                .forEach(each -> ofYear.put(each.member() + " " + each.year(), each));
        Map<String, Sent.Statement> ofMember = new HashMap<>();
        ofYear.values().stream()
                .filter(each -> !each.withdrawn())
                .sorted(Comparator.comparingInt(Sent.Statement::year))
                .forEach(each -> ofMember.put(each.member(), each));
        return ofMember.values().stream().filter(each -> !each.closed()).toList();
    }

    private static Map<String, JsonNode> byMember(Iterable<JsonNode> advice) {
        Map<String, JsonNode> map = new HashMap<>();
        advice.forEach(each -> map.put(each.path("member").asText(), each));
        return map;
    }
}
