package advisor.sheet.table;

import advisor.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook. */
record WorkbookSheet(Path file, String name) implements Sheet {
    /** Real workbooks unpack to 5 to 20 times their size. */
    private static final long MOST_INFLATION = 100;

    private static final long ALWAYS_ALLOWED_BYTES = 32 << 20;
    private static final int MOST_COLUMNS = 16_384;

    static Sheet open(Path file, @Nullable String wanted, Predicate<List<Row>> holdsTable) throws IOException {
        guard(() -> checkUnpackedSize(file));
        String other = guard(() -> otherFormat(file));
        if (!other.isEmpty()) {
            throw new BadInput(
                    "",
                    "The file is " + other
                            + ", which cannot be read. Save it as an ordinary Excel workbook (xlsx), or as CSV.");
        }
        List<String> names;
        try (ReadableWorkbook book = guard(() -> workbook(file))) {
            names = book.getSheets()
                    .filter(sheet -> wanted != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(sheet -> Objects.requireNonNullElse(sheet.getName(), ""))
                    .toList();
        }
        List<WorkbookSheet> sheets = names.stream()
                .filter(name -> wanted == null || name.strip().equalsIgnoreCase(wanted.strip()))
                .map(name -> new WorkbookSheet(file, name))
                .toList();
        if (sheets.isEmpty()) {
            throw new BadInput("", "The workbook has no such sheet. Name one with --sheet: " + list(names) + ".");
        }
        List<WorkbookSheet> tables =
                sheets.stream().filter(sheet -> holdsTable.test(sheet.head())).toList();
        if (tables.size() > 1) {
            throw new BadInput(
                    "",
                    "Several sheets hold a table: %s. Choose one with --sheet."
                            .formatted(list(
                                    tables.stream().map(WorkbookSheet::name).toList())));
        }
        return tables.isEmpty()
                ? Collections.max(
                        sheets, Comparator.comparingInt(sheet -> sheet.head().size()))
                : tables.get(0);
    }

    /** Empty for an ordinary workbook, and for a zip of no known kind. */
    private static String otherFormat(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry book = zip.getEntry("xl/workbook.xml");
            if (book == null) {
                return zip.getEntry("xl/workbook.bin") != null
                        ? "a binary workbook (xlsb)"
                        : zip.getEntry("content.xml") != null ? "an OpenDocument file (ods)" : "";
            }
            String start = new String(zip.getInputStream(book).readNBytes(4000), StandardCharsets.UTF_8);
            return start.contains("purl.oclc.org/ooxml/spreadsheetml") ? "a Strict Open XML (OOXML) workbook" : "";
        }
    }

    private static String list(List<String> names) {
        return Names.some(names.stream().map(Names::quote).toList(), 20);
    }

    /** Counts what really comes out, since the sizes that a zip states may be false. */
    private static long checkUnpackedSize(Path file) throws IOException {
        long limit = Math.max(ALWAYS_ALLOWED_BYTES, MOST_INFLATION * Files.size(file));
        long size = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0 && size <= limit; count = in.read(buffer)) {
                        size += count;
                    }
                }
            }
        }
        if (size > limit) {
            throw new BadInput(
                    "",
                    "The workbook unpacks to more than the limit of " + MOST_INFLATION
                            + " times its size. Save it as CSV.");
        }
        return size;
    }

    private static ReadableWorkbook workbook(Path file) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (ExcelReaderException noStyles) {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
        }
    }

    @Override
    public String description() {
        return "sheet " + Names.quote(name);
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public void read(Predicate<Row> visitor) {
        try (ReadableWorkbook book = guard(() -> workbook(file));
                var stream = guard(() -> book.findSheet(name).orElseThrow().openStream())) {
            var rows = stream.iterator();
            Map<String, CellFormat> formats = new HashMap<>();
            int number = 0;
            while (guard(rows::hasNext)) {
                var stored = rows.next();
                number = Math.max(number + 1, stored.getRowNum());
                if (stored.getCellCount() > MOST_COLUMNS) {
                    throw new BadInput(
                            "", "row " + number + " has more than the limit of " + MOST_COLUMNS + " columns.");
                }
                List<Cell> cells = new ArrayList<>();
                for (var cell : stored) {
                    cells.add(cell(cell, number, cells.size(), formats, book.isDate1904()));
                }
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty() && !visitor.test(new Row(number, cells))) {
                    return;
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Cell cell(
            org.dhatim.fastexcel.reader.@Nullable Cell stored,
            int row,
            int column,
            Map<String, CellFormat> formats,
            boolean from1904) {
        if (stored == null) {
            return Cell.of("", row, column);
        }
        if (stored.getValue() instanceof BigDecimal number && Math.abs((long) number.scale()) < 50) {
            String code = guard(() -> CellFormat.code(stored.getDataFormatId(), stored.getDataFormatString()));
            return new Cell(formats.computeIfAbsent(code, CellFormat::of).show(number, from1904), true, row, column);
        }
        if (stored.getType() == CellType.FORMULA && stored.getValue() == null && stored.getRawValue() == null) {
            // Never worked out, which is not the same as empty.
            return Cell.of("=" + Objects.requireNonNullElse(stored.getFormula(), ""), row, column);
        }
        Object value = stored.getValue() == null ? stored.getRawValue() : stored.getValue();
        return Cell.of(Objects.toString(value, ""), row, column);
    }

    /** The library reports a damaged file by any exception at all. */
    private static <T> T guard(Callable<T> step) {
        try {
            return step.call();
        } catch (BadInput bad) {
            throw bad;
        } catch (Exception damaged) {
            throw new BadInput("", "The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.");
        }
    }
}
