package advisor.advice;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * A version of the rules that can move a result. Every released one stays, so that its advice can be checked. Each way in
 * which they differ is a property here.
 */
public enum Engine {
    ONE("1"),
    TWO("2"),
    THREE("3");

    public static final Engine CURRENT = THREE;

    private final String number;

    Engine(String number) {
        this.number = number;
    }

    public static Optional<Engine> named(String name) {
        return Stream.of(values())
                .filter(engine -> engine.toString().equals(name))
                .findFirst();
    }

    /** In the future years that a proxy supplies, in place of the option's own fee. */
    boolean chargesProxyFee() {
        return this == ONE;
    }

    /** Whether no published chance, in advice or in its outlook, may lie on the other side of a status's threshold. */
    public boolean keepsChancesWithinStatus() {
        return this != ONE;
    }

    boolean tellsMove() {
        return this != ONE;
    }

    boolean tellsDraw() {
        return compareTo(THREE) >= 0;
    }

    /** Among fixed allocations with equal chances. Otherwise the least volatile is shown. */
    public boolean breaksTiesByMedian() {
        return this != ONE;
    }

    /** In the outlook's table of later advice. Otherwise only where it lies beyond the table's other balances. */
    public boolean listsOwnBalance() {
        return this != ONE;
    }

    /** Whether the outlook may read a later year's chances from a grid, and search a large menu by rungs of volatility. */
    public boolean takesShortCuts() {
        return this != ONE;
    }

    /** Whether the outlook thins out its points, choices and candidates in the years that are far from the end. */
    public boolean thinsOut() {
        return compareTo(THREE) >= 0;
    }

    /** Whether incomes come from blends of shared tables, and not each from a pass of its own. */
    public boolean blendsIncomes() {
        return compareTo(THREE) < 0;
    }

    /** The path in a case of the first field that came after this engine, if the case uses one. */
    public Optional<String> unknownField(Fund fund, Statement statement) {
        return compareTo(THREE) >= 0
                ? Optional.empty()
                : LaterFields.of(fund)
                        .map(field -> "fund." + field)
                        .or(() -> LaterFields.of(statement).map(field -> "member." + field));
    }

    @Override
    public String toString() {
        return number;
    }
}
