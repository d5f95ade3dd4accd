package advisor.cli.bench;

import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import advisor.platform.kafka.Clients;
import advisor.server.Service;
import java.sql.Date;
import java.sql.Timestamp;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The seconds that a run's bare I/O takes, one step after the other, with nothing solved, locked or serialised. */
record Floor(double read, double copy, double produce) {
    private static final int BATCH = 10_000;
    private static final String TOPIC = "bench.floor";

    double total() {
        return read + copy + produce;
    }

    static Floor measure(Service service, int members, List<ConsumerRecord<byte[], byte[]>> sample)
            throws InterruptedException, ExecutionException {
        Database database = service.bean(Database.class);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", service.kafka()))) {
            admin.createTopics(List.of(new NewTopic(TOPIC, Optional.of(12), Optional.empty())))
                    .all()
                    .get();
        }
        return new Floor(
                read(database, members),
                copy(database, members),
                produce(service.bean(Clients.class), members, sample));
    }

    private static double read(Database database, int members) {
        long start = System.nanoTime();
        for (long from = 0; from < members; from += BATCH) {
            database.list(
                    "select content from statement where member > ? and member <= ?",
                    row -> row.getString(1),
                    from,
                    Math.min(members, from + BATCH));
        }
        return Bench.secondsSince(start);
    }

    /** Real rows, in the order of their keys, which is the cheapest. */
    private static double copy(Database database, int members) {
        database.execute("create table floor (like recommendation including all)");
        List<Object[]> sample = database.list("select * from recommendation limit 2000", row -> {
            Object[] values = new Object[row.getMetaData().getColumnCount()];
            for (int i = 0; i < values.length; i++) {
                Object value = row.getObject(i + 1);
                values[i] = value instanceof Timestamp moment
                        ? moment.toInstant()
                        : value instanceof Date day ? day.toLocalDate() : value;
            }
            return values;
        });
        long start = System.nanoTime();
        for (int from = 0; from < members; from += BATCH) {
            CopyRows rows = new CopyRows();
            for (int member = from; member < Math.min(members, from + BATCH); member++) {
                Object[] values = sample.get(member % sample.size());
                values[0] = (long) member;
                rows.add(values);
            }
            database.copy("floor", rows);
        }
        double seconds = Bench.secondsSince(start);
        database.execute("drop table floor");
        return seconds;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
    private static double produce(Clients clients, int members, List<ConsumerRecord<byte[], byte[]>> sample) {
        try (Producer<String, byte[]> producer =
                clients.transactional(TOPIC, Map.of(TOPIC, clients.settings().partitions()))) {
            producer.initTransactions();
            producer.partitionsFor(TOPIC);
            long start = System.nanoTime();
            for (int from = 0; from < members; from += BATCH) {
                producer.beginTransaction();
                for (int member = from; member < Math.min(members, from + BATCH); member++) {
                    ConsumerRecord<byte[], byte[]> real = sample.get(member % sample.size());
                    producer.send(new ProducerRecord<>(
                            TOPIC, null, "tsp/" + Workload.id(member), real.value(), real.headers()));
                }
                producer.commitTransaction();
            }
            return Bench.secondsSince(start);
        }
    }
}
