package advisor.sheet.members;

import static advisor.sheet.table.Lists.first;

import advisor.input.Spelling;
import advisor.sheet.table.Cell;
import advisor.sheet.table.Names;
import advisor.sheet.table.Vocabulary;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of a members file can hold. The vocabulary has the headers that each goes by. */
enum Field {
    MEMBER,
    AS_OF_YEAR,
    BALANCE,
    TARGET,
    RETIREMENT_YEAR,
    CONTRIBUTION,
    CONTRIBUTION_GROWTH,
    CONTRIBUTIONS,
    CRITERION,
    RISK_PROFILE,
    REVISION,
    CLOSED,
    WITHDRAWN,
    FUND,
    FREQUENCY,
    BIRTH_DATE,
    SEX,
    SALARY,
    LAST_SALARY,
    RETIREMENT_AGE,
    CONTRIBUTION_RATE,
    INCOME,
    // The rest are read only where the mapping asks for them.
    BALANCE_DATE,
    PAYMENT_FREQUENCY,
    OTHER_INCOME_AGE,
    OPTION,
    OTHER_INCOME,
    EXTRA_CONTRIBUTION,
    PAYMENT,
    CHARGES;

    /** A file with a target and a retirement year can do without these. */
    static final Set<Field> PERSONAL = EnumSet.range(BIRTH_DATE, INCOME);

    /** What a statement needs unless it closes or withdraws, or has a birth date. */
    static final List<Field> FIGURES = List.of(BALANCE, TARGET, RETIREMENT_YEAR);

    private final String term = Pattern.compile("_(.)")
            .matcher(name().toLowerCase(Locale.ROOT))
            .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));

    /** Whether its amounts add up over a member's rows. */
    boolean isSummed() {
        return this == BALANCE || this == CONTRIBUTION || compareTo(EXTRA_CONTRIBUTION) >= 0;
    }

    boolean isMoney() {
        return isSummed()
                || List.of(TARGET, CONTRIBUTIONS, SALARY, LAST_SALARY, INCOME, OTHER_INCOME)
                        .contains(this);
    }

    boolean takesSeveralColumns() {
        return compareTo(OTHER_INCOME) >= 0
                || List.of(CONTRIBUTION, CONTRIBUTION_RATE, OTHER_INCOME_AGE).contains(this);
    }

    /** 2 for the field's own name, 1 for another usual one, else 0. */
    int fit(Cell header) {
        return Vocabulary.is(term, "aside", header.text())
                ? 2
                : Vocabulary.is(term + ".usual", "aside", header.text()) ? 1 : 0;
    }

    /** Whether a header looks like a slip of the pen for this field. */
    boolean isNear(Cell header) {
        boolean guessed = compareTo(INCOME) <= 0 && this != CONTRIBUTIONS && this != FREQUENCY;
        return guessed && Spelling.distance(header.key(), Names.key(term)) <= term.length() / 5;
    }

    static @Nullable Field named(String name) {
        return first(List.of(values()), field -> Vocabulary.is(field.term, name));
    }

    @Override
    public String toString() {
        return term;
    }
}
