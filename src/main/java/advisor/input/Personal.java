package advisor.input;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** The fields whose values no message may repeat, since messages are logged, stored and published. */
public final class Personal {
    private static final String AMOUNT =
            "must be a yearly amount from 0 to 10^12: a number without quotes, exact to the cent.";
    private static final Map<String, String> WANTED = Map.of(
            "birthDate",
            "must be a date in quotes, written YYYY-MM-DD.",
            "sex",
            "must be \"male\" or \"female\", or be left out.",
            "salary",
            AMOUNT,
            "lastSalary",
            AMOUNT);

    private Personal() {}

    public static boolean is(String field) {
        return WANTED.containsKey(field);
    }

    /** Says what the field takes, and not what it held. */
    public static BadInput refusal(String field) {
        return new BadInput(field, requireNonNull(WANTED.get(field)));
    }
}
