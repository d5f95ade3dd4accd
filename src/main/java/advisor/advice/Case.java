package advisor.advice;

/** All that one member's advice depends on. */
public record Case(Fund fund, History history, String member, Statement statement) {
    public Case {
        fund.check(statement);
    }
}
