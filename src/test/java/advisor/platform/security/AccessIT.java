package advisor.platform.security;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Http;
import advisor.testing.SmallFund;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import io.micronaut.security.annotation.Secured;
import io.micronaut.web.router.Router;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks every route in the router, so a new one is tried without being listed here. */
class AccessIT {
    private static final TestService SERVICE = TestService.shared();
    private static final String OURS = TestService.newFundId();
    private static final String THEIRS = TestService.newFundId();
    private static final String MEMBER = "/v1/funds/{fund}/members/{member}";
    private static final String OF_FUND = "/v1/funds/{fund}";

    private static final Set<String> OF_MEMBERS = Set.of(
            "POST " + MEMBER + "/what-if", "POST /v1/advise", "PUT " + MEMBER + "/plan", "DELETE " + MEMBER + "/plan");

    /** All that each role may write, by the contract. What-ifs and cases store nothing. */
    private static final Map<String, Set<String>> WRITES = Map.of(
            Role.FEED,
            Set.of(
                    "POST " + OF_FUND + "/performance",
                    "POST " + OF_FUND + "/statements",
                    "PUT " + MEMBER,
                    "POST /v1/advise"),
            Role.PORTAL,
            OF_MEMBERS,
            Role.MEMBER,
            OF_MEMBERS,
            Role.TRUSTEE,
            Set.of("POST " + OF_FUND + "/scenario"));

    /** The list of funds shows only those that the token reaches. */
    private static final Set<String> WITHOUT_A_FUND = Set.of("/v1/funds", "/v1/advise");

    record Route(String method, String template, List<String> roles) {
        boolean reads() {
            return method.equals("GET") || method.equals("HEAD");
        }

        Http.Response call(Http caller, String fund, String member) {
            String path =
                    template.replace("{fund}", fund).replace("{member}", member).replaceAll("\\{[^}]*}", "1");
            return caller.send(method, path, reads() ? null : "{}");
        }

        @Override
        public String toString() {
            return method + " " + template;
        }
    }

    @BeforeAll
    static void addFunds() {
        for (String fund : List.of(OURS, THEIRS)) {
            SmallFund.create(SERVICE.operator(), fund);
            SmallFund.join(SERVICE.operator(), fund, "me-4711");
            SmallFund.join(SERVICE.operator(), fund, "neighbour-4712");
        }
    }

    static Stream<Route> routes() {
        return SERVICE.bean(Router.class)
                .uriRoutes()
                .distinct()
                .map(route -> new Route(
                        route.getHttpMethodName(),
                        route.getUriMatchTemplate().toPathString(),
                        roles(route.getTargetMethod().getTargetMethod())));
    }

    /** By plain reflection, so as not to share a misreading with the rule under test. */
    private static List<String> roles(Method method) {
        Secured roles = (method.isAnnotationPresent(Secured.class) ? method : method.getDeclaringClass())
                .getAnnotation(Secured.class);
        return roles == null ? List.of() : List.of(roles.value());
    }

    static Stream<Route> apiRoutes() {
        return routes().filter(route -> route.template().startsWith("/v1/"));
    }

