package advisor.service.apidocs;

import com.fasterxml.jackson.databind.JsonNode;
import io.micronaut.context.BeanProvider;
import io.micronaut.core.util.SupplierUtil;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.web.router.Router;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.function.Supplier;

/** Serves the API's description, which holds no data. The rest of /api is the files of the resource folder api. */
@Hidden
@Controller("/api")
@Secured(SecurityRule.IS_ANONYMOUS)
class ApiRoutes {
    private final Supplier<JsonNode> description;

    ApiRoutes(BeanProvider<Router> router) {
        description = SupplierUtil.memoized(() -> ApiDescription.of(router.get()));
    }

    @Get("/openapi.json")
    JsonNode openApi() {
        return description.get();
    }
}
