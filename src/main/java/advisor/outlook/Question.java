package advisor.outlook;

import advisor.advice.Statement;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * What an outlook is asked for.
 *
 * @param change makes it a what-if, by varying the statement
 */
public record Question(From from, Percentiles percentiles, UnaryOperator<Statement> change) {
    public static final Question USUAL = new Question(From.STATEMENT, Percentiles.USUAL, UnaryOperator.identity());

    /** The year from which a change and the levers count, and in whose money they are. */
    public enum From {
        STATEMENT,
        /** The statement is rolled forward first, so that nothing past is changed. */
        ADVICE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
