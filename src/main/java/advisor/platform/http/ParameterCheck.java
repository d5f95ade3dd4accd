package advisor.platform.http;

import advisor.input.Checks;
import advisor.input.Spelling;
import io.micronaut.core.beans.BeanIntrospection;
import io.micronaut.core.convert.ConversionService;
import io.micronaut.core.order.Ordered;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.RequestBean;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.filter.ServerFilterPhase;
import io.micronaut.web.router.MethodBasedRouteMatch;
import io.micronaut.web.router.RouteAttributes;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refuses the ids and query parameters that Micronaut would let through. It reads a value that it cannot convert as
 * absent, and {@code dryRun=1} as false: either would answer another question than the one asked.
 */
@ServerFilter("/v1/**")
final class ParameterCheck implements Ordered {
    private final ConversionService conversions;

    ParameterCheck(ConversionService conversions) {
        this.conversions = conversions;
    }

    @Override
    public int getOrder() {
        return ServerFilterPhase.SECURITY.after();
    }

    @RequestFilter
    void check(HttpRequest<?> request) {
        if (!(RouteAttributes.getRouteMatch(request).orElse(null) instanceof MethodBasedRouteMatch<?, ?> route)) {
            return;
        }
        // Bytes that are not UTF-8 all decode to U+FFFD, which would make two members one.
        if (URLDecoder.decode(request.getPath().replaceAll("(?i)%EF%BF%BD", ""), StandardCharsets.UTF_8)
                        .indexOf(0xFFFD)
                >= 0) {
            throw new HttpFailure(HttpStatus.BAD_REQUEST, "The address is not valid. Percent-encode ids as UTF-8.");
        }
        route.getVariableValues().forEach((name, value) -> {
            if (value instanceof String id) {
                Checks.id(name, id);
            }
        });
        Map<String, Argument<?>> known = new HashMap<>();
        collect(route.getArguments(), known);
        request.getParameters().forEach((name, values) -> {
            Argument<?> argument = known.get(name);
            if (argument != null) {
                checkValues(name, values, argument);
            } else if (request.getMethod().permitsRequestBody()) {
                // A misspelt dryRun must not become a real write.
                String shown = Spelling.shorten(name);
                throw bad(shown, "is not a parameter of this route: " + Spelling.hint(name, known.keySet()));
            }
        });
    }

    private static void collect(Argument<?>[] arguments, Map<String, Argument<?>> known) {
        for (Argument<?> argument : arguments) {
            if (argument.isAnnotationPresent(QueryValue.class)) {
                known.put(
                        argument.getAnnotationMetadata()
                                .stringValue(QueryValue.class)
                                .orElse(argument.getName()),
                        argument);
            } else if (argument.isAnnotationPresent(RequestBean.class)) {
                collect(BeanIntrospection.getIntrospection(argument.getType()).getConstructorArguments(), known);
            }
        }
    }

    private void checkValues(String name, List<String> values, Argument<?> argument) {
        if (values.size() > 1) {
            throw bad(name, "is given twice. Keep one.");
        }
        String value = Checks.printable(name, values.get(0));
        Class<?> type = argument.isOptional() ? argument.getTypeParameters()[0].getType() : argument.getWrapperType();
        if (type == Boolean.class
                ? !value.matches("(?i)true|false")
                : !value.isEmpty() && conversions.convert(value, type).isEmpty()) {
            throw bad(name, "must be " + FrameworkErrors.expected(argument) + ".");
        }
    }

    private static HttpFailure bad(String name, String reason) {
        return new HttpFailure(HttpStatus.BAD_REQUEST, name, name + " " + reason);
    }
}
