package advisor.sheet.table;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Holds a file to one currency, which is the fund's if that is known. */
public final class Currencies {
    private static final Pattern NAMED = Pattern.compile("(?<![a-z])(usd|eur|gbp|aud|cad|chf|nzd)(?![a-z])|[$£€¥]");
    private static final Map<String, String> CODES = Map.of(
            "us$", "usd", "a$", "aud", "au$", "aud", "c$", "cad", "ca$", "cad", "nz$", "nzd", "€", "eur", "£", "gbp");

    private final Reading reading;
    private final Map<String, String> places = new LinkedHashMap<>();

    Currencies(Reading reading) {
        this.reading = reading;
        String own = reading.fund == null ? null : reading.fund.currency();
        if (own != null && own.matches("[A-Za-z]{3}")) {
            places.put(Names.fold(own), "the fund's definition");
        }
    }

    public void seeHeader(Cell header) {
        NAMED.matcher(Names.fold(header.text())).results().forEach(named -> see(header, named.group()));
    }

    public void see(Cell cell, String written) {
        String currency = CODES.getOrDefault(written, written);
        if (currency.isEmpty()
                || currency.equals("¤")
                || places.containsKey(currency)
                || reading.mapping.ignores("currency")) {
            return;
        }
        places.forEach((other, place) -> {
            if (!mayBe(currency, other) && !mayBe(other, currency)) {
                throw cell.refuse("is in another currency than " + place
                        + ". Convert the amounts to one. If they are in one, pass --ignore currency.");
            }
        });
        places.put(currency, cell.quoted() + " in " + cell.place());
    }

    /** A sign such as $ or kr does for several codes. */
    private static boolean mayBe(String sign, String other) {
        return sign.equals("$")
                ? other.matches(".*\\$|..d|mxn|clp|cop|ars|brl")
                : sign.length() < 3 && !sign.contains("$") && other.matches("(?!eur|gbp|usd|aud|cad|nzd)[a-z]{3}");
    }
}
