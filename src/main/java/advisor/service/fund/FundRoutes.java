package advisor.service.fund;

import advisor.json.FundJson;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads funds. */
@Controller("/v1/funds")
public record FundRoutes(Funds funds, Models models, Audit audit) {

    /** The definitions of the funds that the token reaches. */
    @Get
    @Secured({Role.OPERATOR, Role.FEED, Role.PORTAL, Role.MEMBER, Role.TRUSTEE})
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "Page_fund_")))
    Page<ObjectNode> list(Caller caller, @RequestBean Paging paging) {
        String after = paging.afterText();
        List<ObjectNode> found = funds.all().stream()
                .filter(state -> caller.reaches(state.id()) && state.id().compareTo(after) > 0)
                .sorted(Comparator.comparing(FundState::id))
                .limit(paging.rows())
                .map(state -> view(state.id(), state.revision()))
                .toList();
        return paging.page(found, fund -> fund.path("id").asText());
    }

    /** The fund's definition, or an earlier revision of it. */
    @Get("/{fund}")
    @Secured({Role.OPERATOR, Role.FEED, Role.PORTAL, Role.MEMBER, Role.TRUSTEE})
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "fund")))
    HttpResponse<ObjectNode> definition(String fund, @QueryValue @Nullable Integer revision) {
        FundState state = funds.get(fund);
        int asked = revision == null ? state.revision() : revision;
        return HttpResponse.ok(view(fund, asked)).header(HttpHeaders.ETAG, FundState.etag(asked));
    }

    /** The matrix of yearly returns, now or at an earlier version. */
    @Get("/{fund}/history")
    @Secured({Role.OPERATOR, Role.FEED, Role.PORTAL, Role.TRUSTEE})
    HistoryView history(String fund, @QueryValue @Nullable Integer version) {
        FundState state = funds.get(fund);
        int asked = version == null ? state.historyVersion() : version;
        Model model = models.withHistory(state, asked);
        return HistoryView.of(model.fund(), model.history(), asked);
    }

    /** Who sent each definition and performance event, and who took each action. Newest first. */
    @Get("/{fund}/audit")
    @Secured(Role.OPERATOR)
    Page<AuditEntry> audit(String fund, @RequestBean Paging paging) {
        return paging.page(
                audit.newest(funds.get(fund).id(), paging.afterNumber(Long.MAX_VALUE), paging.rows()), AuditEntry::id);
    }

    /** A definition as the routes show it. */
    public ObjectNode view(String fund, int revision) {
        return FundJson.write(funds.definition(fund, revision)).put("revision", revision);
    }
}
