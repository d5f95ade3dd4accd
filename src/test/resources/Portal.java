import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** A user's program on a generated client. Its arguments are the service's address, a token and a fund's id. */
public class Portal {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient().setBasePath(arguments[0]).setReadTimeout(120_000);
        client.setBearerToken(arguments[1]);
        String fund = arguments[2];
        FundApi funds = new FundApi(client);
        funds.putFundDefine(fund, definition(), false, null, null);
        String[] stocks = {"0.21", "-0.12", "0.09", "0.15", "-0.04"};
        for (int i = 0; i < 4; i++) {
            funds.postFundPerformance(fund, year(2018 + i, stocks[i]), false);
        }

        MemberApi members = new MemberApi(client);
        Statement saver = new Statement()
                .asOfYear(2021)
                .balance(new BigDecimal(200_000))
                .birthDate(LocalDate.of(1962, 5, 1))
                .salary(new BigDecimal(60_000));
        members.putMemberStatement(fund, "m", saver, null, "*");
        Statement target = new Statement()
                .member("t")
                .asOfYear(2021)
                .balance(new BigDecimal(1000))
                .target(new BigDecimal(1200))
                .retirementYear(2026);
        members.postMemberStatements(fund, List.of(target), false);
        adviceOf(client, fund, "m", 2021);
        funds.postFundPerformance(fund, year(2022, stocks[4]), true);
        funds.postFundPerformance(fund, year(2022, stocks[4]), false);
        Recommendation advice = adviceOf(client, fund, "m", 2022);
        adviceOf(client, fund, "t", 2022);
        System.out.println(advice.getProbability() + " " + advice.getPhase() + " " + advice.getIncomeSource());

        OutlookApi outlooks = new OutlookApi(client);
        System.out.println(outlooks.getOutlookChange(fund, "m", advice.getVersion(), null)
                .getSteps()
                .get(0)
                .getReason());
        System.out.println(
                outlooks.getOutlookOutlook(fund, "m", null, null, null).getIncome().getP10());
        System.out.println(outlooks.getOutlookOutlook(fund, "m", null, null, "5,50,95")
                .getIncome()
                .getAdditionalProperty("p5"));
        System.out.println(outlooks.postOutlookWhatIf(fund, "m", Map.of("retirementAge", 68), null, null)
                .getRecommendation()
                .getProbability());
        ScenarioRequest crash = new ScenarioRequest()
                .nextYear(new ScenarioRequestNextYear()
                        .returns(Map.of("bonds", BigDecimal.ZERO, "stocks", new BigDecimal("-0.3")))
                        .inflation(BigDecimal.ZERO));
        System.out.println(new ReportApi(client)
                .postReportScenario(fund, crash, By.AGE)
                .getAfter()
                .getAssets());

        // These only have to be readable.
        outlooks.getOutlookOutlook(fund, "t", null, From.ADVICE, "5,50,95");
        members.getMemberStatements(fund, "m", null, null);
        funds.putFundDefine(fund, funds.getFundDefinition(fund, null).onTrack(new BigDecimal("0.9")), true, null, null);
        funds.getFundHistory(fund, null);
        new StatusApi(client).getStatusStatus(fund);
        new ExportApi(client).getExportExport(fund, null, true, null, null, null);
        new AdviseApi(client).postAdviseAdvise(new RecommendationApi(client).getRecommendationInputs(fund, "m", 1L));
        System.exit(0);
    }

    private static Fund definition() {
        return new Fund()
                .addOptionsItem(new FundOptionsInner().id("bonds"))
                .addOptionsItem(new FundOptionsInner().id("stocks"))
                .step(new BigDecimal("0.5"))
                .basis(Fund.BasisEnum.REAL)
                .contributionRate(new BigDecimal("0.12"))
                .retirement(new FundRetirement()
                        .age(65)
                        .replacementRate(new BigDecimal("0.5"))
                        .addOtherIncomeItem(new OtherIncomeInner().amount(new BigDecimal(15_000)))
                        .lifeTable(new FundRetirementLifeTable("us-ssa-2022")));
    }

    private static Performance year(int year, String stocks) {
        return new Performance()
                .year(year)
                .returns(Map.of("bonds", BigDecimal.valueOf(year % 3 * 5 - 3, 2), "stocks", new BigDecimal(stocks)))
                .inflation(new BigDecimal("0.02"));
    }

    private static Recommendation adviceOf(ApiClient client, String fund, String member, int year) throws Exception {
        for (; ; Thread.sleep(100)) {
            try {
                Recommendation advice = new RecommendationApi(client).getRecommendationCurrent(fund, member, null, null);
                if (advice.getYear() == year) {
                    return advice;
                }
            } catch (ApiException refused) {
                if (refused.getCode() != 404) {
                    throw refused;
                }
            }
        }
    }
}
