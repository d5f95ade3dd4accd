package advisor.cli.imports;

import static advisor.sheet.table.Lists.first;
import static advisor.sheet.table.Lists.keep;
import static advisor.sheet.table.Lists.map;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import advisor.advice.Figure;
import advisor.advice.Rounding;
import advisor.input.BadInput;
import advisor.json.FundJson;
import advisor.json.Json;
import advisor.sheet.returns.ReturnsFile;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fund's definition, guessed from its returns. docs/fund.md gives the rules. */
final class Draft {
    /** An option this volatile is taken to be all shares, whose own volatility is about the second figure. */
    private static final double LIKE_SHARES = 0.14;

    private static final double OF_SHARES = 0.17;
    /** A start for the fund's own view: real returns, which on a nominal basis rise by an assumed inflation. */
    private static final double DEFENSIVE_RETURN = 0.01;

    private static final double GROWTH_RETURN = 0.045;
    private static final double INFLATION = 0.025;

    private static final String HOUSE_VIEW = """
            {"guardrails": [{"yearsLeft": 0, "min": 0.2, "max": 0.6}, {"yearsLeft": 10, "min": 0.4, "max": 1},
                            {"yearsLeft": 25, "min": 0.7, "max": 1}],
             "switchHurdle": 0.0002, "mayKeep": true, "holdDoubtful": true}""";

    /** With no minimum income, a member who has no salary could not be advised. */
    private static final String RETIREMENT = """
            {"age": 67, "replacementRate": 0.7, "minIncome": 20000, "otherIncome": [], "lifeTable": "us-ssa-2022"}""";

    private final ObjectNode fund = (ObjectNode) Json.parse(HOUSE_VIEW);
    private final List<String> review = new ArrayList<>();
    private final List<Track> tracks;

    /** The first year of the options that are still open. */
    private final int start;

    /** An option that lacks only the latest year is likelier late than closed. */
    private final int open;

    private Draft(List<Track> tracks) {
        this.tracks = tracks;
        open = Collections.max(map(tracks, Track::last)) - 1;
        start = Collections.min(map(keep(tracks, track -> track.last() >= open), Track::first));
    }

    /** Its {@code meta.review} has the paths of the guesses. */
    static ObjectNode of(String id, ReturnsFile file) {
        List<Track> all = Track.of(file.events());
        List<Track> options = keep(all, track -> !track.id().equals(Figure.INFLATION));
        if (options.isEmpty()) {
            throw new BadInput("", "The file has only inflation. A draft needs the returns of an option.");
        }
        // A year without inflation would not count on a real basis.
        Track prices = first(
                all,
                track -> !options.contains(track)
                        && 2 * track.returns().size() > file.events().size());
        Draft draft = new Draft(options);
        double highest = Collections.max(
                map(all, track -> Collections.max(track.returns().values())));
        draft.fund.put("id", id).put("yearEnd", file.yearEnd().toString()).put("maxReturn", Math.max(1, (int)
                Math.ceil(highest)));
        return draft.definition(prices);
    }

    private ObjectNode definition(@Nullable Track prices) {
        tracks.forEach(track -> addOption(track, prices != null));
        addLadder();
        review.addAll(List.of("guardrails", "switchHurdle", "mayKeep", "basis", "yearEnd"));
        if (prices != null) {
            ObjectNode retirement = (ObjectNode) Json.parse(RETIREMENT);
            review.add("contributionRate");
            retirement.fieldNames().forEachRemaining(field -> review.add("retirement." + field));
            fund.put("basis", "real")
                    .put("contributionRate", new BigDecimal("0.1"))
                    .set("retirement", retirement.put("moneyYear", prices.last()));
        }
        ObjectNode definition = FundJson.write(FundJson.read(fund, null));
        for (int j = 0; j < tracks.size(); j++) {
            Track past = prices == null ? tracks.get(j) : tracks.get(j).deflated(prices);
            int years = past.returns().size();
            definition
                    .withObject("/options/" + j + "/meta")
                    .put("years", years)
                    .put("historicalMean", years < 1 ? null : Rounding.fourDecimals(past.compoundMean()))
                    .put(
                            "standardError",
                            years < 2 ? null : Rounding.fourDecimals(past.volatility() / Math.sqrt(years)));
        }
        review.forEach(definition.putObject("meta").putArray("review")::add);
        return definition;
    }

    private void addOption(Track track, boolean real) {
        double share = growthShare(track);
        double expected = DEFENSIVE_RETURN + share * (GROWTH_RETURN - DEFENSIVE_RETURN) + (real ? 0 : INFLATION);
        String path = "options[" + fund.withArray("options").size() + "].";
        ObjectNode option = fund.withArray("options")
                .addObject()
                .put("growthShare", BigDecimal.valueOf(share))
                .put("expectedReturn", Rounding.fourDecimals(expected))
                .put("firstYear", track.first() > start ? track.first() : null)
                .put("lastYear", track.last() < open ? track.last() : null)
                .put(
                        "proxy",
                        track.first() > start || track.last() < open
                                ? proxy(track).id()
                                : null);
        option.removeNulls().fieldNames().forEachRemaining(field -> review.add(path + field));
        option.put("id", track.id());
    }

    /** The full-length option with the nearest returns. */
    private Track proxy(Track track) {
        return Collections.min(
                keep(tracks, each -> each.first() == start && each.last() >= open),
                Comparator.comparingDouble(track::distance));
    }

    /** A few calm years would make shares look like bonds, so one that starts late is judged with its proxy's years before. */
    private Track whole(Track track) {
        return track.first() > start ? track.after(proxy(track)) : track;
    }

    /** To a tenth. Bonds swing too, but not with shares, so a calmer option goes by how far it follows those. */
    private double growthShare(Track own) {
        Track track = whole(own);
        List<Double> betas = map(keep(map(tracks, this::whole), each -> each.volatility() >= LIKE_SHARES), track::beta);
        double share = track.volatility() >= LIKE_SHARES
                ? 1
                : betas.isEmpty() ? track.volatility() / OF_SHARES : Collections.max(betas);
        return share < 0.15 ? 0 : Math.min(10, Math.round(10 * share)) / 10.0;
    }

    /** From the most defensive options to those with most growth, in equal parts, so that no single sector is a stop. */
    private void addLadder() {
        NavigableMap<Double, List<Track>> groups = grouped(this::growthShare);
        groups = groups.size() < 2 ? grouped(Track::volatility) : groups;
        if (groups.size() > 1) {
            fund.put("step", new BigDecimal("0.05"));
            review.add("ladder");
            for (List<Track> stop :
                    List.of(groups.firstEntry().getValue(), groups.lastEntry().getValue())) {
                ObjectNode weights = fund.withArray("ladder").addObject();
                for (int j = 0; j < stop.size(); j++) {
                    weights.put(
                            stop.get(j).id(),
                            BigDecimal.valueOf(100 / stop.size() + (j < 100 % stop.size() ? 1 : 0), 2));
                }
            }
        }
    }

    private NavigableMap<Double, List<Track>> grouped(Function<Track, Double> by) {
        return keep(tracks, track -> track.last() >= open).stream().collect(groupingBy(by, TreeMap::new, toList()));
    }
}
