package advisor.service.metrics;

import java.util.Objects;

/** Which release this is. */
public final class Release {
    /** From the jar's manifest. */
    public static final String NAME =
            Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "unreleased");

    private Release() {}
}
