package advisor.earlier;

import advisor.solver.Curve;
import advisor.solver.Exact;
import advisor.solver.Kernel;
import advisor.solver.Market;
import advisor.solver.TableCache;
import advisor.solver.Year;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** The tables that incomes share: one for each node of {@link DrawBlend}'s lattice, built as far as anyone has asked. */
record DrawTables(TableCache cache, Kernel kernel) {
    private record Key(String fingerprint, Flows flows) {}

    /** The curve for these years' markets and survival, with these flows in place of their own. */
    Curve curve(List<Year> years, String fingerprint, Flows flows) {
        if (years.isEmpty() || (flows.isLevel() && flows.low() == 0)) {
            return Exact.CERTAIN;
        }
        if (flows.isLevel() && flows.low() != 1) {
            return new Scaled(curve(years, fingerprint, Flows.LEVEL), flows.low());
        }
        Key key = new Key(fingerprint, flows);
        Curve known = cache.known(key, Curve.class);
        if (known != null) {
            return known;
        }
        List<Year> rest = years.subList(1, years.size());
        Curve later = curve(rest, fingerprint(rest), flows.rest());
        return cache.build(
                key,
                Curve.class,
                flows.isLevel() ? rest.isEmpty() : flows.rest().isLevel(),
                () -> DrawStage.curve(flows.first(years.get(0)), years.size(), later, kernel));
    }

    /** Equal for years with the same markets and the same survival. */
    static String fingerprint(List<Year> years) {
        ByteBuffer all = ByteBuffer.allocate((Long.BYTES + Double.BYTES) * years.size());
        years.forEach(
                year -> all.putLong(HexFormat.fromHexDigitsToLong(year.market().digest(), 0, 16))
                        .putDouble(year.survival().chance(0, 0)));
        return new String(Market.sha().digest(all.array()), StandardCharsets.ISO_8859_1);
    }
}
