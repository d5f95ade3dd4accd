package advisor.advice;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What all the members of one fund on one history have in common. It prepares each part when first asked. Thread-safe. */
final class Basics {
    private record MenuKey(int year, @Nullable BigDecimal cap) {}

    private final Fund fund;
    private final History history;
    private final Engine engine;
    private final double lower;
    private final @Nullable Mortality mortality;
    private final Means means;
    private final Map<MenuKey, Menus> menus = new ConcurrentHashMap<>();

    /** By the options that are open, which is all that a year changes. */
    private final Map<List<Option>, Menu> wholeMenus = new ConcurrentHashMap<>();

    private final Map<Integer, Integer> allocations = new ConcurrentHashMap<>();
    private volatile @Nullable Returns returns;
    private volatile @Nullable Outcomes outcomes;

    /** @param lower taken from every option's every outcome */
    Basics(Fund fund, History history, Engine engine, double lower) {
        this.fund = fund;
        this.history = history;
        this.engine = engine;
        this.lower = lower;
        mortality = fund.retirement() == null ? null : new Mortality(fund.retirement());
        means = new Means(
                fund.retirement() == null
                        ? HouseholdRules.NONE
                        : fund.retirement().household());
    }

    Fund fund() {
        return fund;
    }

    /** Only for a fund with a retirement. */
    Mortality mortality() {
        return requireNonNull(mortality);
    }

    Means means() {
        return means;
    }

    Returns returns() {
        Returns known = returns;
        if (known == null) {
            known = new Returns(fund, history);
            returns = known;
        }
        return known;
    }

    /** Only for a history that is long enough. */
    Outcomes outcomes() {
        Outcomes known = outcomes;
        if (known == null) {
            known = new Outcomes(fund, returns(), engine, lower);
            outcomes = known;
        }
        return known;
    }

    /** @param year the year advised on, whose allocations hold for all later ones */
    Menus menus(int year, @Nullable BigDecimal cap) {
        return menus.computeIfAbsent(new MenuKey(year, cap), key -> new Menus(fund, outcomes(), wholeMenu(year), cap));
    }

    private Menu wholeMenu(int year) {
        return wholeMenus.computeIfAbsent(
                fund.options().stream().filter(option -> option.isOpenIn(year)).toList(),
                open -> Menus.whole(fund, outcomes(), fund.allocations(year)));
    }

    /** How many the fund allows in that year. This builds no menu. */
    int allocations(int year) {
        return allocations.computeIfAbsent(year, key -> fund.allocations(year).size());
    }
}
