package advisor.setups;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.cli.client.ServiceClient;
import advisor.json.Json;
import advisor.platform.kafka.Clients;
import advisor.platform.kafka.Topics;
import advisor.platform.recovery.Recovery;
import advisor.platform.security.Role;
import advisor.service.replay.Restorer;
import advisor.testing.Beside;
import advisor.testing.Broker;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RoundRobinPartitioner;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that others write to, mirror, grow or configure. */
class TopicsIT {
    private static final Broker BROKER = TestService.shared().broker();
    private static Beside beside;
    private final String fund = TestService.newFundId();
    private final String path = "/v1/funds/" + fund;

    @BeforeAll
    static void start() throws Exception {
        beside = new Beside().with("ADVISOR_KAFKA_PARTITIONS", "2");
        beside.start();
    }

    @AfterAll
    static void stop() {
        beside.close();
    }

    @BeforeEach
    void define() {
        SmallFund.create(beside.operator(), fund);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTopicThatIsReadAgainLetsNoRejectedStatementReplaceItsCorrection(boolean keepsTimestamps) throws Exception {
        try (Beside own = new Beside().start();
                Broker broker = new Broker(own.service().kafka())) {
            SmallFund.create(own.operator(), fund);
            String topic = own.topic("STATEMENTS");
            String bold = SmallFund.statement(fund, "ann").replace("}", ", \"riskProfile\": \"bold\"}");
            broker.send(topic, fund + "/ann", bold);
            broker.send(topic, fund + "/ann", SmallFund.statement(fund, "ann").replace(SmallFund.BALANCE, "777"));
            broker.send(topic, fund + "/bob", bold.replace("ann", "bob"));
            own.settle(fund);
            own.operator()
                    .put(path, SmallFund.DEFINITION.replaceFirst("\\{", "{\"riskProfiles\": {\"bold\": 0.5}, "))
                    .ok();
            List<ProducerRecord<String, byte[]>> copies = new ArrayList<>();
            broker.forEach(
                    topic,
                    record -> copies.add(new ProducerRecord<>(
                            topic, 0, keepsTimestamps ? record.timestamp() : null, record.key(), record.value())));

            own.close();
            broker.makeAgain(topic);
            copies.forEach(broker.producer()::send);
            broker.producer().flush();
            own.start().settle(fund);

            assertThat(own.get(path + "/members/ann").path("balance").asInt()).isEqualTo(777);
            // Bob had no correction. A copy of his record is none of his doing, but one that is sent anew counts.
            assertThat(own.operator().get(path + "/members/bob").status()).isEqualTo(keepsTimestamps ? 404 : 200);
            assertThat(own.get("/v1/rejections").path("items")).hasSize(keepsTimestamps ? 2 : 3);
        }
    }

    @Test
    void straysOnTheOutputTopicsNeitherStopAdviceNorARestore() throws Exception {
        ObjectNode real = (ObjectNode) SmallFund.join(beside.operator(), fund, "ann");
        String key = fund + "/ann";
        List<Object> strays = new ArrayList<>(List.of("{}", "null", "[]", "7", "", "not JSON", new byte[] {-1, 0}));
        real.put("version", 77);
        for (String needed : List.of(
                "id", "fund", "member", "status", "balance", "basis", "validUntil", "inputs", "cause", "issuedAt")) {
            strays.add(real.deepCopy().without(needed));
        }
        strays.addAll(List.of(
                real.deepCopy().put("version", Long.MAX_VALUE),
                real.deepCopy().put("version", -1),
                real.deepCopy().put("member", "bob"),
                real.deepCopy().put("reason", "a\0b"),
                real.deepCopy().put("issuedAt", "+999999999-01-01T00:00:00Z"),
                real.deepCopy().put("validUntil", "-9999-01-01"),
                real.deepCopy().put("status", "NEW"),
                real.deepCopy().set("inputs", Json.parse("{}")),
                Json.write(real).replace(SmallFund.BALANCE, "1e999999")));
        for (Object stray : strays) {
            BROKER.send(beside.topic("RECOMMENDATIONS"), key, stray);
            BROKER.send(beside.topic("ERASURES"), key, stray);
            BROKER.send(beside.topic("WORK"), key, stray);
        }

        assertThat(beside.service().bean(Recovery.class).check()).isEqualTo(Recovery.State.NONE);
        Restorer.Restored restored = new ServiceClient(
                        beside.service().url(), beside.service().token(Role.OPERATOR))
                .steps("/v1/replay/restore", null, Restorer.Restored.class, Restorer.Restored::plus, step -> {});

        assertThat(restored.recommendations()).isZero();
        beside.settle(fund);
        assertThat(beside.get(path + "/members/ann/recommendation")
                        .path("cause")
                        .asText())
                .isEqualTo("operator");
    }

    @Test
    void afterPartitionsAreAddedAllAreReadAndNoKeyMoves() throws Exception {
        List<String> members = IntStream.range(0, 10).mapToObj(i -> "m" + i).toList();
        members.forEach(member ->
                BROKER.send(beside.topic("STATEMENTS"), fund + "/" + member, SmallFund.statement(fund, member)));
        beside.settle(fund);
        try (Admin admin = BROKER.admin()) {
            admin.createPartitions(Map.of(
                            beside.topic("RECOMMENDATIONS"),
                            NewPartitions.increaseTo(7),
                            beside.topic("STATEMENTS"),
                            NewPartitions.increaseTo(3)))
                    .all()
                    .get();
        }
        try (Broker later = new Broker(beside.service().kafka())) {
            later.producer()
                    .send(new ProducerRecord<>(
                            beside.topic("STATEMENTS"),
                            2,
                            fund + "/new",
                            SmallFund.statement(fund, "new").getBytes(StandardCharsets.UTF_8)))
                    .get();
        }
        eventually().until(() -> beside.operator().get(path + "/members/new").status() == 200);

        beside.close();
        beside.start();
        members.forEach(member -> beside.operator().delete(path + "/members/" + member));
        beside.settle(fund);

        Map<String, Boolean> endsInAdvice = new HashMap<>();
        BROKER.forEach(beside.topic("RECOMMENDATIONS"), record -> {
            if (record.key().startsWith(fund + "/m")) {
                endsInAdvice.put(record.key() + " on " + record.partition(), record.value() != null);
            }
        });
        assertThat(endsInAdvice).hasSize(10).doesNotContainValue(true);
    }

    @Test
    void keysStayWhereTheyAreWhenTheDatabaseIsLostAndSpreadWiderOnATopicThatIsMadeAgain() throws Exception {
        try (Beside own = new Beside().with("ADVISOR_KAFKA_PARTITIONS", "2").start();
                Admin admin = BROKER.admin()) {
            String topic = own.topic("RECOMMENDATIONS");
            SmallFund.create(own.operator(), fund);
            List<String> members = IntStream.range(0, 20).mapToObj(i -> "m" + i).toList();
            members.forEach(member ->
                    BROKER.send(own.topic("STATEMENTS"), fund + "/" + member, SmallFund.statement(fund, member)));
            own.settle(fund);
            admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(7)))
                    .all()
                    .get();
            own.close();
            own.with("ADVISOR_DB_URL", new Beside().variables.get("ADVISOR_DB_URL"))
                    .start();
            own.operator().put(path, SmallFund.DEFINITION).ok();
            ServiceClient client =
                    new ServiceClient(own.service().url(), own.service().token(Role.OPERATOR));
            client.steps("/v1/replay/restore", null, Restorer.Restored.class, Restorer.Restored::plus, step -> {});
            members.subList(0, 10).forEach(member -> own.operator().delete(path + "/members/" + member));
            own.settle(fund);

            Map<String, Boolean> endsInAdvice = new HashMap<>();
            BROKER.forEach(
                    topic,
                    record -> endsInAdvice.put(record.key() + " on " + record.partition(), record.value() != null));
            assertThat(endsInAdvice).hasSize(20);
            assertThat(endsInAdvice.values()).filteredOn(advice -> advice).hasSize(10);

            // The manual's recipe, while the service runs. That makes the topic again too, if it comes first.
            admin.deleteTopics(List.of(topic)).all().get();
            eventually().ignoreExceptions().until(() -> {
                own.service().bean(Topics.class).ensure();
                return admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(5)))
                                .all()
                                .get()
                        == null;
            });
            own.operator().post(path + "/replay/republish", null).ok();
            own.settle(fund);
            Set<Integer> used = new HashSet<>();
            BROKER.forEach(topic, record -> used.add(record.partition()));
            assertThat(used).anyMatch(partition -> partition >= 2);
        }
    }

    @Test
    void uncleanElectionsAreSwitchedOffWhereInheritedAndNamedWhereChosen() throws Exception {
        String unclean = "unclean.leader.election.enable";
        ConfigResource brokers = new ConfigResource(ConfigResource.Type.BROKER, "");
        try (Beside own = new Beside();
                Admin admin = BROKER.admin()) {
            admin.createTopics(List.of(new NewTopic(own.topic("ERASURES"), 1, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact", unclean, "true"))))
                    .all()
                    .get();
            admin.incrementalAlterConfigs(Map.of(
                            brokers,
                            List.of(new AlterConfigOp(new ConfigEntry(unclean, "true"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            try {
                own.with("ADVISOR_KAFKA_GROUP_INSTANCE_ID", "one")
                        .with("ADVISOR_KAFKA_PARTITIONER_CLASS", RoundRobinPartitioner.class.getName())
                        .start();
                List<ConfigResource> inheriting = Stream.of(
                                "PERFORMANCE", "STATEMENTS", "WORK", "RECOMMENDATIONS", "REJECTIONS")
                        .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, own.topic(name)))
                        .toList();
                eventually()
                        .untilAsserted(() -> assertThat(admin.describeConfigs(inheriting)
                                        .all()
                                        .get()
                                        .values())
                                .extracting(config -> config.get(unclean).value())
                                .containsOnly("false"));
            } finally {
                admin.incrementalAlterConfigs(Map.of(
                                brokers,
                                List.of(new AlterConfigOp(new ConfigEntry(unclean, ""), AlterConfigOp.OpType.DELETE))))
                        .all()
                        .get();
            }
            SmallFund.create(own.operator(), fund);
            BROKER.send(own.topic("STATEMENTS"), fund + "/ann", SmallFund.statement(fund, "ann"));
            own.operator().post(path + "/runs", null).ok();
            own.settle(fund);

            assertThat(own.alarms())
                    .containsExactly(
                            "ignored-setting group.instance.id",
                            "ignored-setting partitioner.class",
                            "topic-setting " + own.topic("ERASURES") + " " + unclean);
        }
    }

    @Test
    void theJsonBehindARegistrysPrefixIsRead() {
        String topic = beside.topic("STATEMENTS");
        // An id of 123 is the byte of a brace.
        BROKER.send(
                topic, "\0\0\0\0\1\"" + fund + "/confluent\"", "\0\0\0\0{" + SmallFund.statement(fund, "confluent"));
        BROKER.send(topic, null, "\0".repeat(8) + "\7" + SmallFund.statement(fund, "apicurio"));
        BROKER.send(topic, null, "\3\0" + "0123456789abcdef" + SmallFund.statement(fund, "glue"));
        BROKER.send(topic, fund + "/avro", "\0\0\0\0\1\6tsp\10avro");
        beside.settle(fund);

        assertThat(beside.get(path + "/recommendations").findValuesAsText("member"))
                .containsExactly("apicurio", "confluent", "glue");
        assertThat(beside.get("/v1/rejections?fund=" + fund).findValuesAsText("reason"))
                .singleElement()
                .asString()
                .contains("not Avro");
    }

    @Test
    void topicsThatWouldLoseErasuresAreRefusedAndOtherFaultsMendedOrNamed() throws Exception {
        try (Beside own = new Beside();
                Admin admin = BROKER.admin()) {
            admin.createTopics(List.of(
                            topic(own, "ERASURES", "compact,delete"),
                            topic(own, "RECOMMENDATIONS", "compact,delete"),
                            topic(own, "REJECTIONS", "compact"),
                            topic(own, "PERFORMANCE", "compact")))
                    .all()
                    .get();
            assertThatThrownBy(own::start)
                    .hasMessageContainingAll(own.topic("ERASURES"), "compact,delete", "would expire");

            own.with("ADVISOR_TOPIC_ERASURES", own.name + "-kept")
                    .with("ADVISOR_KAFKA_MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION", "5")
                    .with("ADVISOR_KAFKA_MAX_POLL_RECORDS", "1")
                    .start();

            ConfigResource rejections = new ConfigResource(ConfigResource.Type.TOPIC, own.topic("REJECTIONS"));
            eventually().untilAsserted(() -> {
                Config mended =
                        admin.describeConfigs(List.of(rejections)).all().get().get(rejections);
                assertThat(mended.get("delete.retention.ms").value()).isEqualTo("2592000000");
                assertThat(mended.get("max.compaction.lag.ms").value()).isEqualTo("604800000");
                assertThat(own.alarms())
                        .contains(
                                "ignored-setting max.in.flight.requests.per.connection",
                                "topic-setting " + own.topic("RECOMMENDATIONS") + " cleanup.policy",
                                "topic-setting " + own.topic("PERFORMANCE") + " cleanup.policy");
                assertThat(own.operator().get("/prometheus").body()).contains("advisor_alarm{code=\"ignored-setting\"");
            });
            List.of("a", "b").forEach(value -> BROKER.send(own.topic("WORK"), null, value));
            try (var consumer = own.service().bean(Clients.class).consumer(10)) {
                consumer.assign(List.of(new TopicPartition(own.topic("WORK"), 0)));
                // The service's own worker is in this group, and may have committed both.
                consumer.seekToBeginning(consumer.assignment());
                assertThat(consumer.poll(Duration.ofSeconds(60))).hasSize(1);
            }
        }
    }

    private static NewTopic topic(Beside of, String which, String policy) {
        return new NewTopic(of.topic(which), 1, (short) 1).configs(Map.of("cleanup.policy", policy));
    }
}
