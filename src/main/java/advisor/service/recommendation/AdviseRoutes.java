package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Case;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.platform.http.Wire;
import advisor.platform.security.Role;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.security.annotation.Secured;

/** Advises on a case that the request brings whole. */
@Controller("/v1/advise")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
class AdviseRoutes {
    private final CaseSolver solver;

    AdviseRoutes(CaseSolver solver) {
        this.solver = solver;
    }

    /** Advice that is not issued, so it has no id or version. */
    record CaseAdvice(
            String fund, String member, @JsonUnwrapped Advice advice) {}

    /** Advises on a case, and stores nothing. */
    @Post
    @Wire(takes = "case")
    CaseAdvice advise(@Body byte[] body) {
        Case of = CaseJson.read(Json.parse(body));
        return new CaseAdvice(of.fund().id(), of.member(), solver.advise(of));
    }
}
