package advisor.platform.http;

import io.micronaut.http.HttpStatus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The condition of a write that must not replace what its sender has not seen. */
public record IfMatch(@Nullable String header) {

    /** A proxy that compresses marks a tag as weak, so that mark is passed over. */
    public void require(Optional<String> etag, String what) {
        if (header != null
                && etag.filter(tag -> header.strip().equals("*") || header.contains(tag))
                        .isEmpty()) {
            throw new HttpFailure(
                    HttpStatus.PRECONDITION_FAILED,
                    "The " + what + " that stands is not the one in If-Match. Read it again.");
        }
    }
}
