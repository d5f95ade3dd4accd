package advisor.service.fund;

import advisor.input.Origin;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The audit trail. No entry may name a member, since erasure leaves it alone. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public interface Audit extends GenericRepository<AuditEntry, Long> {
    /** A null {@code fund} stands for the whole service. */
    default void record(@Nullable String fund, String action, String detail, Origin origin) {
        insert(fund, action, detail, origin.source(), origin.sender());
    }

    @Query(
            "insert into audit (fund, action, detail, source, sender) values (:fund, :action, :detail, :source, :sender)")
    void insert(@Nullable String fund, String action, String detail, String source, String sender);

    @Query("select * from audit where (fund = :fund or fund is null) and id < :before order by id desc limit :rows")
    List<AuditEntry> newest(String fund, long before, int rows);
}
