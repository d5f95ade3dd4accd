package advisor.testing;

import static advisor.cli.client.ServiceClient.path;
import static advisor.testing.TestService.eventually;

import com.fasterxml.jackson.databind.JsonNode;

/** A made-up fund of two options and three years, for tests that are about something else than its advice. */
public final class SmallFund {
    public static final String DEFINITION = "{\"options\": [{\"id\": \"bonds\"}, {\"id\": \"stocks\"}]}";
    public static final String BALANCE = "123456.78";
    public static final String STATEMENT =
            "{\"asOfYear\": 2022, \"balance\": " + BALANCE + ", \"target\": 160000, \"retirementYear\": 2026}";

    private SmallFund() {}

    /** Defines it, with the years 2020 to 2022. */
    public static void create(Http operator, String fund) {
        operator.put(path("/v1/funds/%s", fund), DEFINITION).ok();
        double[] stocks = {0.25, -0.15, 0.2};
        for (int i = 0; i < stocks.length; i++) {
            operator.post(path("/v1/funds/%s/performance", fund), year(fund, 2020 + i, stocks[i]))
                    .ok();
        }
    }

    public static String year(String fund, int year, double stocks) {
        return "{\"fund\": \"%s\", \"year\": %s, \"returns\": {\"bonds\": 0.02, \"stocks\": %s}}"
                .formatted(fund, year, stocks);
    }

    /** Adds a member, and returns their first recommendation. */
    public static JsonNode join(Http operator, String fund, String member) {
        String address = path("/v1/funds/%s/members/%s", fund, member);
        operator.put(address, STATEMENT).ok();
        return eventually()
                .until(() -> operator.get(address + "/recommendation"), response -> response.status() == 200)
                .json();
    }

    /** As a feed sends it. */
    public static String statement(String fund, String member) {
        return "{\"fund\": \"%s\", \"member\": \"%s\", %s".formatted(fund, member, STATEMENT.substring(1));
    }
}
