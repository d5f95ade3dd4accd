package advisor.platform.http;

import static advisor.cli.client.ServiceClient.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.cli.client.ServiceClient;
import advisor.input.BadInput;
import advisor.server.local.Ports;
import advisor.testing.Http;
import advisor.testing.SmallFund;
import advisor.testing.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every route does with ids, bodies, parameters and errors, and what the client makes of it. */
class RequestsIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String FUND = TestService.newFundId() + " A+B (é)";
    private static final String ADDRESS = path("/v1/funds/%s", FUND);

    private final Http operator = SERVICE.operator();

    @BeforeAll
    static void addFund() {
        SmallFund.create(SERVICE.operator(), FUND);
    }

    static Stream<String> ids() {
        return Stream.of(
                "a b",
                "a+b",
                "100%",
                "%41",
                "j.doe",
                "x.json",
                ".",
                "..",
                "who?",
                "#1",
                "a;b=c&d",
                "{x}",
                "a\\b",
                "Zoë 山田",
                "😀".repeat(128));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void anIdReachesTheRuleAndTheRouteUnchanged(String id) {
        String address = path("/v1/funds/%s/members/%s", FUND, id);
        operator.put(address, SmallFund.STATEMENT).ok();

        JsonNode statement = SERVICE.member(FUND, id).get(address).ok();

        assertThat(statement.path("member").asText()).isEqualTo(id);
        assertThat(statement.path("fund").asText()).isEqualTo(FUND);
    }

    @Test
    void charactersThatAPathMayHoldUnencodedMeanThemselves() {
        String id = "o'neil+1(x)!;a=b&c,d@e:f*$";

        assertThat(operator.put(ADDRESS + "/members/" + id, SmallFund.STATEMENT)
                        .ok()
                        .path("member")
                        .asText())
                .isEqualTo(id);
        assertThat(SERVICE.member(FUND, id.replace('+', ' '))
                        .get(ADDRESS + "/members/" + id)
                        .status())
                .isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/x-www-form-urlencoded",
                "text/plain",
                "multipart/form-data",
                "application/merge-patch+json",
                "nonsense"
            })
    void aBodyIsJsonWhateverItsLabel(String type) {
        Http.Response response =
                operator.with("Content-Type", type).put(ADDRESS + "/members/labelled", SmallFund.STATEMENT);

        assertThat(response.ok().path("balance").decimalValue()).isEqualByComparingTo(SmallFund.BALANCE);
    }

    @Test
    void aBodyMayHaveOneMebibyteAndNoMore() {
        String largest = SmallFund.STATEMENT + " ".repeat((1 << 20) - SmallFund.STATEMENT.length());

        operator.put(ADDRESS + "/members/large", largest).ok();
        assertProblem(operator.put(ADDRESS + "/members/large", largest + " "), 413, "", "1 MiB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /nothing                     |                   | 404 | ''      | /api
            DELETE | /history                     |                   | 405 | ''      | GET
            PUT    | /members/m                   |                   | 400 | ''      | no body
            PUT    | /members/m                   | {"asOfYear":      | 400 | ''      | cut off
            PUT    | /members/m                   | {"balanse": 1}    | 422 | balanse | balance
            GET    | /members/a%00b               |                   | 422 | member  | U+0000
            GET    | /members/a%2Fb               |                   | 422 | member  | /
            GET    | /members/a%E9b               |                   | 400 | ''      | UTF-8
            GET    | /history?version=x           |                   | 400 | version | whole number
            GET    | /history?version=1&version=2 |                   | 400 | version | twice
            GET    | /runs?limit=99999999999      |                   | 400 | limit   | whole number
            GET    | /recommendations?run=7       |                   | 400 | run     | UUID
            GET    | /recommendations?status=fine |                   | 400 | status  | ON_TRACK
            GET    | /members/m/recommendations/x |                   | 400 | version | whole number
            POST   | /performance?dryRun=1        | {}                | 400 | dryRun  | true or false
            POST   | /performance?dryRun          | {}                | 400 | dryRun  | true or false
            POST   | /performance?dryrun=true     | {}                | 400 | dryrun  | did you mean dryRun
            """)
    void anErrorIsAProblemDocument(String method, String path, String body, int status, String field, String said) {
        assertProblem(operator.send(method, ADDRESS + path, body), status, field, said);
    }

    @Test
    void aBlankFilterIsNoFilter() {
        operator.get(ADDRESS + "/recommendations?run=&status=&cursor=&limit=").ok();
    }

    @Test
    void theClientFollowsCursors() {
        assertThat(SERVICE.client().list(ADDRESS + "/audit?limit=1", JsonNode.class))
                .hasSize(4)
                .containsExactlyElementsOf(operator.get(ADDRESS + "/audit").ok().path("items"));
    }

    @Test
    void theClientTellsBadInputFromOtherFailures() throws IOException {
        assertThatThrownBy(() -> SERVICE.client().put(ADDRESS + "/members/m", "{\"balanse\": 1}"))
                .isInstanceOfSatisfying(
                        BadInput.class, bad -> assertThat(bad.field()).isEqualTo("balanse"));
        assertThatThrownBy(() -> new ServiceClient(SERVICE.service().url(), "stale").get(ADDRESS))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("401");
        String nowhere = "http://127.0.0.1:" + Ports.free();
        assertThatThrownBy(() -> new ServiceClient(nowhere, "any").get(ADDRESS))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageStartingWith("cannot reach the service at " + nowhere);
    }

    private static void assertProblem(Http.Response response, int status, String field, String said) {
        assertThat(response.status()).as(response.body()).isEqualTo(status);
        assertThat(response.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(response.json().path("status").asInt()).isEqualTo(status);
        assertThat(response.json().path("field").asText()).isEqualTo(field);
        assertThat(response.json().path("detail").asText()).contains(said);
    }
}
