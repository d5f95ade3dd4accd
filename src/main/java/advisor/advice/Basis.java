package advisor.advice;

import java.util.Locale;

/** Whether returns are deflated by the same year's inflation. */
public enum Basis {
    NOMINAL,
    REAL;

    private final String spelling = name().toLowerCase(Locale.ROOT).replace('_', '-');

    @Override
    public String toString() {
        return spelling;
    }
}
