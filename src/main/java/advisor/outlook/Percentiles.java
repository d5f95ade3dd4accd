package advisor.outlook;

import advisor.input.BadInput;
import advisor.input.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** The three percentiles that an outlook gives, since regulators differ. */
public record Percentiles(BigDecimal low, BigDecimal middle, BigDecimal high) {
    public static final Percentiles USUAL = parse("percentiles", "10,50,90");

    /** @param field what the sender calls it */
    public static Percentiles parse(String field, String text) {
        List<BigDecimal> three = Stream.of(text.split(",", -1))
                .map(String::strip)
                .map(part -> part.matches("\\d{1,2}(\\.\\d)?") ? new BigDecimal(part) : BigDecimal.ZERO)
                .toList();
        if (three.size() != 3
                || three.get(0).compareTo(BigDecimal.ONE) < 0
                || three.get(0).compareTo(three.get(1)) >= 0
                || three.get(1).compareTo(three.get(2)) >= 0
                || three.get(2).doubleValue() > 99) {
            throw new BadInput(
                    field,
                    "is " + Spelling.shorten(text)
                            + ", but must be three rising numbers from 1 to 99, such as 5,50,95.");
        }
        return new Percentiles(three.get(0), three.get(1), three.get(2));
    }

    /** As the keys and headings spell it. */
    public static String name(BigDecimal percent) {
        return percent.stripTrailingZeros().toPlainString();
    }

    static double share(BigDecimal percent) {
        return percent.movePointLeft(2).doubleValue();
    }
}
