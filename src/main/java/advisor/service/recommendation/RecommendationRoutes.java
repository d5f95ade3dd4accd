package advisor.service.recommendation;

import advisor.advice.Status;
import advisor.input.BadInput;
import advisor.input.Checks;
import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.json.CaseJson;
import advisor.json.Recommendation;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.service.fund.Funds;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads recommendations. */
@Controller("/v1/funds/{fund}")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record RecommendationRoutes(Recommendations recommendations, Cases cases, Funds funds) {

    /** The current recommendation, or the one that stood at an instant. Advisor-Stale says that newer inputs await advice. */
    @Get("/members/{member}/recommendation")
    @ApiResponse(responseCode = "200", useReturnTypeSchema = true)
    @ApiResponse(responseCode = "304", description = "The ETag in If-None-Match is still current.")
    HttpResponse<Recommendation> current(
            String fund,
            String member,
            @QueryValue @Nullable String at,
            @Header(HttpHeaders.IF_NONE_MATCH) @Nullable String ifNoneMatch) {
        MemberKey key = new MemberKey(fund, member);
        Recommendations.Current current = at == null
                ? recommendations.current(key)
                : new Recommendations.Current(recommendations.at(key, instant(at)), false);
        String etag = "\"" + current.recommendation().id() + "\"";
        boolean cached = ifNoneMatch != null && (ifNoneMatch.contains(etag) || ifNoneMatch.equals("*"));
        MutableHttpResponse<Recommendation> response =
                cached ? HttpResponse.notModified() : HttpResponse.ok(current.recommendation());
        // Sent when false too: a cache keeps a stored header that a 304 leaves out.
        return response.header(HttpHeaders.ETAG, etag)
                .header(HttpHeaders.CACHE_CONTROL, "private, no-cache")
                .header("Advisor-Stale", Boolean.toString(current.stale()));
    }

    /** Every version, newest first. */
    @Get("/members/{member}/recommendations")
    Page<Recommendation> versions(String fund, String member, @RequestBean Paging paging) {
        long before = paging.afterNumber(Long.MAX_VALUE);
        Page<Recommendation> page = paging.page(
                recommendations.versions(new MemberKey(fund, member), before, paging.rows()), Recommendation::version);
        if (page.items().isEmpty() && before == Long.MAX_VALUE) {
            throw new NotFound("This member is unknown or has not been advised yet.");
        }
        return page;
    }

    /** One version. */
    @Get("/members/{member}/recommendations/{version}")
    Recommendation version(String fund, String member, long version) {
        return recommendations.version(new MemberKey(fund, member), version).recommendation();
    }

    /** A version's exact inputs, as a case for advise. */
    @Get("/members/{member}/recommendations/{version}/case")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "case")))
    ObjectNode inputs(String fund, String member, long version) {
        return CaseJson.write(cases.of(new MemberKey(fund, member), version));
    }

    /** Every member's current recommendation, or all that one run issued; by status, by the start of the member's id, or by a search for a part of it in any case. */
    @Get("/recommendations")
    @Secured({Role.OPERATOR, Role.PORTAL})
    Page<Recommendation> ofFund(
            String fund,
            @QueryValue @Nullable UUID run,
            @QueryValue @Nullable Status status,
            @QueryValue @Nullable String prefix,
            @QueryValue @Nullable String search,
            @RequestBean Paging paging) {
        String start = Objects.requireNonNullElse(prefix, "");
        return paging.page(
                recommendations
                        .ofFund(
                                funds.get(fund).id(),
                                run,
                                status,
                                start,
                                Objects.requireNonNullElse(search, ""),
                                paging.afterText(),
                                paging.rows())
                        .stream()
                        .map(Recommendations.Stored::recommendation)
                        .toList(),
                Recommendation::member);
    }

    private static Instant instant(String text) {
        try {
            // An unescaped + in a query string arrives as a space.
            OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', '+'));
            Checks.year("at", time.getYear());
            return time.toInstant();
        } catch (DateTimeParseException malformed) {
            throw new BadInput("at", "must be an instant with its zone, such as 2024-03-01T12:00:00Z.");
        }
    }
}
