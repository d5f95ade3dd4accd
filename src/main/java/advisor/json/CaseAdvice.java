package advisor.json;

import advisor.advice.Advice;
import advisor.advice.Advisor;
import advisor.advice.Case;
import advisor.advice.Warning;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Advice that is not issued, so it has no id or version.
 *
 * @param warnings of a case; a what-if has none
 */
public record CaseAdvice(
        String fund,
        String member,
        @JsonUnwrapped Advice advice,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Warning> warnings) {

    public static CaseAdvice of(Case of, Advisor advisor) {
        return new CaseAdvice(of.fund().id(), of.member(), advisor.advise(of.statement()), Warning.of(advisor, of));
    }
}