    @Test
    void outsideTheApiThereAreOnlyProbesMetricsAndReadsThatNameNobody() {
        assertThat(routes().filter(route -> !route.template().startsWith("/v1/")))
                .allMatch(route -> route.reads() && !route.template().matches(".*\\{(fund|member)}.*"))
                .extracting(Route::template)
                .allMatch(path -> path.matches("/(health.*|prometheus|api(/openapi.json)?|ui.*)?"));
        for (String open : List.of("/health/liveness", "/health/readiness", "/prometheus")) {
            assertThat(SERVICE.anonymous().get(open).status()).as(open).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @MethodSource("apiRoutes")
    void aRouteGrantsNoMoreThanTheContractDoes(Route route) {
        assertThat(route.roles()).isNotEmpty().isSubsetOf(Role.ALL);
        for (String role : WRITES.keySet()) {
            if (route.roles().contains(role)) {
                assertThat(route.reads() || WRITES.get(role).contains(route.toString()))
                        .as("a write for " + role)
                        .isTrue();
                assertThat(route.template().startsWith(OF_FUND) || WITHOUT_A_FUND.contains(route.template()))
                        .as("a route of all funds for " + role)
                        .isTrue();
            }
        }
        if (route.roles().contains(Role.MEMBER) && !route.template().startsWith(MEMBER)) {
            assertThat(route.template()).isIn(OF_FUND, OF_FUND + "/history", "/v1/funds", "/v1/advise");
        }
    }

    @ParameterizedTest
    @MethodSource("apiRoutes")
    void aRouteAdmitsItsRolesAndNoOthers(Route route) {
        assertThat(route.call(SERVICE.anonymous(), OURS, "me-4711").status()).isEqualTo(401);
        assertThat(route.call(SERVICE.as("auditor", OURS), OURS, "me-4711").status())
                .isEqualTo(403);
        for (String role : WRITES.keySet()) {
            int status = route.call(ours(role), OURS, "me-4711").status();
            if (route.roles().contains(role)) {
                assertThat(status).as(role).isNotIn(401, 403, 500);
            } else {
                assertThat(status).as(role).isEqualTo(403);
            }
        }
        // An operator's write to all funds would disturb the other tests.
        if (route.reads() || route.template().startsWith(OF_FUND)) {
            assertThat(route.call(SERVICE.operator(), "no-such-fund", "nobody").status())
                    .isNotIn(401, 403, 500);
        }
    }

    @Test
    void aTrusteeReadsTheFundAndNoAnswerNamesAMember() {
        List<Route> open = apiRoutes()
                .filter(route ->
                        route.roles().contains(Role.TRUSTEE) && !route.method().equals("HEAD"))
                .toList();
        assertThat(open)
                .extracting(Route::template)
                .containsExactlyInAnyOrder(
                        "/v1/funds",
                        OF_FUND,
                        OF_FUND + "/history",
                        OF_FUND + "/runs",
                        OF_FUND + "/runs/{id}",
                        OF_FUND + "/report",
                        OF_FUND + "/scenario");
        Http trustee = ours(Role.TRUSTEE);
        new TestFund(SERVICE, OURS).settle();
        assertThat(Stream.concat(
                                open.stream().map(route -> route.call(trustee, OURS, "me-4711")),
                                Stream.of(trustee.post(
                                        "/v1/funds/" + OURS + "/scenario", "{\"definition\": {\"onTrack\": 0.9}}")))
                        .map(Http.Response::body))
                .anyMatch(answer -> answer.contains("\"fundMembers\""))
                .noneMatch(answer -> answer.contains("me-4711") || answer.contains("neighbour-4712"));
    }

    @Test
    void aPlanIsOpenToItsMemberAPortalAndAnOperatorAlone() {
        assertThat(apiRoutes().filter(route -> route.template().equals(MEMBER + "/plan")))
                .allSatisfy(route ->
                        assertThat(route.roles()).containsExactlyInAnyOrder(Role.MEMBER, Role.PORTAL, Role.OPERATOR))
                .extracting(Route::method)
                .contains("GET", "PUT", "DELETE");
        assertThat(apiRoutes().filter(route -> route.template().equals(MEMBER + "/plans")))
                .isNotEmpty()
                .allSatisfy(route -> assertThat(route.roles()).containsExactly(Role.OPERATOR));
    }

    static Stream<Route> fundRoutes() {
        return apiRoutes().filter(route -> route.template().startsWith(OF_FUND));
    }

    @ParameterizedTest
    @MethodSource("fundRoutes")
    void anotherFundOrMemberIsRefusedAlikeWhetherOrNotItExists(Route route) {
        for (String role : WRITES.keySet()) {
            assertRefusedAlike(
                    route.call(ours(role), THEIRS, "me-4711"), route.call(ours(role), "no-such-fund", "me-4711"));
            assertThat(route.call(SERVICE.as(role), OURS, "me-4711").status())
                    .as("no fund named")
                    .isEqualTo(403);
        }
        if (route.template().startsWith(MEMBER)) {
            Http me = ours(Role.MEMBER);
            assertRefusedAlike(route.call(me, OURS, "neighbour-4712"), route.call(me, OURS, "nobody"));
            assertThat(route.call(SERVICE.as(Role.MEMBER, OURS), OURS, "me-4711")
                            .status())
                    .as("no member named")
                    .isEqualTo(403);
        }
    }

    @Test
    void theListOfFundsHoldsOnlyThoseReached() {
        for (String role : WRITES.keySet()) {
            assertThat(ours(role).get("/v1/funds").ok().path("items"))
                    .extracting(fund -> fund.path("id").asText())
                    .containsExactly(OURS);
        }
        assertThat(SERVICE.as(Role.PORTAL).get("/v1/funds").ok().path("items")).isEmpty();
    }

    @Test
    void aParameterCannotStandInForThePath() {
        String own = "/v1/funds/" + OURS + "/members/me-4711";
        Http.Response response = ours(Role.MEMBER).get(own + "?member=neighbour-4712&fund=" + THEIRS);

        assertThat(response.ok()).isEqualTo(SERVICE.operator().get(own).ok());
    }

    @Test
    void aFaultyTokenGets401() throws JOSEException {
        String key = SERVICE.service().tokens().secret();
        Date past = Date.from(Instant.now().minusSeconds(30));
        Date future = Date.from(Instant.now().plusSeconds(600));
        assertThat(SERVICE.anonymous()
                        .bearing(sign(key, claims()))
                        .get("/v1/funds")
                        .status())
                .isEqualTo(200);

        Map.of(
                        "unsigned", new PlainJWT(claims().build()).serialize(),
                        "expired", sign(key, claims().expirationTime(past)),
                        "without an expiry", sign(key, claims().expirationTime(null)),
                        "not yet valid", sign(key, claims().notBeforeTime(future)),
                        "of another key", sign("k".repeat(64), claims()),
                        "of another issuer", sign(key, claims().issuer("other")),
                        "of no issuer", sign(key, claims().issuer(null)),
                        "for another audience", sign(key, claims().audience("other")),
                        "for no audience", sign(key, claims().audience((String) null)),
                        "not a token", "a.b.c")
                .forEach((fault, token) -> {
                    Http.Response response = SERVICE.anonymous().bearing(token).get("/v1/funds");
                    assertThat(response.status()).as(fault).isEqualTo(401);
                    assertThat(response.header("WWW-Authenticate")).isEqualTo("Bearer");
                });
    }

    @Test
    void metricsHoldNoMemberIdOrBalance() {
        String member = "/v1/funds/" + OURS + "/members/me-4711";
        for (Http caller : List.of(SERVICE.anonymous(), SERVICE.operator(), SERVICE.as(Role.PORTAL))) {
            caller.get(member + "/recommendation");
            caller.get(member + "/no-such-route");
            caller.get("/api/me-4711");
            caller.send("PATCH", member, "{}");
            caller.send("OPTIONS", member, null);
            caller.put(member, new byte[(1 << 20) + 1]);
        }

        assertThat(SERVICE.anonymous().get("/prometheus").body())
                .contains("uri=\"" + MEMBER + "/recommendation\"")
                .doesNotContain("me-4711", SmallFund.BALANCE);
    }

    private static Http ours(String role) {
        return role.equals(Role.MEMBER) ? SERVICE.member(OURS, "me-4711") : SERVICE.as(role, OURS);
    }

    private static void assertRefusedAlike(Http.Response present, Http.Response absent) {
        assertThat(List.of(present.status(), absent.status())).containsOnly(403);
        assertThat(present.body()).isEqualTo(absent.body());
    }

    private static JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer("advisor")
                .audience("advisor")
                .expirationTime(Date.from(Instant.now().plusSeconds(3600)))
                .claim("roles", List.of(Role.OPERATOR));
    }

    private static String sign(String key, JWTClaimsSet.Builder claims) throws JOSEException {
        SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims.build());
        token.sign(new MACSigner(key));
        return token.serialize();
    }
}
