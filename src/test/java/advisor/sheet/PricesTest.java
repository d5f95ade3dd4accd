package advisor.sheet;

import static advisor.sheet.Import.returns;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,G\n2021,10\n2022,11\n2023,9.9",
                "Date,G\n12/29/2023,$9.90\n6/5/2023,$12\n12/30/2022,$11\n12/31/2021,$10\n6/1/2021,$9",
                "Date,G\n31/12/2021,\"£1,000.00\"\n30/12/2022,\"£1,100\"\n29/12/2023,£990\n02/01/2024,£995",
                "Datum;G\n30.12.2021;1.000 €\n30.12.2022;1.100,00 €\n28.12.2023;990 €",
                "Date;G\n2021-12-31;1 000,0\n2022-12-31;1 100,0\n2023-12-31;990",
                "Date,G\n31 Dec 2021,\"1,000\"\n31 Dec 2022,\"1,100\"\n31 Dec 2023,990",
                "Date,G\n2021-12-31,2000\n2022-12-31,2200\n2023-12-31,1980",
                "Month,G\n2021-11,9\n2021-12,10\n2022-01,12\n2022-12,11\n2023-11,10\n2023-12,9.9\n2024-01,10",
                "Month,G\nNov-21,9\nDec-21,10\nJun-22,12\nDec-22,11\nDec-23,9.9\nMar-24,10",
                "Option,2021,2022,2023\nG,10,11,9.9",
                "Date,Fund,Unit price\n2021-12-31,G,10\n2022-12-30,G,11\n2023-12-29,G,9.9",
                "Date,G\n2021-12-31,10\n2022-06-22,10.5\n2022-06-22,10.6\n2022-12-30,11\n2022-12-30,11.0\n2023-12-29,9.9",
            })
    void worksOutYearlyReturns(String file) {
        assertThat(returns(file, "--prices").figures()).isEqualTo("2022 G=0.1; 2023 G=-0.1");
    }

    /** G has a round price only from the 29th on, so a return shows which day was taken. New starts in 2022. */
    private static String daily(String from, String to) {
        return LocalDate.parse(from)
                .datesUntil(LocalDate.parse(to).plusDays(1))
                .filter(day -> day.getDayOfWeek().getValue() <= 5)
                .map(day -> day + "," + (day.getYear() - 2020) * 100 + (day.getDayOfMonth() < 29 ? ".5" : "") + ","
                        + (day.isBefore(LocalDate.of(2022, 1, 4)) ? "0" : day.getYear() - 2012) + "\n")
                .collect(Collectors.joining("", "Date,G,New\n", ""));
    }

    @Test
    void leavesOutPartYearsAtEitherEndAndBeforeALaunch() {
        Import result = returns(daily("2021-01-04", "2024-12-27"), "--prices");
        assertThat(result.figures()).isEqualTo("2022 G=1; 2023 G=0.5 New=0.1");
        assertThat(result.err()).contains("part years", "2021 (G), 2022 (New), 2024");
    }

    @Test
    void followsTheYearEnd() {
        String file = "Date,G\n2022-06-30,10\n2022-12-30,20\n2023-06-30,12\n2023-07-03,13\n2023-12-29,15";
        assertThat(returns(file, "--prices", "--year-end", "06-30").figures()).isEqualTo("2023 G=0.2");
        assertThat(returns(file, "--prices").figures()).isEqualTo("2023 G=-0.25");
        returns(file, "--prices", "--year-end", "03-31").isRefused("--year-end");
        returns(file, "--prices", "--year-end", "30-06").isRefused("like 06-30");
    }

    @Test
    void neverBridgesAGap() {
        String file = "Date,G\n2019-12-31,8\n2020-12-31,10\n2021-10-29,11\n2022-12-30,20\n2023-12-29,22";
        assertThat(returns(file, "--prices").figures()).isEqualTo("2020 G=0.25; 2023 G=0.1");
    }

    @Test
    void readsInflationAsAnIndexOrARate() {
        assertThat(returns("Year,G,CPI\n2022,10,80\n2023,11,82", "--prices").figures())
                .isEqualTo("2023 G=0.1 inflation=0.025");
        assertThat(returns("Year,G,CPI\n2022,10,\n2023,11,2.5%", "--prices").figures())
                .isEqualTo("2023 G=0.1 inflation=0.025");
    }

    @Test
    void settlesTheOrderOfDatesByFlag() {
        String file = "Date,G\n05/04/2022,10\n05/04/2023,11";
        returns(file, "--prices", "--year-end", "04-05").isRefused("row 2, column A (Date)", "--date-order");
        assertThat(returns(file, "--prices", "--year-end", "04-05", "--date-order", "dmy")
                        .figures())
                .isEqualTo("2023 G=0.1");
    }

    @Test
    void asksAboutASplit() {
        String file = "Date,G\n2022-12-30,100\n2023-05-01,110\n2023-05-02,55\n2023-12-29,60";
        returns(file, "--prices").isRefused("row 4", "split");
        assertThat(returns(file, "--prices", "--ignore", "row 4").figures()).isEqualTo("2023 G=-0.4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,G~2022-12-30,10~2023-12-29,11~2023-12-29,12 | row 4, column B | row 3
            Year,G~2022,7.5%~2023,3%                         | row 2, column B | --prices
            Year,G~2022,7.5~2023,-3                          | row 3, column B | --prices
            Year;G~2022;998~2023;1.050                       | row 3, column B | --decimal
            Date,G~2023-01-03,10~2023-12-29,11               | no whole year   | --year-end
            """)
    void asksRatherThanGuesses(String file, String place, String fix) {
        returns(file.replace('~', '\n'), "--prices").isRefused(place, fix);
    }
}
