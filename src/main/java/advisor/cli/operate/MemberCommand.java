package advisor.cli.operate;

import advisor.cli.client.FundOption;
import advisor.cli.client.Remote;
import advisor.cli.client.ServiceClient;
import advisor.cli.console.Texts;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.Recommendation;
import advisor.service.member.Members.Receipt;
import advisor.service.member.Plans;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "member",
        description = "Shows what a member was told and why, or erases them.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  advisor member show m-17 --fund tsp",
            "  advisor member case m-17 --fund tsp --at 2024-03-01T12:00:00Z | advisor advise -",
            "  advisor member erase m-17 --fund tsp"
        })
public final class MemberCommand {

    /** {@code recommendation} is null for a member who is closed, or not advised yet. */
    record Shown(
            @Nullable Recommendation recommendation,
            List<Recommendation> versions,
            List<Receipt> statements,
            List<Plans.Revision> plans) {}

    record Erased(boolean erased, boolean known) {}

    static final class When {
        @Option(
                names = "--at",
                paramLabel = "INSTANT",
                description = "The recommendation that stood then, such as 2024-03-01T12:00:00Z.")
        @Nullable
        String at;
    }

    @Command(
            description = "Shows the member's advice, its earlier versions, and who sent each statement and plan.",
            footer = "%nExample:%n  advisor member show m-17 --fund tsp")
    void show(
            @Parameters(paramLabel = "MEMBER") String member,
            @Mixin FundOption fund,
            @Mixin When when,
            @Mixin Remote remote) {
        ServiceClient client = remote.client();
        client.get(fund.path(""));
        List<Receipt> statements = client.list(fund.path("/members/%s/statements", member), Receipt.class)
                .toList();
        List<Recommendation> versions =
                orNone(() -> client.list(fund.path("/members/%s/recommendations", member), Recommendation.class)
                        .toList());
        if (statements.isEmpty() && versions.isEmpty()) {
            throw new BadInput("", "Fund " + fund.id + " has no member " + member + ".");
        }
        // An earlier release has no such route.
        List<Plans.Revision> plans =
                orNone(() -> client.list(fund.path("/members/%s/plans", member), Plans.Revision.class)
                        .toList());
        List<Recommendation> standing = orNone(() -> List.of(recommendation(client, fund, member, when.at)));
        Shown shown = new Shown(standing.isEmpty() ? null : standing.get(0), versions, statements, plans);
        remote.print(shown, () -> text(shown));
    }

    @Command(
            name = "case",
            description = "Prints the exact inputs of a recommendation, for advisor advise.",
            footer = "%nExample:%n  advisor member case m-17 --fund tsp > case.json")
    void inputs(
            @Parameters(paramLabel = "MEMBER") String member,
            @Mixin FundOption fund,
            @Mixin When when,
            @Mixin Remote remote) {
        long version = recommendation(remote.client(), fund, member, when.at).version();
        JsonNode inputs = remote.client().get(fund.path("/members/%s/recommendations/%s/case", member, version));
        remote.out().println(Json.write(inputs));
    }

    @Command(
            description = "Erases the member's statements, plans, recommendations and rejections, for good.",
            footer = "%nExample:%n  advisor member erase m-17 --fund tsp")
    void erase(@Parameters(paramLabel = "MEMBER") String member, @Mixin FundOption fund, @Mixin Remote remote) {
        // A service of the first release does not say.
        boolean known = !remote.client()
                .delete(fund.path("/members/%s", member))
                .allValues("Advisor-Known")
                .contains("false");
        remote.print(
                new Erased(true, known),
                () -> known
                        ? "Erased. Their statements stay on the input topic until its retention removes them."
                        : "No such member was found in fund " + fund.id
                                + ", so nothing was removed. Check the id. Statements under this one are ignored from now on.");
    }

    private static Recommendation recommendation(
            ServiceClient client, FundOption fund, String member, @Nullable String at) {
        return client.get(
                fund.path("/members/%s/recommendation", member) + (at == null ? "" : ServiceClient.path("?at=%s", at)),
                Recommendation.class);
    }

    /** A "not found" names no field. */
    private static <T> List<T> orNone(Supplier<List<T>> request) {
        try {
            return request.get();
        } catch (BadInput refused) {
            if (!refused.field().isEmpty()) {
                throw refused;
            }
            return List.of();
        }
    }

    private static String text(Shown shown) {
        Recommendation standing = shown.recommendation();
        return (standing == null
                        ? "No recommendation stands."
                        : "Version " + standing.version() + ": " + Texts.advice(standing.advice()))
                + "\n\nVersions\n"
                + shown.versions().stream()
                        .map(each -> "  %d  %s  %-12s  %s%s\n"
                                .formatted(
                                        each.version(),
                                        Texts.time(each.issuedAt()),
                                        each.cause(),
                                        each.inputs().planRevision() == null
                                                ? ""
                                                : "With plan " + each.inputs().planRevision() + ": ",
                                        Texts.advice(each.advice())))
                        .collect(Collectors.joining())
                + "\nStatements\n"
                + shown.statements().stream()
                        .map(each -> "  %s from %s (%s)\n    %s\n"
                                .formatted(
                                        Texts.time(each.receivedAt()),
                                        each.sender(),
                                        each.source(),
                                        Json.write(each.statement())))
                        .collect(Collectors.joining())
                + (shown.plans().isEmpty() ? "" : "\nPlans\n")
                + shown.plans().stream()
                        .map(each -> "  %d  %s by %s\n    %s\n"
                                .formatted(
                                        each.revision(),
                                        Texts.time(each.savedAt()),
                                        each.sender(),
                                        each.plan() == null ? "removed" : Json.write(each.plan())))
                        .collect(Collectors.joining());
    }
}
