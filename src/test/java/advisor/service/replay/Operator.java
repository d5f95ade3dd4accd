package advisor.service.replay;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.json.Json;
import advisor.testing.Printed;
import advisor.testing.TestFund;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** An operator at a terminal. In a command, F stands for the fund's id. */
record Operator(TestFund fund) {
    Printed types(String command) {
        String line = command.replace("--fund F", "--fund " + fund.id()) + " --data "
                + fund.service().data();
        return Printed.by((Object[]) line.split(" "));
    }

    String reads(String command) {
        Printed result = types(command);
        assertThat(result.status()).as("%s", result).isZero();
        return result.out();
    }

    JsonNode json(String command) {
        return Json.parse(reads(command + " --json"));
    }

    /** Searches the text of every row of every table, binary columns included. */
    List<String> tablesThatHold(String text) throws SQLException {
        String hex = HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
        List<String> holding = new ArrayList<>();
        for (String table : column("select tablename from pg_tables where schemaname = current_schema")) {
            holding.addAll(
                    column("select '%s' from %1$s t where t::text ~ '%s|%s' limit 1".formatted(table, text, hex)));
        }
        return holding;
    }

    List<String> column(String query) throws SQLException {
        try (Connection connection = fund.service().connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
