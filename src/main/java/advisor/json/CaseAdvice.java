package advisor.json;

import advisor.advice.Advice;
import com.fasterxml.jackson.annotation.JsonUnwrapped;

/** Advice that is not issued, so it has no id or version. */
public record CaseAdvice(
        String fund, String member, @JsonUnwrapped Advice advice) {}
