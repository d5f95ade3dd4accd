package advisor.service.pages;

import advisor.input.NotFound;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Header;
import io.micronaut.http.annotation.Produces;
import io.micronaut.security.annotation.Secured;
import io.micronaut.security.rules.SecurityRule;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The pages' files. They hold no data, so they need no token: the scripts bring one to the public API. */
@Hidden
@Controller("/ui")
@Secured(SecurityRule.IS_ANONYMOUS)
class PageRoutes {
    private static final String CHARTS = "/META-INF/resources/webjars/chart.js/4.4.9/dist/chart.umd.js";
    private static final Pattern FILE = Pattern.compile("([a-z-]+)(?:\\.(js|css|svg))?");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    /** Trusted types make the browser itself refuse any string that a script would have parsed as markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    @Get("/{file}")
    @Produces("*/*")
    HttpResponse<byte[]> file(HttpRequest<?> request, String file, @Header @Nullable String ifNoneMatch)
            throws IOException {
        Matcher name = FILE.matcher(file);
        if (!name.matches()) {
            throw missing();
        }
        // A page finds its files by relative addresses, which a final slash would lead astray.
        if (request.getPath().endsWith("/")) {
            return HttpResponse.permanentRedirect(URI.create("../" + file));
        }
        String kind = name.group(2) == null ? "html" : name.group(2);
        byte[] content = read(file.equals("chart-library.js") ? CHARTS : "/ui/" + name.group(1) + "." + kind);
        String etag = "\"" + UUID.nameUUIDFromBytes(content) + "\"";
        MutableHttpResponse<byte[]> response = ifNoneMatch != null && ifNoneMatch.contains(etag)
                ? HttpResponse.notModified()
                : HttpResponse.ok(content);
        return response.contentType(TYPES.get(kind) + "; charset=utf-8")
                .header(HttpHeaders.ETAG, etag)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer");
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream stream = PageRoutes.class.getResourceAsStream(resource)) {
            if (stream == null) {
                throw missing();
            }
            return stream.readAllBytes();
        }
    }

    private static NotFound missing() {
        return new NotFound("There is no such page. The pages are /ui/member and /ui/operator.");
    }
}
