package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.sheet.table.CellFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private record Formatted(Number value, String format) {}

    private static byte[] workbook(Consumer<Workbook> filler) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            filler.accept(book);
        }
        return bytes.toByteArray();
    }

    private static void row(Worksheet sheet, int row, Object... cells) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column] instanceof Formatted cell) {
                sheet.value(row, column, cell.value());
                sheet.style(row, column).format(cell.format()).set();
            } else if (cells[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else if (cells[column].toString().startsWith("=")) {
                sheet.formula(row, column, cells[column].toString().substring(1));
            } else {
                sheet.value(row, column, cells[column].toString());
            }
        }
    }

    private static byte[] table(Object[] header, Object... cells) throws IOException {
        return workbook(book -> {
            row(book.newWorksheet("Read me"), 0, "Exported on 5 January 2024");
            Worksheet sheet = book.newWorksheet("Data");
            row(sheet, 0, "A title");
            row(sheet, 2, header);
            row(sheet, 3, cells);
        });
    }

    static byte[] returns(Object year, Object value) throws IOException {
        return table(new Object[] {"Year", "G"}, year, value);
    }

    private static byte[] member(Object id, Object balance) throws IOException {
        return table(
                new Object[] {"Member ID", "Year", "Balance", "Target", "Retirement year"},
                id,
                2023,
                balance,
                9000,
                2045);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0.8                 | 0.0%              | 0.8
            0.07500000000000001 | 0.00%;[Red](0.00%) | 0.075
            0.8                 | 0.0"%"            | 0.008
            0.8                 | 0.0\\%            | 0.008
            7.125               | 0.00              | 0.07125
            0.075               | 0.000_%           | 0.075
            """)
    void aCellsFormatCounts(double value, String format, String rate) throws IOException {
        assertThat(Import.dryRun("returns", returns(2023, new Formatted(value, format)))
                        .figures())
                .isEqualTo("2023 G=" + rate);
    }

    @ParameterizedTest
    @CsvSource({"45107, dd/mm/yyyy", "45107, [$-409]d-mmm-yy", "45078, mmm-yy", "44927, yyyy"})
    void readsDates(int serial, String format) throws IOException {
        assertThat(Import.dryRun("returns", returns(new Formatted(serial, format), "7,5 %"), "--year-end", "06-30")
                        .figures())
                .isEqualTo("2023 G=0.075");
    }

    @Test
    void countsDaysFrom1904WhereTheWorkbookDoes() {
        assertThat(CellFormat.of("d/m/yy").show(BigDecimal.valueOf(43645), true))
                .isEqualTo("2023-06-30");
    }

    @Test
    void keepsIdsAndCents() throws IOException {
        assertThat(Import.dryRun("members", member(new Formatted(123, "00000"), new Formatted(1.234, "$#,##0.00")))
                        .out())
                .contains("\"member\":\"00123\"", "\"balance\":1.23,");
        assertThat(Import.dryRun("members", member(123456789012L, 5)).out()).contains("\"123456789012\"");
        Import.dryRun("members", member(1.23e11, 5)).isRefused("row 4, column A", "as text");
        Import.dryRun("members", member(1234567890123456789L, 5)).isRefused("row 4, column A", "as text");
    }

    @Test
    void aFormulaThatWasNeverWorkedOutIsNotEmpty() throws IOException {
        Import.dryRun("members", member("a", "=1+1")).isRefused("row 4, column C", "=1+1");
    }

    @Test
    void asksWhichOfTwoTables() throws IOException {
        byte[] file = workbook(book -> Map.of("Gross", "8%", "Net", "7%").forEach((name, rate) -> {
            Worksheet sheet = book.newWorksheet(name);
            row(sheet, 0, "Year", "G");
            row(sheet, 1, 2023, rate);
        }));
        Import.dryRun("returns", file).isRefused("\"Gross\"", "\"Net\"", "--sheet");
        assertThat(Import.dryRun("returns", file, "--sheet", "net").figures()).isEqualTo("2023 G=0.07");
    }

    @Test
    void findsEachTableOfAWorkbookThatHasBoth() throws IOException {
        byte[] file = workbook(book -> {
            Worksheet members = book.newWorksheet("Members");
            row(members, 0, "Member", "Year", "Balance", "Target", "Retirement year");
            row(members, 1, "a", 2023, 10, 20, 2045);
            Worksheet returns = book.newWorksheet("Returns");
            row(returns, 0, "Year", "G", "CPI");
            row(returns, 1, 2023, "7%", "3%");
        });
        assertThat(Import.dryRun("returns", file).figures()).isEqualTo("2023 G=0.07 inflation=0.03");
        assertThat(Import.dryRun("members", file).events()).hasSize(1);
    }

    @Test
    void namesAStrictWorkbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write("<workbook xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main' conformance='strict'/>"
                    .getBytes(StandardCharsets.UTF_8));
        }
        Import.dryRun("returns", bytes.toByteArray()).isRefused("Strict Open XML", "ordinary Excel workbook");
    }

    @Test
    void refusesABombAndADamagedFile() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[33 << 20]);
        }
        Import.dryRun("returns", bomb.toByteArray()).isRefused("unpacks to more than the limit");
        Import.dryRun("returns", Arrays.copyOf(returns(2023, "7%"), 900)).isRefused("damaged");
    }
}
