package advisor.sheet.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "=1+1",
                " @sum",
                "00123",
                "123456789012",
                "12e3",
                "1.50",
                "1E+5",
                "1-2",
                "MAR1",
                "TRUE",
                "false",
                "1/2",
                "12:30",
                "3 pm",
                "1,000",
                "5%",
                "$5",
                "(5)",
                "2-Sept",
                "1dec24",
                "2020-01-01",
                " 12",
                ".5",
                "#N/A",
                "#REF!"
            })
    void whatASpreadsheetWouldSpoilStaysText(String id) {
        assertThat(Csv.cell(id)).isEqualTo("'" + id);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "1001",
                "12345678901",
                "A1001",
                "E1001",
                "m-1001",
                "may",
                "mary1",
                "1_2",
                "trueman",
                "60 to 64",
                "100% shares",
                ""
            })
    void anyOtherIdStaysAsItIs(String id) {
        assertThat(Csv.cell(id)).isEqualTo(id);
    }
}
