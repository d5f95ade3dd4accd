package advisor.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024 | 0.044  | 0.0133 | 0.2496 |
            2024 | 0.0422 | 0.0558 | 0.2625 | repeated-year
            2024 | 0      | 0      | 0      | zero-year
            2024 | 0.00044 | 0.000133 | 0.002496 | percent-or-fraction
            2024 | 0.97   | 0.0133 | 0.2496 | percent-or-fraction
            2024 | 0.044  | 0.0133 | -0.9999 | near-total-loss
            1924 | 0.044  | 0.0133 | 0.2496 | distant-year
            2025 | 0.044  | 0.0133 | 0.2496 | skipped-year
            2024 | 0.044  | 0.45   | 0.2496 | unusual-figure
            """)
    void aYearAfterTheThriftSavingsPlansOwn(int year, String g, String f, String c, String code) throws IOException {
        List<Figure> figures = List.of(
                new Figure(year, "G", 0, new BigDecimal(g)),
                new Figure(year, "F", 0, new BigDecimal(f)),
                new Figure(year, "C", 0, new BigDecimal(c)));
        History before = History.EMPTY.plus(
                years("tsp.csv").stream().flatMap(List::stream).toList());

        List<Doubt> doubts = Doubts.raised(null, before, before.plus(figures));

        assertThat(doubts)
                .extracting(doubt -> doubt.warning().code())
                .isEqualTo(code == null ? List.of() : List.of(code));
        assertThat(doubts)
                .allMatch(doubt -> doubt.year() == year && doubt.isGrave() != code.matches("skipped.*|unusual.*"));
    }

    @ParameterizedTest
    @CsvSource({"tsp.csv", "tsp-five.csv", "tsp-1988-2025.csv", "us-long.csv", "boda-2004.csv"})
    void noRealYearIsGraveWhereverTheHistoryStarts(String file) throws IOException {
        List<List<Figure>> years = years(file);
        for (int first = 0; first < years.size(); first++) {
            History history = History.EMPTY;
            for (List<Figure> year :
                    years.subList(first, first == 0 ? years.size() : Math.min(years.size(), first + 25))) {
                History before = history;
                history = history.plus(year);
                assertThat(Doubts.of(null, history)).noneMatch(Doubt::isGrave);
                if (first == 0) {
                    Doubts.raised(null, before, history)
                            .forEach(doubt -> System.out.println("False alarm in " + file + ": " + doubt.detail()));
                }
            }
        }
    }

    /** The G Fund usually earns about 4%. */
    @ParameterizedTest
    @CsvSource({"0.444, 4.44%", "0.5, 5%", "4.44, 4.44%", "2.97, 2.97%"})
    void theSuggestionHasTheOptionsUsualSize(String sent, String suggested) throws IOException {
        History history = History.EMPTY
                .plus(years("tsp.csv").stream().flatMap(List::stream).toList())
                .plus(List.of(new Figure(2024, "G", 0, new BigDecimal(sent))));

        assertThat(Doubts.raised(null, History.EMPTY, history))
                .filteredOn(doubt -> doubt.year() == 2024)
                .singleElement()
                .extracting(Doubt::detail)
                .asString()
                .endsWith("Was " + suggested + " meant?");
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0048, 0.0012, false",
        "0.003, 0.001, false",
        "-0.0048, 0.0004, false",
        "0.002496, 0.00029, true",
        "-0.0018, 0.0006, true"
    })
    void aFlatYearOfOneOptionBesideLowInflationIsNoMixUp(String stocks, String inflation, boolean grave)
            throws IOException {
        History before = History.EMPTY.plus(years("tsp.csv").stream()
                .flatMap(List::stream)
                .filter(figure -> figure.isInflation() || figure.option().equals("C"))
                .toList());
        History after = before.plus(List.of(
                new Figure(2024, "C", 0, new BigDecimal(stocks)),
                new Figure(2024, Figure.INFLATION, 0, new BigDecimal(inflation))));

        assertThat(Doubts.raised(null, before, after).stream().anyMatch(Doubt::isGrave))
                .isEqualTo(grave);
    }

    private static List<List<Figure>> years(String file) throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of("src/main/resources/data", file)).stream()
                .map(line -> line.split(","))
                .toList();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(1, row.length)
                        .filter(i -> !row[i].isEmpty())
                        .mapToObj(i -> new Figure(
                                Integer.parseInt(row[0]),
                                rows.get(0)[i].replace("inflation", Figure.INFLATION),
                                0,
                                new BigDecimal(row[i])))
                        .toList())
                .toList();
    }
}
