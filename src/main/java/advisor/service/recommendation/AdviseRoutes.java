package advisor.service.recommendation;

import advisor.advice.Case;
import advisor.json.CaseAdvice;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import advisor.service.fund.Calendar;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;

/** Advises on a case that the request brings whole. */
@Controller("/v1/advise")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record AdviseRoutes(CaseSolver solver) {

    /** Advises on a case, and stores nothing. */
    @Post
    @RequestBody(content = @Content(schema = @Schema(ref = "case")))
    CaseAdvice advise(Caller caller, @Body byte[] body) {
        Case of = CaseJson.read(Json.parse(body), Calendar.today());
        return solver.solve(caller, of, 1, advisor -> CaseAdvice.of(of, advisor));
    }
}
