package advisor.advice;

import java.util.Optional;
import java.util.stream.Stream;

/** A version of the rules that can move a result. Every released one stays, so that its advice can be checked. */
public enum Engine {
    /**
     * Charges a proxy's fee in the future years that a proxy supplies. It may round a chance across a threshold, tells
     * no {@code move}, and among equal fixed allocations shows the least volatile.
     */
    ONE,
    TWO;

    public static final Engine CURRENT = TWO;

    public static Optional<Engine> named(String name) {
        return Stream.of(values())
                .filter(engine -> engine.toString().equals(name))
                .findFirst();
    }

    @Override
    public String toString() {
        return this == ONE ? "1" : "2";
    }
}
