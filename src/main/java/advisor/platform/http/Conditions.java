package advisor.platform.http;

import io.micronaut.http.HttpStatus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The headers of a write that must not replace, or erase, what its sender has not seen. */
public record Conditions(@Nullable String ifMatch, @Nullable String ifNoneMatch) {
    public static final Conditions NONE = new Conditions(null, null);

    /** @param etag of what stands, if anything does */
    public void require(Optional<String> etag, String what) {
        if (ifMatch != null && !names(ifMatch, etag)) {
            throw new HttpFailure(
                    HttpStatus.PRECONDITION_FAILED,
                    "The " + what + " that stands is not the one in If-Match. Read it again.");
        }
        if (ifNoneMatch != null && names(ifNoneMatch, etag)) {
            throw new HttpFailure(
                    HttpStatus.PRECONDITION_FAILED, "There is a " + what + " already, which If-None-Match rules out.");
        }
    }

    /** A proxy that compresses marks a tag as weak, so that mark is passed over. */
    private static boolean names(String header, Optional<String> etag) {
        return etag.filter(tag -> header.strip().equals("*") || header.contains(tag))
                .isPresent();
    }
}
