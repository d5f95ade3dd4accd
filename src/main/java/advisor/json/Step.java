package advisor.json;

import org.jspecify.annotations.Nullable;

/**
 * What one request got through of a long job. The job keeps no state between requests, so any instance can go on.
 *
 * @param done members or records that this step went through
 * @param total of the whole job, or of its stage; given when that starts
 * @param next the cursor to go on with, or null at the end
 */
public record Step<T>(
        T result, long done, @Nullable Long total, @Nullable String next) {}
