package advisor.service.fund;

import advisor.advice.Figure;
import advisor.advice.History;
import advisor.input.Origin;
import io.micronaut.data.annotation.MappedEntity;
import io.micronaut.data.annotation.Query;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import io.micronaut.data.model.query.builder.sql.Dialect;
import io.micronaut.data.repository.GenericRepository;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every version of each fund's history. */
@Singleton
@JdbcRepository(dialect = Dialect.POSTGRES)
public abstract class Histories implements GenericRepository<Histories.Row, Void> {
    @MappedEntity("figure")
    record Row(
            String fund,
            int year,
            String option,
            int revision,
            @Nullable BigDecimal value,
            int historyVersion,
            String source,
            String sender) {}

    public History at(String fund, int version) {
        return History.EMPTY.plus(findByFundAndHistoryVersionLessThanEquals(fund, version).stream()
                .map(row -> new Figure(row.year(), row.option(), row.revision(), row.value()))
                .toList());
    }

    /** Stores the figures as the next version, and returns its number. */
    public int add(String fund, List<Figure> figures, Origin origin) {
        int version = nextVersion(fund);
        saveAll(figures.stream()
                .map(figure -> new Row(
                        fund,
                        figure.year(),
                        figure.option(),
                        figure.revision(),
                        figure.value(),
                        version,
                        origin.source(),
                        origin.sender()))
                .toList());
        return version;
    }

    abstract List<Row> findByFundAndHistoryVersionLessThanEquals(String fund, int historyVersion);

    @Query("""
            select coalesce(max(history_version), 0) from figure
            where fund = :fund and received_at <= (select max(started_at) from run where fund = :fund)""")
    abstract int versionOfLastRun(String fund);

    abstract void saveAll(List<Row> rows);

    @Query("""
            update fund set history_version = history_version + 1, stamp = gen_random_uuid()
            where id = :fund returning history_version""")
    abstract int nextVersion(String fund);
}
