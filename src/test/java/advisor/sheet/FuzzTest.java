package advisor.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.StatementEvent;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.StatementJson;
import advisor.sheet.members.Entry;
import advisor.sheet.members.MembersFile;
import advisor.sheet.returns.ReturnsFile;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Mapping.Content;
import advisor.sheet.table.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded, so that a failure repeats. It prints the file that caused it. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
    private static final List<String> FILES = List.of(
            "Title\nYear,G,C,CPI\n2020-21,1.5%,(3.2%),2\n2021-22,2%,n/a,3\n2022-23*,4%,5%,4\nAverage,1,2,3\n* Note",
            "Option;2021;2022;2023\nG;1,5;2,5;-3\nC;10;11;12\n",
            "Date,Option,Price\n31/12/2021,G,10\n31/12/2021,C,$1.5\n30/12/2022,G,11\n30/12/2022,C,\"1,200\"\n",
            "Year,Quarter,G\n2023,1,1%\n2023,2,2%\n2023,3,3%\n2023,4,4%\n",
            "member,year,balance,target,retirement year,contributions,contribution growth,closed,G,C\n"
                    + "a,2023,\"1,000.50\",9000,2045,1;2,2%,no,0.4,0.6\nb,31/12/2022,100,200,FY45,,,,40,60\n");
    private static final List<String> SCRAPS = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "%",
            "(",
            ")",
            "-",
            ".",
            "/",
            " ",
            "0",
            "9",
            "00",
            "e",
            "E+99",
            "$",
            "*",
            "¹",
            "\0",
            "٣",
            "２",
            "\uD83D\uDE00",
            "#",
            "[",
            "]",
            "2023",
            "FY",
            "Q4",
            "Dec",
            "Total",
            "n/a",
            "99999999999999999999",
            "",
            ",,",
            "\n\n");

    @TempDir
    Path directory;

    @Test
    void aMangledFileIsReadOrRefusedWithAReason() throws IOException {
        Random random = new Random(1);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int kind = round % FILES.size();
            StringBuilder text = new StringBuilder(FILES.get(kind));
            for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(at, at + random.nextInt(random.nextInt(10) == 0 ? 30 : 3), pick(random, SCRAPS));
            }
            Content content = kind == 2 ? Content.PRICES : kind == 3 ? Content.COMPOUND : Content.YEARLY;
            read += survives(
                    text.toString().getBytes(StandardCharsets.UTF_8), kind == 4 ? null : content, text.toString());
        }
        assertThat(read).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
    }

    @Test
    void aMangledWorkbookIsReadOrRefusedWithAReason() throws IOException {
        Path sound = Files.write(directory.resolve("sound"), WorkbookTest.returns(2023, 0.075));
        Random random = new Random(2);
        int read = 0;
        for (int round = 0; round < ROUNDS / 10; round++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipFile in = new ZipFile(sound.toFile());
                    ZipOutputStream out = new ZipOutputStream(bytes)) {
                for (ZipEntry entry : Collections.list(in.entries())) {
                    StringBuilder xml = new StringBuilder(
                            new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
                    if (random.nextInt(4) == 0) {
                        int at = random.nextInt(xml.length());
                        xml.replace(at, at + random.nextInt(3), pick(random, SCRAPS));
                    }
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(xml.toString().getBytes(StandardCharsets.UTF_8));
                }
            }
            read += survives(bytes.toByteArray(), Content.YEARLY, "workbook " + round);
        }
        assertThat(read).isBetween(1, ROUNDS / 10 - 1);
    }

    /** 1 if the file was read, 0 if it was refused. */
    private int survives(byte[] bytes, Content content, String shown) throws IOException {
        Path file = Files.write(directory.resolve("file"), bytes);
        try {
            if (content != null) {
                reading(content).run(reading -> ReturnsFile.read(file, reading));
                return 1;
            }
            reading(null).run(reading -> {
                try (MembersFile members = new MembersFile(file, reading, null, null, () -> {})) {
                    reading.check();
                    members.read(FuzzTest::assertSound);
                }
            });
            return 1;
        } catch (BadInput refused) {
            return 0;
        } catch (RuntimeException | AssertionError crash) {
            throw new AssertionError(shown, crash);
        }
    }

    private static void assertSound(Entry entry) {
        StatementEvent statement = entry.statement();
        if (statement != null) {
            assertThat(StatementJson.read(Json.parse(Json.bytes(StatementJson.write(statement))), null, null)
                            .member())
                    .isEqualTo(statement.member());
        } else if (entry.fault() != null) {
            assertThat(entry.fault()).startsWith("row " + entry.row());
        }
    }

    private static Reading reading(Content content) {
        Mapping mapping = new Mapping();
        mapping.content = content;
        return new Reading("f", null, mapping, false, notice -> {});
    }

    /** Known figures are written in a random layout and spelling. They come back as they were, and always do. */
    @Test
    void everyMixOfLayoutsAndSpellingsGivesTheSameFigures() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < ROUNDS; round++) {
            List<String> options = List.of("Growth", "Sécurité", "Cash plus").subList(0, 2 + random.nextInt(2));
            List<Integer> years = new ArrayList<>(IntStream.range(0, 3 + random.nextInt(8))
                    .map(i -> 2012 - i)
                    .boxed()
                    .toList());
            int shift = random.nextInt(24) - 12;
            years.replaceAll(year -> year + shift);
            Map<String, BigDecimal> expected = new TreeMap<>();
            for (int year : years) {
                for (String option : options) {
                    int size = 110 + random.nextInt(2800);
                    if (expected.size() < 2 * options.size() || random.nextInt(12) > 0) {
                        // A loss in the latest year, so that no column can pass for prices.
                        boolean loss = year == years.get(0) || random.nextInt(4) == 0;
                        expected.put(
                                year + option,
                                BigDecimal.valueOf(loss ? -size : size, 4).stripTrailingZeros());
                    }
                }
            }
            String text = spell(random, years, options, expected);
            Charset charset = Charset.forName(pick(
                    random,
                    List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", text.contains("−") ? "UTF-8" : "windows-1252")));
            Map<String, BigDecimal> actual = new TreeMap<>();
            try {
                ReturnsFile.read(Files.writeString(directory.resolve("file"), text, charset), reading(Content.YEARLY))
                        .events()
                        .forEach(event -> event.figures()
                                .forEach(figure -> actual.put(figure.year() + figure.option(), figure.value())));
            } catch (BadInput refused) {
                throw new AssertionError(text, refused);
            }
            assertThat(actual).as(text).isEqualTo(expected);
        }
    }

    private static String spell(
            Random random, List<Integer> years, List<String> options, Map<String, BigDecimal> figures) {
        String label = pick(
                random,
                List.of(
                        "%1$d",
                        "%2$d-%3$02d",
                        "%2$d–%3$02d",
                        "%2$d/%1$d",
                        "FY%3$02d",
                        "FY%4$02d-%3$02d",
                        "30/06/%1$d",
                        "12/31/%1$d",
                        "%1$d-06-30",
                        "31 Dec %1$d"));
        Function<Integer, String> year = y -> String.format(Locale.ROOT, label, y, y - 1, y % 100, (y - 1) % 100);
        String unit = pick(random, List.of("%", " %", "", "fraction"));
        String loss = pick(random, List.of("-#", "−#", "(#)"));
        String point = pick(random, List.of(".", ","));
        Function<BigDecimal, String> figure = value -> value == null
                ? pick(random, List.of("", "n/a", "-"))
                : (value.signum() < 0 ? loss : "#")
                        .replace(
                                "#",
                                (unit.equals("fraction")
                                                ? value.abs().setScale(4).toPlainString()
                                                : value.abs().movePointRight(2).toPlainString() + unit)
                                        .replace(".", point));
        List<List<String>> rows = new ArrayList<>();
        int layout = random.nextInt(3);
        if (layout == 0) {
            rows.add(line(pick(random, List.of("Year", "FINANCIAL YEAR", "")), options.stream()));
            years.forEach(y -> rows.add(line(
                    year.apply(y), options.stream().map(option -> figure.apply(figures.get(y + option))))));
        } else if (layout == 1) {
            rows.add(line(
                    pick(random, List.of("Option", "Year", "")), years.stream().map(year)));
            options.forEach(option ->
                    rows.add(line(option, years.stream().map(y -> figure.apply(figures.get(y + option))))));
        } else {
            rows.add(List.of("year", "Option", "RETURN"));
            years.forEach(y -> options.forEach(
                    option -> rows.add(List.of(year.apply(y), option, figure.apply(figures.get(y + option))))));
        }
        int width = rows.get(0).size();
        List<String> summary = new ArrayList<>(Collections.nCopies(width, figure.apply(new BigDecimal("0.0512"))));
        summary.set(0, "Average");
        List<List<String>> titles = List.of(
                List.of("Acme; returns, net of fees"),
                List.of("As at", "30 June 2024"),
                List.of("2024"),
                List.of("Fund:", "Acme"),
                List.of(""));
        List<List<String>> feet = List.of(
                summary,
                List.of(""),
                List.of("Source: Acme, 2024"),
                List.of("Past returns are no guide to 2025, or later."));
        titles.stream().filter(title -> random.nextInt(3) == 0).forEach(title -> rows.add(0, title));
        feet.stream().filter(foot -> random.nextInt(3) == 0).forEach(rows::add);
        String separator = pick(random, List.of(",", ";", "\t"));
        String space = pick(random, List.of("", "", " "));
        boolean padded = random.nextBoolean();
        return rows.stream()
                .map(row -> row.stream()
                                .map(cell -> cell.contains(separator) ? '"' + cell + '"' : space + cell + space)
                                .collect(Collectors.joining(separator))
                        + separator.repeat(padded ? width - row.size() : 0))
                .collect(Collectors.joining(pick(random, List.of("\n", "\r\n", "\r"))));
    }

    private static List<String> line(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
