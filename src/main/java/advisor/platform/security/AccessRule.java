package advisor.platform.security;

import io.micronaut.http.HttpRequest;
import io.micronaut.security.authentication.Authentication;
import io.micronaut.security.rules.SecurityRule;
import io.micronaut.security.rules.SecurityRuleResult;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteMatch;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * Checks a route's roles, and the fund and member in its path, against the token. It runs before any controller and
 * reads no data, so its answer cannot tell whether a fund or member exists.
 */
@Singleton
final class AccessRule implements SecurityRule<HttpRequest<?>> {
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Publisher<SecurityRuleResult> check(
            @Nullable HttpRequest<?> request, @Nullable Authentication authentication) {
        return Mono.just(request == null ? SecurityRuleResult.REJECTED : decide(request, Caller.of(authentication)));
    }

    private static SecurityRuleResult decide(HttpRequest<?> request, @Nullable Caller caller) {
        if (caller == null && request.getPath().startsWith("/v1/")) {
            return SecurityRuleResult.REJECTED;
        }
        RouteMatch<?> route = RouteAttributes.getRouteMatch(request).orElse(null);
        if (route == null) {
            // On to the 404 or 405.
            return SecurityRuleResult.ALLOWED;
        }
        List<String> roles = Role.of(route.getRouteInfo());
        if (roles.isEmpty()) {
            // Micronaut's rules then open the probes and the metrics, and close all else.
            return SecurityRuleResult.UNKNOWN;
        }
        boolean allowed = roles.contains(IS_ANONYMOUS)
                || (caller != null
                        && (caller.isOperator() || roles.stream().anyMatch(role -> admits(route, caller, role))));
        return allowed ? SecurityRuleResult.ALLOWED : SecurityRuleResult.REJECTED;
    }

    private static boolean admits(RouteMatch<?> route, Caller caller, String role) {
        Object fund = route.getVariableValues().get("fund");
        Object member = route.getVariableValues().get("member");
        if (!caller.roles().contains(role) || (fund != null && !caller.reaches(fund.toString()))) {
            return false;
        }
        return !role.equals(Role.MEMBER)
                || (caller.member() != null && (member == null || member.equals(caller.member())));
    }
}
