package advisor.service.recommendation;

import advisor.advice.Advice;
import advisor.advice.Case;
import advisor.advice.Warning;
import advisor.json.CaseJson;
import advisor.json.Json;
import advisor.platform.security.Caller;
import advisor.platform.security.Role;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.util.List;

/** Advises on a case that the request brings whole. */
@Controller("/v1/advise")
@Secured({Role.OPERATOR, Role.PORTAL, Role.MEMBER})
record AdviseRoutes(CaseSolver solver) {

    /** Advice that is not issued, and what to know of its fund and history. */
    record Warned(String fund, String member, @JsonUnwrapped Advice advice, List<Warning> warnings) {}

    /** Advises on a case, and stores nothing. */
    @Post
    @RequestBody(content = @Content(schema = @Schema(ref = "case")))
    Warned advise(Caller caller, @Body byte[] body) {
        Case of = CaseJson.read(Json.parse(body));
        return new Warned(of.fund().id(), of.member(), solver.advise(caller, of), Warning.of(of.fund(), of.history()));
    }
}
