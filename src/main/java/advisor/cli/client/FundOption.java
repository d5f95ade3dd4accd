package advisor.cli.client;

import advisor.advice.Fund;
import advisor.json.FundJson;
import advisor.service.fund.HistoryView;
import picocli.CommandLine.Option;

/** The fund that a command is about. */
public final class FundOption {
    @Option(names = "--fund", paramLabel = "F", required = true, description = "The fund's id.")
    public String id;

    /** A path under the fund's, with {@code values} encoded into it. */
    public String path(String template, Object... values) {
        return ServiceClient.path("/v1/funds/%s", id) + ServiceClient.path(template, values);
    }

    public Fund definition(ServiceClient client) {
        return FundJson.read(client.get(path("")), id);
    }

    public HistoryView history(ServiceClient client) {
        return client.get(path("/history"), HistoryView.class);
    }
}
