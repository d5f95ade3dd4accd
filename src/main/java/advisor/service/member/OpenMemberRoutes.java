package advisor.service.member;

import advisor.platform.http.Page;
import advisor.platform.http.Paging;
import advisor.platform.security.Role;
import advisor.service.fund.Funds;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.security.annotation.Secured;

/** Lists a fund's members. */
@Controller("/v1/funds/{fund}")
record OpenMemberRoutes(Members members, Funds funds) {

    /** Every member who is not closed, advised yet or not, with the balance of the statement that stands. By id. */
    @Get("/members")
    @Secured(Role.OPERATOR)
    Page<Members.OpenMember> openMembers(String fund, @RequestBean Paging paging) {
        return paging.page(
                members.open(funds.get(fund).id(), paging.afterText(), paging.rows()), Members.OpenMember::member);
    }
}
