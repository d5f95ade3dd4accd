package advisor.cli.client;

import picocli.CommandLine.Option;

/** The fund that a command is about. */
@SuppressWarnings("NullAway.Init") // Picocli sets the field.
public final class FundOption {
    @Option(names = "--fund", paramLabel = "F", required = true, description = "The fund's id.")
    public String id;

    /** A path under the fund's, with {@code values} encoded into it. */
    public String path(String template, Object... values) {
        return ServiceClient.path("/v1/funds/%s", id) + ServiceClient.path(template, values);
    }
}
