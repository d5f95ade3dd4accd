package advisor.platform.recovery;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The one row that is about the service as a whole. db/V1__schema.sql explains its columns. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public interface ServiceTable extends GenericRepository<ServiceTable.Row, Boolean> {
    /** As it stands. */
    @MappedEntity("service")
    record Row(@Id boolean onlyRow, long relayBatches, long versionFloor, Recovery.State recovery) {}

    @Query("select * from service")
    Row row();

    @Query("select * from service for update")
    Row locked();

    @Query("update service set recovery = :state")
    void setRecovery(Recovery.State state);

    /** Returns 1 unless a restore was needed or under way already. */
    @Query("update service set recovery = 'NEEDED' where recovery = 'NONE'")
    int flagBehind();

    /** Null if the database is known to be behind, or has lost the batch before. */
    @Query("""
            update service set relay_batches = relay_batches + 1
            where recovery = 'NONE' and relay_batches >= :last returning relay_batches""")
    @Nullable
    Long nextRelayBatch(long last);

    @Query("update service set relay_batches = greatest(relay_batches, :batches)")
    void raiseRelayBatches(long batches);

    @Query("update service set version_floor = greatest(version_floor, :version) + :gap")
    void raiseVersionFloor(long version, long gap);
}
