package advisor.platform.db;

import io.micronaut.core.annotation.Introspected;

/** A text, and its place in a table that is walked a page at a time. */
@Introspected
public record Numbered(long number, String text) {}
