package advisor.service.run;

import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads runs. */
@JdbcRepository(dialect = Dialect.POSTGRES)
public interface Runs extends GenericRepository<Run, UUID> {
    String SELECT = """
            select *, case when state = 'RUNNING' and advised > 0 then
                cast(ceil(extract(epoch from now() - started_at) * (members - advised - failed) / advised) as bigint)
                end as seconds_left
            from run where fund = :fund\s""";

    @Query(SELECT + "and id = :id")
    Optional<Run> find(String fund, UUID id);

    @Query(SELECT + "and generation < :before order by generation desc limit :rows")
    List<Run> newest(String fund, long before, int rows);
}
