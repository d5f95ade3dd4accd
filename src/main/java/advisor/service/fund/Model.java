package advisor.service.fund;

import advisor.advice.Advisor;
import advisor.advice.Fund;
import advisor.advice.History;

/** One revision of a fund with one version of its history, and the advisor for the two. */
public record Model(Fund fund, History history, Advisor advisor) {}
