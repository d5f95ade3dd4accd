package advisor.setups;

import static advisor.testing.TestService.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.outbox.RelayCount;
import advisor.server.local.LocalKafka;
import advisor.server.local.Ports;
import advisor.testing.Beside;
import advisor.testing.Broker;
import advisor.testing.Proxy;
import advisor.testing.SmallFund;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Brokers of other versions, and with other settings, than the local service's. */
@Tag("long")
class BrokersIT {
    private static final String MEMBERS = "/v1/funds/f/members/";

    @TempDir
    Path directory;

    /** 2.7 gives topics no ids. */
    @ParameterizedTest
    @ValueSource(strings = {"2.7.2", "4.1.0"})
    void bothInputsAreReadWholeAlsoWhenATopicIsMadeAgain(String version) throws Exception {
        try (Downloaded kafka = new Downloaded(version);
                Broker broker = new Broker(kafka.address);
                Beside beside =
                        new Beside().with("ADVISOR_KAFKA", kafka.address).start()) {
            beside.operator().put("/v1/funds/f", SmallFund.DEFINITION).ok();
            IntStream.range(0, 8)
                    .forEach(
                            i -> broker.send(beside.topic("STATEMENTS"), "f/m" + i, SmallFund.statement("f", "m" + i)));
            beside.settle("f");
            IntStream.rangeClosed(2020, 2022)
                    .forEach(year ->
                            broker.send(beside.topic("PERFORMANCE"), "f", SmallFund.year("f", year, year % 7 / 20.0)));
            beside.settle("f");
            assertThat(beside.get("/v1/funds/f/history").findValuesAsText("year"))
                    .containsExactly("2020", "2021", "2022");

            beside.close();
            broker.makeAgain(beside.topic("PERFORMANCE"));
            IntStream.rangeClosed(2015, 2019)
                    .forEach(year ->
                            broker.send(beside.topic("PERFORMANCE"), "f", SmallFund.year("f", year, year % 7 / 20.0)));
            beside.start().operator().delete(MEMBERS + "m0");
            beside.settle("f");

            assertThat(beside.get("/v1/funds/f/history").path("years")).hasSize(8);
            assertThat(broker.read(beside.topic("RECOMMENDATIONS"), "f/m1"))
                    .last()
                    .extracting(Broker.Event::json)
                    .isEqualTo(beside.get(MEMBERS + "m1/recommendation"));
            assertThat(broker.read(beside.topic("RECOMMENDATIONS"), "f/m0"))
                    .last()
                    .extracting(Broker.Event::value)
                    .isNull();
            assertThat(beside.alarms()).isEmpty();
        }
    }

    @Test
    void aQuietServiceStillGetsErasedAdviceCompactedAwayAndKeepsItsRestoreMark() throws Exception {
        Map<String, String> hasty = Map.of(
                "offsets.retention.minutes",
                "1",
                "offsets.retention.check.interval.ms",
                "1000",
                "log.cleaner.backoff.ms",
                "500");
        try (LocalKafka kafka = LocalKafka.start(directory, Ports.free(), hasty);
                Broker broker = new Broker(kafka.address());
                Admin admin = broker.admin();
                Beside beside = new Beside().with("ADVISOR_KAFKA", kafka.address())) {
            String topic = beside.topic("RECOMMENDATIONS");
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact", "max.compaction.lag.ms", "10000"))))
                    .all()
                    .get();
            SmallFund.create(beside.start().operator(), "f");
            List.of("ann", "bob").forEach(member -> SmallFund.join(beside.operator(), "f", member));
            beside.operator().delete(MEMBERS + "ann");
            beside.settle("f");
            // An offset of the same age, which nothing renews.
            admin.alterConsumerGroupOffsets("idle", Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(0)))
                    .all()
                    .get();

            eventually()
                    .atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> {
                        assertThat(broker.read(topic))
                                .filteredOn(event -> event.value() != null)
                                .extracting(Broker.Event::key)
                                .containsExactly("f/bob");
                        assertThat(admin.listConsumerGroupOffsets("idle")
                                        .partitionsToOffsetAndMetadata()
                                        .get())
                                .isEmpty();
                    });
            assertThat(beside.service().bean(RelayCount.class).inKafka()).isPositive();
            assertThat(broker.read(topic)).extracting(Broker.Event::key).containsOnly("f/ann", "f/bob");
        }
    }

    @Test
    void aBrokerThatIsReplacedBehindTheBootstrapAddressIsFoundAndTheWaitRaisesAnAlarm() throws Exception {
        int port = Ports.free();
        try (Beside beside = new Beside().with("ADVISOR_KAFKA", "127.0.0.1:" + port)) {
            for (String member : List.of("before", "after")) {
                try (Proxy node = new Proxy(List.of(port));
                        LocalKafka kafka = LocalKafka.start(
                                directory, port, Map.of("advertised.listeners", "CLIENT://" + node.address()));
                        Broker broker = new Broker(kafka.address())) {
                    if (beside.service() == null) {
                        SmallFund.create(beside.start().operator(), "f");
                    }
                    broker.send(beside.topic("STATEMENTS"), "f/" + member, SmallFund.statement("f", member));
                    beside.operator().post("/v1/funds/f/runs", null).ok();
                    beside.settle("f");
                    assertThat(broker.read(beside.topic("RECOMMENDATIONS"), "f/" + member))
                            .isNotEmpty();
                }
                if (member.equals("before")) {
                    eventually()
                            .atMost(Duration.ofMinutes(3))
                            .until(() -> beside.alarms().contains("stalled statements"));
                }
            }
        }
    }

    @Test
    void aMissingAclIsNamedAndOnceItIsThereAllIsPublished() throws Exception {
        Map<String, String> guarded = Map.of(
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "allow.everyone.if.no.acl.found",
                "true");
        try (LocalKafka kafka = LocalKafka.start(directory, Ports.free(), guarded);
                Broker broker = new Broker(kafka.address());
                Admin admin = broker.admin();
                Beside beside = new Beside().with("ADVISOR_KAFKA", kafka.address())) {
            ResourcePattern relay =
                    new ResourcePattern(ResourceType.TRANSACTIONAL_ID, beside.name + "-relay", PatternType.LITERAL);
            admin.createAcls(List.of(allow(relay, "User:another"))).all().get();
            SmallFund.create(beside.start().operator(), "f");
            SmallFund.join(beside.operator(), "f", "ann");

            eventually()
                    .untilAsserted(() -> assertThat(beside.get("/v1/funds/f/status")
                                    .path("alarms")
                                    .toString())
                            .contains("not-allowed", "Write on the transactional id " + relay.name()));

            admin.createAcls(List.of(allow(relay, "User:ANONYMOUS"))).all().get();
            beside.settle("f");
            assertThat(broker.read(beside.topic("RECOMMENDATIONS"), "f/ann")).isNotEmpty();
        }
    }

    private static AclBinding allow(ResourcePattern resource, String user) {
        return new AclBinding(resource, new AccessControlEntry(user, "*", AclOperation.WRITE, AclPermissionType.ALLOW));
    }
}
