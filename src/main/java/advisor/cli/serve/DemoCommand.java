package advisor.cli.serve;

import advisor.advice.Advice;
import advisor.advice.Performance;
import advisor.advice.Phase;
import advisor.advice.Status;
import advisor.cli.bench.DemoFund;
import advisor.cli.bench.Feed;
import advisor.cli.bench.Workload;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.input.Numbers;
import advisor.json.Recommendation;
import advisor.platform.security.Role;
import advisor.server.Service;
import advisor.server.Settings;
import advisor.service.fund.Funds;
import advisor.service.fund.Models;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private static final String FUND = DemoFund.FUND.id();
    private static final List<Status> SHOWN =
            List.of(Status.AT_RISK, Status.AT_RISK, Status.ON_TRACK, Status.ON_TRACK, Status.OUT_OF_REACH);

    private static final String ABOUT = """

            The past returns are the US Thrift Savings Plan's own. The members are made up. The expected returns, the
            guardrails and the pension are illustrative, and not the plan's. The chance is that of the income being paid for
            life. Amounts are in each year's dollars.
            """;
    private static final String EARLIER = """

            This data directory holds an earlier demo, or another fund called tsp. It is served unchanged.
            To see the new demo, name a new directory: advisor demo --data DIR
            """;

    @Spec
    private CommandSpec spec;

    @Mixin
    private LocalOptions local;

    @Option(names = "--exit", description = "Stop after the result, instead of serving on.")
    private boolean exit;

    @Override
    public Integer call() throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        Path data = local.data.path();
        progress("Starting PostgreSQL, Kafka and the service under " + data);
        try (Service service = local.start(Settings.local(System.getenv()))) {
            ServiceClient client = new ServiceClient(service.url(), service.token(Role.OPERATOR));
            Funds funds = service.bean(Funds.class);
            boolean own =
                    funds.find(FUND).isEmpty() || funds.definition(FUND, 1).equals(DemoFund.FUND);
            if (own) {
                load(service);
            }
            List<String> members = SHOWN.stream()
                    .distinct()
                    .flatMap(status -> client.list(
                                    ServiceClient.path("/v1/funds/%s/recommendations?status=%s", FUND, status),
                                    Recommendation.class)
                            .filter(each -> status != Status.ON_TRACK
                                    || BigDecimal.ONE.compareTo(each.advice().probability()) > 0)
                            .limit(SHOWN.stream().filter(status::equals).count()))
                    .map(Recommendation::member)
                    .toList();
            out.println(own ? ABOUT : EARLIER);
            out.println(table(client, members));
            if (!exit) {
                String member = members.isEmpty() ? Workload.id(0) : members.get(0);
                int year = service.bean(Models.class).current(funds.get(FUND)).nextYear() - 1;
                out.println(NextSteps.of(service, data, FUND, member, year));
                service.awaitStop();
            }
        }
        return ExitCode.OK;
    }

    /** Every input is a no-op the second time. */
    private void load(Service service) {
        try (Feed feed = new Feed(service, DemoFund.FUND)) {
            List<Performance> history = DemoFund.history();
            progress("Publishing the returns of " + history.get(0).year() + " to " + DemoFund.AS_OF_YEAR + " and "
                    + Texts.count(DemoFund.MEMBERS, "made-up member") + " to Kafka");
            history.stream().filter(year -> year.year() <= DemoFund.AS_OF_YEAR).forEach(feed::send);
            feed.settle();
            IntStream.range(0, DemoFund.MEMBERS)
                    .forEach(number -> feed.send(Workload.id(number), DemoFund.statement(number)));
            feed.settle();
            progress("Publishing the returns of " + (DemoFund.AS_OF_YEAR + 1) + ", which advises every member again");
            history.stream().filter(year -> year.year() > DemoFund.AS_OF_YEAR).forEach(feed::send);
            feed.settle();
        }
    }

    private static String table(ServiceClient client, List<String> members) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "member", "end of", "age", "years left", "balance", "income", "chance", "status", "hold next year"));
        for (String member : members) {
            List<Advice> versions = client.list(
                            ServiceClient.path("/v1/funds/%s/members/%s/recommendations", FUND, member),
                            Recommendation.class)
                    .map(Recommendation::advice)
                    .toList();
            Advice now = versions.get(0);
            String born = client.get(ServiceClient.path("/v1/funds/%s/members/%s", FUND, member))
                    .path("birthDate")
                    .asText();
            Stream.concat(
                            versions.stream()
                                    .filter(advice -> advice.year() < now.year())
                                    .limit(1),
                            Stream.of(now))
                    .forEach(advice -> rows.add(List.of(
                            rows.stream().anyMatch(row -> row.get(0).equals(member)) ? "" : member,
                            String.valueOf(advice.year()),
                            born.isEmpty()
                                    ? "-"
                                    : "%3d"
                                            .formatted(advice.year()
                                                    - LocalDate.parse(born).getYear()),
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

    private void progress(String message) {
        spec.commandLine().getErr().println(message + " ...");
    }
}
