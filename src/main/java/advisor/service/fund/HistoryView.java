package advisor.service.fund;

import advisor.advice.Figure;
import advisor.advice.Fund;
import advisor.advice.History;
import advisor.advice.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The standing figures of one version of a history. */
public record HistoryView(int version, List<Year> years) {

    /**
     * One row of the matrix.
     *
     * @param missing what it lacks to be complete
     * @param revisions of each return on record, also of a withdrawn one
     */
    public record Year(
            int year,
            Map<String, BigDecimal> returns,
            @Nullable BigDecimal inflation,
            boolean complete,
            List<String> missing,
            Map<String, Integer> revisions,
            @Nullable Integer inflationRevision) {}

    /** The figures that stand, withdrawn ones too. */
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        for (Year row : years) {
            row.revisions()
                    .forEach((option, revision) -> figures.add(new Figure(
                            row.year(), option, revision, row.returns().get(option))));
            if (row.inflationRevision() != null) {
                figures.add(new Figure(row.year(), Figure.INFLATION, row.inflationRevision(), row.inflation()));
            }
        }
        return figures;
    }

    static HistoryView of(Fund fund, History history, int version) {
        return new HistoryView(
                version,
                history.years().stream().map(year -> year(fund, history, year)).toList());
    }

    private static Year year(Fund fund, History history, int year) {
        Map<String, Figure> standing = history.standing(year);
        Map<String, BigDecimal> returns = new LinkedHashMap<>();
        Map<String, Integer> revisions = new LinkedHashMap<>();
        for (Option option : fund.options()) {
            Figure figure = standing.get(option.id());
            if (figure != null) {
                revisions.put(option.id(), figure.revision());
                returns.compute(option.id(), (id, none) -> figure.value());
            }
        }
        Figure inflation = standing.get(Figure.INFLATION);
        List<String> missing = history.missing(fund, year);
        return new Year(
                year,
                returns,
                inflation == null ? null : inflation.value(),
                missing.isEmpty(),
                missing,
                revisions,
                inflation == null ? null : inflation.revision());
    }
}
