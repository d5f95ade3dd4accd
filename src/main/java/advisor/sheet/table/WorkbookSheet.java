package advisor.sheet.table;

import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;

import advisor.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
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
    private static final String UNREADABLE =
            "The file is damaged, or is xlsb, ods or Strict Open XML. Save it as an ordinary Excel workbook (xlsx), or as CSV.";

    static Sheet open(Path file, @Nullable String wanted, Predicate<List<Row>> holdsTable) throws IOException {
        guard(() -> checkUnpackedSize(file));
        List<String> names = new ArrayList<>();
        try (ReadableWorkbook book = guard(() -> workbook(file))) {
            book.getSheets()
                    .filter(sheet -> wanted != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .forEach(sheet -> names.add(Objects.requireNonNullElse(sheet.getName(), "")));
        }
        List<String> fitting =
                keep(names, name -> wanted == null || name.strip().equalsIgnoreCase(wanted.strip()));
        List<WorkbookSheet> sheets = map(fitting, name -> new WorkbookSheet(file, name));
        if (sheets.isEmpty()) {
            throw new BadInput("", names.isEmpty() ? UNREADABLE : "The workbook has no such sheet." + choose(names));
        }
        List<WorkbookSheet> tables = keep(sheets, sheet -> holdsTable.test(sheet.head()));
        if (tables.size() > 1) {
            throw new BadInput("", "Several sheets hold a table." + choose(map(tables, WorkbookSheet::name)));
        }
        Comparator<WorkbookSheet> byLength =
                Comparator.comparingInt(sheet -> sheet.head().size());
        return tables.isEmpty() ? Collections.max(sheets, byLength) : tables.get(0);
    }

    private static String choose(List<String> names) {
        return " Choose one with --sheet: " + Names.some(map(names, Names::quote), 20) + ".";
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
            String most = "the limit of " + MOST_INFLATION + " times its size";
            throw new BadInput("", "The workbook unpacks to more than " + most + ". Save it as CSV.");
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
            return new Cell(
                    formats.computeIfAbsent(code, CellFormat::of).show(number, from1904), true, row, column, "");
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
            throw new BadInput("", UNREADABLE);
        }
    }
}
