package advisor.sheet;

import static advisor.sheet.Import.returns;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.time.YearMonth;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReturnsTest {
    private static final String TWO_YEARS = "2022 Cash=0.012 Growth=-0.032; 2023 Cash=0.041 Growth=0.075";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,Growth,Cash\n2022,-0.032,0.012\n2023,0.075,0.041\n",
                "Year;Growth;Cash\r\n2023;7,5;4,1\r\n2022;-3,2;1,2",
                "Year\tGrowth\tCash\r2022\t(3.2%)\t1.2%\r2023\t7.5%\t4.1%\r",
                "sep=;\nJahr;Growth;Cash\n2022;\u22123,2\u00A0%;1,2 %\n2023;+7,5 %;4,1 %\n",
                "Year,Growth,Cash\n2022,\"-3,2%\",\"1,2%\"\n2023,\"7,500%\",\"4,1%\"\n",
                "  YEAR , Growth ,Cash  \n 2022 , (3.2)% , 1.2% \n\n,,\n 2023 ,7.5%, \"4.1%\"\n",
                ",Growth,Cash\n2022,3.2-,1.2\n2023,7.5,4.1\n",
                "Cash,Growth,Year\n1.2E-02,-3.2E-02,2022.0\n4.1E-02,7.5E-02,2023.0\n",
                "Year,Growth (%),Cash %,Notes\n2022,-3.2,1.2,poor\n2023,7.5,4.1,\n",
                "Acme Super, returns\nAs at,31/12/2023\n\nYear,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\nAverage,2.15,2.65\n"
                        + "2 years p.a.,2.0,2.6\n2013-2023,6.1,2\nSince 2001,5,3\nSource: Acme, 2024\n* After fees, before tax\n",
                "Year,Returns,\n,Growth,Cash\n,%,%\n2022,-3.2,1.2\n2023,7.5,4.1\n",
                "Year,Growth,Cash\n,Return,Return\nAverage,2.15,2.65\n2022,-3.2,1.2\nYear,Growth,Cash\n2023,7.5,4.1\n",
                "Year,Growth,Cash\n2022,-3.2¹,1.2\n2023*,7.5,4.1\n2023,7.50,4.1\n* Unaudited\n",
                "Year,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\n2024 YTD,1.1,0.5\n",
                "Year,Growth,Cash\n2021*,1.1,0.5\n2022,-3.2,1.2\n2023,7.5,4.1\n2024**,2,1\n*From launch on 1 May\n**To 30 September\n",
                "Year,Growth,Cash,Note\n2021,1.1,0.5,part year\n2022,-3.2,1.2,\n2023,7.5,4.1,\n2399,1,1,\n",
                "Date,Growth,Cash\n2022-06-30,-3.2,1.2\n2023-06-30,7.5,4.1\n2023-11-30,1.5,2\n",
                "Start,End,Growth,Cash\n1/7/2021,30/6/2022,-3.2,1.2\n1/7/2022,30/6/2023,7.5,4.1\n",
                "Year,Year end,Growth,Cash\n2022,2022-06-30,-3.2,1.2\n2023,2023-06-30,7.5,4.1\n",
                "Year,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\nArithmetic mean\n2022-2023,2.15,2.65\n",
                "Acme, yearly returns, net of fees, after tax, unaudited\nYear,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\n",
                "Year ended 30 June,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\n",
                "June 30,Growth,Cash\n2022,-3.2,1.2\n2023,7.5,4.1\n",
                "From,To,Growth,Cash\n15/03/2021,31/12/2021,5,1\n01/01/2022,31/12/2022,-3.2,1.2\n01/01/2023,31/12/2023,7.5,4.1\n",
                "Year,Months,Growth,Cash\n2021,7,5,1\n2022,12,-3.2,1.2\n2023,12,7.5,4.1\n",
                // On its side.
                "Option,2022,2023\nGrowth,-3.2%,7.5%\nCash,1.2%,4.1%\n",
                "Returns to 30 June 2023;;\n\n;2022-23;2021-22;5 yr avg\nDiversified\nGrowth;7,5;-3,2;6\nCash;4,1;1,2;2\n"
                        + "Average;5,8;-1;4\nSource: Acme;2024\n",
                "Acme returns,,\nYear,2022,2023\nGrowth,-3.2,7.5\nCash,1.2,4.1\n",
                "Option,Launched,FY22,FY23\nGrowth,15/03/2001,-3.2,7.5\nCash,20/04/2005,1.2,4.1\n",
                "Acme\nFund,30 Jun 2022,30 Jun 2023\nGrowth,-0.032,0.075\nCash,0.012,0.041\n",
                // A row for each year and option.
                "Year,Option,Return\n2022,Growth,-3.2%\n2022,Cash,1.2%\n2023,growth ,7.5%\n2023,CASH,4.1%\n",
                "Title\nfund;option;fy;return (%);members\nf;Growth;FY22;-3,2;10\nf;Growth;FY23;7,5;12\nf;Cash;FY22;1,2;3\nf;Cash;FY23;4,1;4\n",
                "Anlage,Jahr,Wert\nGrowth,2022,-0.032\nCash,2022,0.012\nGrowth,2023,0.075\nCash,2023,0.041\nAverage,2023,0.058\n",
            })
    void anOrdinaryFileReadsAsACleanOne(String file) {
        assertThat(returns(file).figures()).isEqualTo(TWO_YEARS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2023-24 | 2024
            2023–24 | 2024
            2023/2024 | 2024
            2023 - 2024 | 2024
            23/24 | 2024
            FY24 | 2024
            fy 2024 | 2024
            FY23-24 | 2024
            FY2023/24 | 2024
            FY99 | 1999
            1999-00 | 2000
            2011-12 | 2012
            30/06/2024 | 2024
            6/30/24 | 2024
            31.12.2024 | 2024
            2024-12-31T00:00:00Z | 2024
            20241231 | 2024
            30-Jun-24 | 2024
            June 30th, 2024 | 2024
            Year ended 31 March 2024 | 2024
            Jun-24 | 2024
            5 April 2024 | 2024
            """)
    void readsAYear(String label, int year) {
        assertThat(returns("Year;G\n" + label + ";7.5%").figures()).isEqualTo(year + " G=0.075");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsAnEncoding(String encoding) {
        byte[] file = "Année;Sécurité\r\n2022–23;7,5\u00A0%\r\n".getBytes(Charset.forName(encoding));
        assertThat(Import.dryRun("returns", file).figures()).isEqualTo("2023 Sécurité=0.075");
    }

    @Test
    void readsAMarkAndANamedEncoding() {
        assertThat(returns("\uFEFF\"Year\",G\n2023,7.5%").figures()).isEqualTo("2023 G=0.075");
        byte[] file = "Year,Рост\n2023,7.5%".getBytes(Charset.forName("windows-1251"));
        assertThat(Import.dryRun("returns", file, "--encoding", "windows-1251").figures())
                .isEqualTo("2023 Рост=0.075");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "n/a", "N/A", "-", "–", "—", "#N/A", "NaN", "..", "n.a."})
    void aMissingFigureIsNeverZero(String cell) {
        Import result = returns("Year,G,C\n2022," + cell + ",1%\n2023,2%,0%");
        assertThat(result.figures()).isEqualTo("2022 C=0.01; 2023 C=0 G=0.02");
        assertThat(result.err()).contains("No figure for \"G\" in 2022");
    }

    @Test
    void settlesPercentOrFractionFromTheWholeFile() {
        Import percent = returns("Year,Cash,Shares\n2022,0.3,-18.1\n2023,0.5,26.2");
        assertThat(percent.figures()).isEqualTo("2022 Cash=0.003 Shares=-0.181; 2023 Cash=0.005 Shares=0.262");
        assertThat(percent.err()).contains("as percentages");
        assertThat(returns("Year,G,CPI (%)\n2023,0.075,0.8").figures()).isEqualTo("2023 G=0.075 inflation=0.008");
        assertThat(returns("Returns in %\nYear,G\n2023,0.2").figures()).isEqualTo("2023 G=0.002");
        assertThat(returns("Year,Growth 70%\n2023,0.2").figures()).isEqualTo("2023 Growth 70%=0.2");
        String both = "Year,G\n2022,0.5\n2023,0.8";
        assertThat(returns(both, "--percent").figures()).isEqualTo("2022 G=0.005; 2023 G=0.008");
        assertThat(returns(both, "--fraction").figures()).isEqualTo("2022 G=0.5; 2023 G=0.8");
        assertThat(returns("Year,G\n2023,7.5%", "--percent").figures()).isEqualTo("2023 G=0.075");
    }

    /** In these files, {@code ~} ends a row. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,G~2022,0.5~2023,0.8                          | row 3, column B (G)   | --percent or --fraction
            Year,G~2021,0.07~2022,26.25~2023,0.05             | row 3, column B       | --percent or --fraction
            Year,G~2022,7.5%~2023,0.032                       | row 3, column B       | --percent or --fraction
            Year,G,CPI~2022,-18.1,0.0645~2023,26.2,0.0335     | column C (CPI)        | --percent or --fraction
            Year,G,CPI~2022,-0.18,6.4~2023,0.26,3.3           | column B (G)          | --percent or --fraction
            Year,G (%)~2022,0.075~2023,0.032                  | row 2, column B       | --percent or --fraction
            Year,G~2021,10.00~2022,10.70~2023,11.50           | row 2, column B       | --prices
            Year,G~2021,1.075~2022,0.9680~2023,1.1210         | row 2, column B       | --prices
            Unit prices~Year,G~2022,3.2~2023,3.5              | row 3, column B       | --prices
            Year,G~2021,1.05~2022,1.12~2023,1.20              | row 2, column B       | --prices
            Year,G,,Year,C~2022,5%,,2021,3%                   | row 2, column D       | another table
            Year,G~2023,$10.70                                | row 2, column B       | --prices
            Year,G,CPI~2022,5%,95.1~2023,6%,98.2              | column C (CPI)        | index
            Date,G~03/04/2022,5%~03/04/2023,6%                | row 2, column A       | --date-order
            Date,G~31/12/2022,5%~12/31/2023,6%                | row 3, column A       | --date-order
            Date,G~2022-01-01,5%~2023-01-01,6%                | row 2, column A       | --dated
            Date,G~2023-01-31,1%~2023-02-28,2%                | row 3, column A       | --compound
            Month,G~2011-11,1%~2011-12,2%~2012-01,1%          | row 3, column A       | --compound
            Year,Month,G~2023,Jan,1%~2023,Feb,2%              | row 3, column A       | --compound
            Quarter,G~Q1 2023,1%~Q2 2023,2%                   | row 3, column A       | --compound
            Option,Jan-23,Feb-23~G,1%,2%                      | row 1, column C       | --compound
            Year,Jan,Feb,Mar~2023,1%,2%,3%                    | row 1, column B       | --compound
            Year,G~2010-11,5%~Dec-11,6%                       | row 3, column B       | Keep one
            Year,G~2023,5%~2023,6%                            | row 3, column B       | row 2
            Year,G~2021,5%~2O22,4%~2023,6%                    | row 3, column A       | not a year
            Year,G~2021,5%~,4%~2023,6%                        | row 3, column A       | not a year
            Year,G~2022,5%~*2023,4%                           | row 3, column A       | not a year
            Year,G,C~2021,5%,1%~Year,C,G~2023,6%,2%           | row 3, column B       | another table
            Year,G,C~2022,7,5,3,2~2023,1,5,2,5                | row 2, column D       | quotes
            Year,G~2022,5%~2023,#DIV/0!                       | row 3, column B       | not a number
            Year,G~2022,5%~2023,1e999999999                   | row 3, column B       | not a number
            Year,G~2023,-100%                                 | row 2, column B       | above -100%
            Year,G~2023,750%                                  | row 2, column B       | maxReturn
            Year,G,G~2023,5%,6%                               | row 1, column C       | --column
            Year,60/40~2023,5%                                | row 1, column B       | --column
            Year,Option,Gross,Net~2023,G,5%,4%~2023,C,3%,2%   | row 1, column B       | --value
            Year,G,Note~2022,5%,"open~2023,6%,x               | row 2                 | quote
            2022,5%,1%~2023,6%,2%                             | no table              | header
            Year,G                                            | no table              | header
            """)
    void asksRatherThanGuesses(String file, String place, String fix) {
        returns(file.replace('~', '\n')).isRefused(place, fix);
    }

    @Test
    void readsOnlyMappedColumns() {
        String file = "Year,S&P (a=b),Gold*,Gold,CPI,Prices\n2023,26%,13%,9%,3%,4%";
        Import result =
                returns(file, "--column", "s&p  (A=B)=stocks", "--column", "Gold*=gold", "--column", "#6=inflation");
        assertThat(result.figures()).isEqualTo("2023 gold=0.13 inflation=0.04 stocks=0.26");
        assertThat(result.err()).contains("Left out these columns", "\"Gold\", \"CPI\"");
        returns(file, "--column", "Glod=gold").isRefused("did you mean \"Gold\"?");
        assertThat(returns(
                                "Year,Option,Gross,Net\n2023,G Fund,5%,4%\n2023,C Fund,3%,2%",
                                "--value", "net", "--column", "G Fund=G")
                        .figures())
                .isEqualTo("2023 G=0.04");
    }

    @Test
    void readsOddButPlainTables() {
        assertThat(returns("Year,Options,,Inflation\n,G,C,\n2023,5%,6%,3%").figures())
                .isEqualTo("2023 C=0.06 G=0.05 inflation=0.03");
        assertThat(returns("Year,2030,2040\n2023,5%,6%").figures()).isEqualTo("2023 2030=0.05 2040=0.06");
        assertThat(returns("Option,2023\nG,5%\nC,6%").figures()).isEqualTo("2023 C=0.06 G=0.05");
        assertThat(returns("Year,Option,Return\n2023,G,5%").figures()).isEqualTo("2023 G=0.05");
        assertThat(returns("Year,Option,Return,CPI\n2023,G,5%,3%\n2023,C,6%,3%").figures())
                .isEqualTo("2023 C=0.06 G=0.05 inflation=0.03");
        assertThat(returns("Year,G,CPI\n2022,5%,250\n2023,6%,260").figures())
                .isEqualTo("2022 G=0.05; 2023 G=0.06 inflation=0.04");
        assertThat(returns("Year,G\n2021,4.3\n2022,4.49\n2023,4.93").figures())
                .isEqualTo("2021 G=0.043; 2022 G=0.0449; 2023 G=0.0493");
    }

    @Test
    void compoundsOnlyWholeYears() {
        String months = IntStream.range(0, 20)
                .mapToObj(i -> YearMonth.of(2022, 5).plusMonths(i) + ",1%\n")
                .collect(Collectors.joining("", "Month,G\n", ""));
        // 1.01^12 = 1.126825030131...
        Import result = returns(months, "--compound", "--year-end", "06-30");
        assertThat(result.figures()).isEqualTo("2023 G=0.1268250301");
        assertThat(result.err()).contains("part years", "2022, 2024");
        returns(months.replace("2023-03,1%", "2023-03,n/a"), "--compound").isRefused("no whole year");
        assertThat(returns("Year,Quarter,G\n2023,1,10%\n2023,2,10%\n2023,3,0%\n2023,4,-50%", "--compound")
                        .figures())
                .isEqualTo("2023 G=-0.395");
    }
}
