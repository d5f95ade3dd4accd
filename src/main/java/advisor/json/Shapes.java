package advisor.json;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import advisor.advice.Advice;
import advisor.advice.Allocation;
import advisor.advice.LeverLimits;
import advisor.advice.OtherIncome;
import advisor.advice.Partner;
import advisor.advice.Scale;
import advisor.outlook.Outlook;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Stream;

/** How the core's records are written, where that is not field by field. The core cannot say so itself: it knows no Jackson. */
final class Shapes {
    private Shapes() {}

    static SimpleModule module() {
        SimpleModule module = new SimpleModule()
                .setMixInAnnotation(Allocation.class, Weights.class)
                .setMixInAnnotation(Scale.class, Bands.class);
        Stream.of(OtherIncome.class, Partner.class, LeverLimits.class)
                .forEach(type -> module.setMixInAnnotation(type, WithoutNulls.class));
        Stream.of(Advice.class, Outlook.class, Outlook.Year.class, Outlook.Levers.class, Outlook.RetirementYear.class)
                .forEach(type -> module.setMixInAnnotation(type, Optionals.class));
        return module;
    }

    /** The fields that only some advice and outlooks have, and that the others leave out. They go by name alone. */
    interface Optionals {
        @JsonInclude(NON_NULL)
        Object reason();

        @JsonInclude(NON_NULL)
        Object move();

        @JsonInclude(NON_NULL)
        Object phase();

        @JsonInclude(NON_NULL)
        Object income();

        @JsonInclude(NON_NULL)
        Object incomeSource();

        @JsonInclude(NON_NULL)
        Object assumedDrawn();

        @JsonInclude(NON_NULL)
        Object draw();

        @JsonInclude(NON_NULL)
        Object balanceDate();

        @JsonInclude(NON_NULL)
        Object planSetAside();

        @JsonInclude(NON_NULL)
        Object guardrails();

        @JsonInclude(NON_NULL)
        Object finalYear();

        @JsonInclude(NON_NULL)
        Object sources();

        @JsonInclude(NON_NULL)
        Object lastsUntil();

        @JsonInclude(NON_NULL)
        Object disclosure();

        @JsonInclude(NON_NULL)
        Object lasts();

        @JsonInclude(NON_NULL)
        Object retirement();

        @JsonInclude(NON_NULL)
        Object reached();

        @JsonInclude(NON_NULL)
        Object age();

        @JsonInclude(NON_NULL)
        Object contributionRate();

        @JsonInclude(NON_NULL)
        Object retirementAge();

        @JsonInclude(NON_NULL)
        Object incomeProbability();
    }

    @JsonInclude(NON_NULL)
    interface WithoutNulls {}

    /** A scale is written as its list alone. */
    interface Bands {
        @JsonValue
        Object bands();
    }

    /** An allocation is written as its weights alone. */
    abstract static class Weights {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Weights(Map<String, BigDecimal> weights) {}

        @JsonValue
        abstract Map<String, BigDecimal> weights();
    }
}
