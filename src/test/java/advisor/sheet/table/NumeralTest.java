package advisor.sheet.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,234         | 1234       | 1.234
            1.234         | 1.234      | 1234
            0.234         | 0.234      |
            1234,567      |            | 1234.567
            .5            | 0.5        |
            -,5           |            | -0.5
            12,34,567.5   | 1234567.5  |
            CHF 1'234.50  | 1234.50    |
            Fr.5          | 5          | 5
            A$(1,200.50)  | -1200.50   |
            1 234,5 kr    |            | 1234.5
            1.234E-02     | 0.01234    |
            ７．５％        | 7.5        |
            7.5% p.a.     | 7.5        |
            7.5²          | 7.5        |
            """)
    void knowsBothReadings(String text, BigDecimal withPoint, BigDecimal withComma) {
        Numeral numeral = Numeral.of(Cell.of(text, 1, 0));
        assertThat(numeral.withPoint()).isEqualTo(withPoint);
        assertThat(numeral.withComma()).isEqualTo(withComma);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,23,4",
                "1.2.3",
                "12 34",
                "1,234.567,8",
                "31.12.2023",
                "2023-24",
                "120k",
                "75bp",
                "50¢",
                "(-3)",
                "--3",
                "7²5",
                "<0.1",
                "1e100",
                "Infinity"
            })
    void knowsWhatIsNoNumber(String text) {
        assertThat(Numeral.of(Cell.of(text, 1, 0))).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"en-US", "en-GB", "en-AU", "en-IN", "de-DE", "de-CH", "fr-FR", "nl-NL", "sv-SE", "pl-PL", "pt-BR"
            })
    void readsMoneyAsJavaWritesItFor(String country) {
        NumberFormat format = NumberFormat.getCurrencyInstance(Locale.forLanguageTag(country));
        Random random = new Random(4);
        for (int round = 0; round < 500; round++) {
            BigDecimal amount = BigDecimal.valueOf(random.nextLong() >> (18 + random.nextInt(44)), 2);
            Numeral numeral = Numeral.of(Cell.of(format.format(amount), 1, 0));
            assertThat(numeral).as(format.format(amount)).isNotNull();
            assertThat(numeral.small()).isEqualByComparingTo(amount);
        }
    }
}
