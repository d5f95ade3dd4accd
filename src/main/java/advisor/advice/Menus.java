package advisor.advice;

import advisor.advice.Guardrail.Band;
import advisor.advice.Menu.Item;
import advisor.solver.Market;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What one risk profile may be advised with any number of years left. Thread-safe. */
public final class Menus {

    private final @Nullable List<Guardrail> guardrails;
    private final Outcomes outcomes;
    private final double highestVolatility;
    private final Menu all;

    /** Years with the same allocations share one menu, and so one market. */
    private final Map<List<Integer>, Menu> byIds = new ConcurrentHashMap<>();

    private final AtomicReferenceArray<Menu> byYearsLeft = new AtomicReferenceArray<>(Statement.MOST_YEARS + 1);

    /** @param whole see {@link #whole}. Every profile shares its rows, which can take tens of megabytes */
    Menus(Fund fund, Outcomes outcomes, Menu whole, @Nullable BigDecimal cap) {
        this.outcomes = outcomes;
        guardrails = fund.guardrails();
        highestVolatility = cap == null ? Double.POSITIVE_INFINITY : cap.doubleValue() + Menu.TIE;
        List<Item> items = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        for (Item item : whole.items()) {
            if (items.isEmpty() || item.volatility() <= highestVolatility) {
                items.add(new Item(items.size(), item.allocation(), item.mix(), item.volatility()));
                rows.add(item.id());
            }
        }
        all = items.size() == whole.size()
                ? whole
                : new Menu(List.copyOf(items), whole.market().only(rows));
    }

    /** These allocations, before any risk profile. */
    static Menu whole(Fund fund, Outcomes outcomes, List<Allocation> allocations) {
        List<Item> items = new ArrayList<>();
        for (Allocation allocation : allocations) {
            Mix mix = Mix.of(fund, allocation);
            items.add(new Item(0, allocation, mix, outcomes.volatility(mix)));
        }
        items.sort(Comparator.comparingLong(item -> Math.round(item.volatility() / Menu.TIE)));
        for (int id = 0; id < items.size(); id++) {
            Item item = items.get(id);
            items.set(id, new Item(id, item.allocation(), item.mix(), item.volatility()));
        }
        double[][] growth =
                items.stream().map(item -> outcomes.growth(item.mix())).toArray(double[][]::new);
        return new Menu(List.copyOf(items), new Market(growth, outcomes.chances()));
    }

    public Outcomes outcomes() {
        return outcomes;
    }

    /** All that the profile allows, guardrails aside. Here an item's id is its index. */
    public Menu all() {
        return all;
    }

    /** Every year of drawing has 0 left. */
    public Menu at(int yearsLeft) {
        if (guardrails == null) {
            return all;
        }
        Menu menu = byYearsLeft.get(yearsLeft);
        if (menu == null) {
            List<Item> items = all.within(Band.of(guardrails, yearsLeft));
            menu = byIds.computeIfAbsent(
                    items.stream().map(Item::id).toList(),
                    ids -> new Menu(items, all.market().only(ids)));
            byYearsLeft.set(yearsLeft, menu);
        }
        return menu;
    }

    /**
     * What the member holds, if the fund lets that be kept and it is no allowed allocation. Its id follows those of
     * {@link #all}.
     */
    public @Nullable Item keepable(Position position) {
        Fund fund = position.fund();
        if (!fund.terms().mayKeep()) {
            return null;
        }
        Mix held = position.held();
        Map<String, BigDecimal> weights = new LinkedHashMap<>();
        for (int j = 0; j < held.weights().length; j++) {
            Option option = fund.options().get(j);
            BigDecimal weight = BigDecimal.valueOf(Math.round(held.weights()[j] * 1e8), 8);
            if (option.isOpenIn(position.year() + 1) && !option.allows(weight)) {
                return null;
            }
            weights.put(option.id(), weight);
        }
        double volatility = outcomes.volatility(held);
        return volatility > highestVolatility
                        || all.items().stream().anyMatch(item -> item.mix().move(held) < Band.TIE)
                ? null
                : new Item(all.size(), new Allocation(weights), held, volatility);
    }

    /** Whether these weights lie inside that year's guardrails. */
    public boolean isWithinGuardrails(Mix mix, int yearsLeft) {
        return guardrails == null || Band.of(guardrails, yearsLeft).distance(mix.growthShare()) <= Band.TIE;
    }

    /** Whether any weights keep within the cap and that year's guardrails, as far as the advice itself can. */
    public boolean permits(Mix mix, int yearsLeft) {
        double calmest = outcomes.volatility(all.item(0).mix()) + Menu.TIE;
        Band band = guardrails == null ? new Band(0, 1) : Band.of(guardrails, yearsLeft);
        return outcomes.volatility(mix) <= Math.max(highestVolatility, calmest)
                && band.distance(mix.growthShare()) <= all.reach(band);
    }
}
