package advisor.cli.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the benchmark measured. Times are in seconds, and waits in milliseconds. */
public record Measurements(
        int members,
        int cores,
        long heapMiB,
        @JsonUnwrapped Fund standard,
        double verify,
        Check check,
        Listed listed,
        Five fiveOptions,
        @Nullable Fund fundLike,
        @Nullable Households households) {
    /**
     * Of one workload.
     *
     * @param outlook of outlooks and what-ifs, one at a time
     */
    record Fund(
            double intake,
            Year run,
            Floor floor,
            Traffic.Latency outlook,
            Portal.Load portal,
            Reports reports,
            Export export) {
        String text(int members) {
            return String.format(
                            Locale.ROOT,
                            """
        Taking in statements, each advised   %,.0f a second (%.1f s)
        A run                                %.1f s, %.1f microseconds a member, %,d tables built
        The floor                            %.1f s (read %.1f, copy %.1f, produce %.1f): the run takes %.1f times that
        Heap in use after the run            %,d MiB
        Reads during the run                 %,d: median %.1f ms, p99 %.1f ms, worst %.0f ms
        New statements during the run        %,d: median %.0f ms, worst %.0f ms
        The first report after it            %.2f s; of the run alone %.2f s; a scenario %.1f s
        An outlook or a what-if              %,d: median %.0f ms, p99 %.0f ms
        Members at once                      %,d, with %,d requests: %d failed, p95 %.0f ms
        An export with outlooks              %,.0f rows a second (%,d in %.1f s)
        CPU seconds of the run
        """,
                            members / intake,
                            intake,
                            run.seconds(),
                            run.seconds() * 1e6 / members,
                            run.tablesBuilt(),
                            floor.total(),
                            floor.read(),
                            floor.copy(),
                            floor.produce(),
                            run.seconds() / floor.total(),
                            run.heapAfterGcMiB(),
                            run.reads().count(),
                            run.reads().median(),
                            run.reads().p99(),
                            run.reads().worst(),
                            run.statements().count(),
                            run.statements().median(),
                            run.statements().worst(),
                            reports.current(),
                            reports.ofRun(),
                            reports.scenario(),
                            outlook.count(),
                            outlook.median(),
                            outlook.p99(),
                            portal.members(),
                            portal.requests(),
                            portal.failed(),
                            portal.p95(),
                            export.rows() / export.seconds(),
                            export.rows(),
                            export.seconds())
                    + run.cpu().entrySet().stream()
                            .map(stage -> String.format(Locale.ROOT, "  %6.1f  %s\n", stage.getValue(), stage.getKey()))
                            .collect(Collectors.joining());
        }
    }

    record Households(@JsonUnwrapped Fund all, Traffic.Latency singleOutlook, Traffic.Latency coupleOutlook) {
        String text(int members) {
            return all.text(members)
                    + String.format(
                            Locale.ROOT,
                            "An outlook's median                  %.0f ms for one person, %.0f ms for a couple\n",
                            singleOutlook.median(),
                            coupleOutlook.median());
        }
    }

    /** From publishing the year until the last recommendation was read. */
    record Year(
            double seconds,
            long tablesBuilt,
            long heapAfterGcMiB,
            Traffic.Latency reads,
            Traffic.Latency statements,
            Map<String, Double> cpu) {}

    record Export(int rows, double seconds) {}

    /** Each is the first of its kind, straight after the run. */
    record Reports(double current, double ofRun, double scenario) {}

    /**
     * Published advice against certified bounds and a recomputation.
     *
     * @param worstError how far outside its bounds any sampled probability was
     */
    record Check(int certified, int outside, double worstError, long verified, long mismatched) {}

    /** A fund in which some members have a list of contributions, and so a pass of their own. */
    record Listed(int others, double othersDone, int members, double allDone) {}

    record Five(int members, double seconds) {}

    Measurements with(Fund measured, Households ofHouseholds) {
        return new Measurements(
                members, cores, heapMiB, standard, verify, check, listed, fiveOptions, measured, ofHouseholds);
    }

    public boolean isRight() {
        return check.outside() == 0 && check.mismatched() == 0;
    }

    public String text() {
        return String.format(
                        Locale.ROOT,
                        """
        %,d members, %d cores, a heap of %,d MiB (the broker's included)

        The standard workload
        %s\
        replay verify                        %,d recommendations in %.1f s, %.1f microseconds each, %d mismatched
        Against certified bounds             %d members: %d outside the contract, the worst by %.5f outside its bounds
        Members with a contributions list    %,d at %,.0f a second; the %,d beside them were done after %.1f s, all after %.1f s
        Five options at step 0.1             %,d members in %.1f s
        """,
                        members,
                        cores,
                        heapMiB,
                        standard.text(members),
                        check.verified(),
                        verify,
                        verify * 1e6 / check.verified(),
                        check.mismatched(),
                        check.certified(),
                        check.outside(),
                        check.worstError(),
                        listed.members(),
                        listed.members() / (listed.allDone() - listed.othersDone()),
                        listed.others(),
                        listed.othersDone(),
                        listed.allDone(),
                        fiveOptions.members(),
                        fiveOptions.seconds())
                + (fundLike == null ? "" : "\nThe fund-like workload\n" + fundLike.text(members))
                + (households == null ? "" : "\nThe households workload\n" + households.text(members));
    }
}
