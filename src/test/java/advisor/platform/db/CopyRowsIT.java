package advisor.platform.db;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.TestService;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is copied in binary, as PostgreSQL itself then spells it. */
class CopyRowsIT {
    private final Database database = TestService.shared().bean(Database.class);

    @Test
    void numbersKeepEveryDigitAndTheirScale() {
        List<String> numbers = List.of(
                "0",
                "0.00",
                "0.0001",
                "1.0000",
                "10000.00",
                "99999999.99",
                "-0.50",
                "0.00001000",
                "100000000",
                "1" + "0".repeat(308) + ".00",
                "123456789012345678901234567890.12");

        assertThat(copied("numeric", numbers.stream().map(BigDecimal::new))).isEqualTo(numbers);
        assertThat(copied("numeric", Stream.of(new BigDecimal("1E+5")))).containsExactly("100000");
    }

    @Test
    void everyOtherTypeArrivesAsItWas() {
        String id = "f190c6a2-0000-7000-8000-000000000001";

        assertThat(copied("text", Stream.of("", "\\N", "a\tb\r\n\\", "Zoë 😀", null, DayOfWeek.MONDAY)))
                .containsExactly("", "\\N", "a\tb\r\n\\", "Zoë 😀", null, "MONDAY");
        assertThat(copied("int", Stream.of(-1, Integer.MAX_VALUE))).containsExactly("-1", "2147483647");
        assertThat(copied("bigint", Stream.of(1L << 40))).containsExactly("1099511627776");
        assertThat(copied("boolean", Stream.of(true, false))).containsExactly("true", "false");
        assertThat(copied("uuid", Stream.of(UUID.fromString(id)))).containsExactly(id);
        assertThat(copied("date", Stream.of(LocalDate.of(1872, 12, 31), LocalDate.of(2200, 2, 28))))
                .containsExactly("1872-12-31", "2200-02-28");
        assertThat(copied(
                        "timestamptz",
                        Stream.of(
                                Instant.parse("1999-12-31T23:59:59.999999Z"),
                                Instant.parse("2030-06-01T00:00:00.000001Z"))))
                .containsExactly("1999-12-31 23:59:59.999999+00", "2030-06-01 00:00:00.000001+00");
    }

    private List<String> copied(String type, Stream<?> values) {
        CopyRows rows = new CopyRows();
        values.forEach(value -> rows.add(new Object[] {value}));
        return database.transaction(() -> {
            database.execute("set local timezone = 'UTC'; create temporary table copied (place serial, value " + type
                    + ") on commit drop");
            database.copy("copied (value)", rows);
            return database.list("select value::text from copied order by place", row -> row.getString(1));
        });
    }
}
