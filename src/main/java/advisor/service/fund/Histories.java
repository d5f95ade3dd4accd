package advisor.service.fund;

import advisor.advice.Figure;
import advisor.advice.History;
import advisor.input.Origin;
import advisor.platform.db.CopyRows;
import advisor.platform.db.Database;
import jakarta.inject.Singleton;
import java.util.List;

/** Every version of each fund's history. */
@Singleton
public class Histories {
    private final Database database;

    Histories(Database database) {
        this.database = database;
    }

    public History at(String fund, int version) {
        return History.EMPTY.plus(database.list(
                "select year, option, revision, value from figure where fund = ? and history_version <= ?",
                row -> new Figure(row.getInt(1), row.getString(2), row.getInt(3), row.getBigDecimal(4)),
                fund,
                version));
    }

    /** Stores the figures as the next version, and returns its number. */
    public int add(String fund, List<Figure> figures, Origin origin) {
        long version = database.number("""
                update fund set history_version = history_version + 1, stamp = gen_random_uuid()
                where id = ? returning history_version""", fund);
        CopyRows rows = new CopyRows();
        for (Figure figure : figures) {
            rows.add(
                    fund,
                    figure.year(),
                    figure.option(),
                    figure.revision(),
                    figure.value(),
                    version,
                    origin.source(),
                    origin.sender());
        }
        database.copy("figure (fund, year, option, revision, value, history_version, source, sender)", rows);
        return Math.toIntExact(version);
    }
}
