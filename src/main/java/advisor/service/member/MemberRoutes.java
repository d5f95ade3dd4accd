package advisor.service.member;

import advisor.input.MemberKey;
import advisor.input.NotFound;
import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;

/** Reads statements and plans. */
@Controller("/v1/funds/{fund}/members/{member}")
record MemberRoutes(Members members, Plans plans) {

    /** The statement that stands, with the ETag that a PUT can name in If-Match. */
    @Get
    @Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "statement")))
    HttpResponse<ObjectNode> statement(String fund, String member) {
        StoredStatement standing = members.standing(fund, member)
                .orElseThrow(() -> new NotFound("The fund has no statement that stands for this member."));
        return HttpResponse.ok(standing.json(new MemberKey(fund, member))).header(HttpHeaders.ETAG, standing.etag());
    }

    /** The member's own plan, with the ETag that a PUT can name in If-Match. */
    @Get("/plan")
    @Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(ref = "plan")))
    HttpResponse<ObjectNode> plan(String fund, String member) {
        Plans.Revision standing = plans.standing(new MemberKey(fund, member))
                .orElseThrow(() -> new NotFound("This member has no plan, or is unknown or closed."));
        return HttpResponse.ok(standing.json()).header(HttpHeaders.ETAG, standing.etag());
    }

    /** Every revision of the member's plan, with who saved it and when. Newest first. */
    @Get("/plans")
    @Secured(Role.OPERATOR)
    Page<Plans.Revision> plans(String fund, String member, @RequestBean Paging paging) {
        return paging.page(
                plans.newest(new MemberKey(fund, member), paging.afterNumber(Long.MAX_VALUE), paging.rows()),
                Plans.Revision::revision);
    }

    /** Every statement on record, with who sent it and when. Newest first. */
    @Get("/statements")
    @Secured(Role.OPERATOR)
    Page<Members.Receipt> statements(String fund, String member, @RequestBean Paging paging) {
        long skipped = Math.max(0, paging.afterNumber(0));
        MemberKey key = new MemberKey(fund, member);
        List<Members.Receipt> receipts = members.newest(fund, member, skipped, paging.rows()).stream()
                .map(row -> new Members.Receipt(
                        StoredStatement.json(key, row.revision(), row.content()),
                        row.source(),
                        row.sender(),
                        row.receivedAt()))
                .toList();
        return paging.page(receipts, last -> skipped + paging.rows() - 1);
    }
}
