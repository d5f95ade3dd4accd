package advisor.cli.serve;

import advisor.advice.Advice;
import advisor.advice.Fund;
import advisor.advice.Household;
import advisor.advice.Performance;
import advisor.advice.Phase;
import advisor.advice.ResolvedStatement;
import advisor.advice.Statement;
import advisor.advice.Status;
import advisor.cli.bench.DemoFund;
import advisor.cli.bench.Feed;
import advisor.cli.bench.Sample;
import advisor.cli.bench.Workload;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.input.Numbers;
import advisor.input.Spelling;
import advisor.json.Recommendation;
import advisor.json.StatementJson;
import advisor.platform.security.Role;
import advisor.server.Service;
import advisor.server.Settings;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Runs the whole job on a sample fund, with PostgreSQL and Kafka under the data directory, and keeps serving.",
        footerHeading = "%nExamples:%n",
        footer = {"  advisor demo", "  advisor demo --data /tmp/demo --port 0 --exit"})
public final class DemoCommand implements Callable<Integer> {

    private static final List<Status> SHOWN =
            List.of(Status.AT_RISK, Status.AT_RISK, Status.ON_TRACK, Status.ON_TRACK, Status.OUT_OF_REACH);

    private static final String EARLIER = """

            This data directory holds an earlier demo, or another fund called %s. It is served unchanged.
            To see the new demo, name a new directory: advisor demo --data DIR
            """;

    @Spec
    private CommandSpec spec;

    @Mixin
    private LocalOptions local;

    @Option(names = "--exit", description = "Stop after the result, instead of serving on.")
    private boolean exit;

    @Option(
            names = "--sample",
            paramLabel = "NAME",
            completionCandidates = Sample.Names.class,
            description = "Which sample fund: ${COMPLETION-CANDIDATES}. Default: the first.")
    private @Nullable String name;

    @Override
    public Integer call() throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        Sample sample = sample();
        String fund = sample.fund().id();
        Path data = local.data.path();
        progress("Starting PostgreSQL, Kafka and the service under " + data);
        try (Service service = local.start(Settings.local(System.getenv()))) {
            ServiceClient client = new ServiceClient(service.url(), service.token(Role.OPERATOR));
            Funds funds = service.bean(Funds.class);
            boolean own =
                    funds.find(fund).isEmpty() || funds.definition(fund, 1).equals(sample.fund());
            if (own) {
                load(service, sample);
            }
            List<String> members = SHOWN.stream()
                    .distinct()
                    .flatMap(status -> client.list(
                                    ServiceClient.path("/v1/funds/%s/recommendations?status=%s", fund, status),
                                    Recommendation.class)
                            .filter(each -> status != Status.ON_TRACK
                                    || BigDecimal.ONE.compareTo(each.advice().probability()) > 0)
                            .limit(SHOWN.stream().filter(status::equals).count()))
                    .map(Recommendation::member)
                    .toList();
            out.println(own ? sample.about() : EARLIER.formatted(fund));
            out.println(table(client, funds.definition(fund, funds.get(fund).revision()), members));
            if (!exit) {
                String member = members.isEmpty() ? Workload.id(0) : members.get(0);
                int year = service.bean(Models.class).current(funds.get(fund)).nextYear() - 1;
                out.println(NextSteps.of(service, data, sample.fund(), member, year));
                service.awaitStop();
            }
        }
        return ExitCode.OK;
    }

    private Sample sample() {
        List<Sample> all = Sample.all();
        return all.stream()
                .filter(each -> name == null || each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "--sample",
                        "names no sample: "
                                + Spelling.hint(
                                        String.valueOf(name),
                                        all.stream().map(Sample::name).toList())));
    }

    /** Every input is a no-op the second time. */
    private void load(Service service, Sample sample) {
        try (Feed feed = new Feed(service, sample.fund())) {
            List<Performance> history = sample.history();
            progress("Publishing the returns of " + history.get(0).year() + " to " + DemoFund.AS_OF_YEAR + " and "
                    + Texts.count(DemoFund.MEMBERS, "made-up member") + " to Kafka");
            history.stream().filter(year -> year.year() <= DemoFund.AS_OF_YEAR).forEach(feed::send);
            feed.settle();
            IntStream.range(0, DemoFund.MEMBERS)
                    .forEach(number ->
                            feed.send(Workload.id(number), sample.statement().apply(number)));
            feed.settle();
            progress("Publishing the returns of " + (DemoFund.AS_OF_YEAR + 1) + ", which advises every member again");
            history.stream().filter(year -> year.year() > DemoFund.AS_OF_YEAR).forEach(feed::send);
            feed.settle();
        }
    }

    private static String table(ServiceClient client, Fund definition, List<String> members) {
        String fund = definition.id();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "member", "end of", "age", "years left", "balance", "income", "chance", "status", "hold next year"));
        for (String member : members) {
            List<Advice> versions = client.list(
                            ServiceClient.path("/v1/funds/%s/members/%s/recommendations", fund, member),
                            Recommendation.class)
                    .map(Recommendation::advice)
                    .toList();
            Advice now = versions.get(0);
            Statement statement = StatementJson.read(
                            client.get(ServiceClient.path("/v1/funds/%s/members/%s", fund, member)), null, null)
                    .toAdviseOn();
            ResolvedStatement resolved = ResolvedStatement.of(definition, statement);
            Stream.concat(
                            versions.stream()
                                    .filter(advice -> advice.year() < now.year())
                                    .limit(1),
                            Stream.of(now))
                    .forEach(advice -> rows.add(List.of(
                            rows.stream().anyMatch(row -> row.get(0).equals(member)) ? "" : member + kind(resolved),
                            String.valueOf(advice.year()),
                            resolved.bornIn() == null ? "-" : "%3d".formatted(resolved.age(advice.year())),
                            "%10s".formatted(advice.phase() == Phase.DRAWING ? "drawing" : advice.yearsRemaining()),
                            "%12s".formatted(Numbers.money(advice.balance())),
                            advice.income() == null
                                    ? "target " + Numbers.money(advice.target())
                                    : "%10s".formatted(Numbers.money(advice.income())),
                            "%6s".formatted(Numbers.percent(advice.probability())),
                            advice.status().toString(),
                            Texts.weights(advice.allocation()))));
        }
        return Texts.table(rows);
    }

    private static String kind(ResolvedStatement resolved) {
        Household household = resolved.statement().household();
        return (household.partner() == null ? "" : ", couple")
                + (household.homeowner() ? "" : ", renter")
                + (resolved.pensionPayment() == null ? "" : ", pensioner");
    }

    private void progress(String message) {
        spec.commandLine().getErr().println(message + " ...");
    }
}
