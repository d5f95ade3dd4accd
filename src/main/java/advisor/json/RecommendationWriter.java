package advisor.json;

import advisor.advice.Advice;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a batch of recommendations as {@link Json} does, in far less time, since one thread writes all of a run's. A test
 * holds the two together. Not thread-safe.
 */
public final class RecommendationWriter {
    private final StringBuilder json = new StringBuilder();

    /** By identity, which is quick: a batch holds the same few allocations and instants many times. */
    private final IdentityHashMap<Object, String> shared = new IdentityHashMap<>();

    public byte[] bytes(Recommendation issued) {
        json.setLength(0);
        json.append("{\"id\":\"").append(issued.id()).append('"');
        text("fund", issued.fund());
        text("member", issued.member());
        name("version").append(issued.version());
        advice(issued.advice());
        inputs(issued.inputs());
        word("cause", issued.cause());
        word("run", issued.run());
        name("issuedAt").append(shared(issued.issuedAt())).append('}');
        return json.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void advice(Advice advice) {
        name("year").append(advice.year());
        name("yearsRemaining").append(advice.yearsRemaining());
        word("status", advice.status());
        text("reason", advice.reason());
        name("allocation").append(shared(advice.allocation()));
        name("probability")
                .append(
                        advice.probability() == null
                                ? "null"
                                : advice.probability().toPlainString());
        number("balance", advice.balance());
        word("balanceSource", advice.balanceSource());
        number("target", advice.target());
        word("criterion", advice.criterion());
        word("basis", advice.basis());
        word("validUntil", advice.validUntil());
        number("move", advice.move());
        word("phase", advice.phase());
        number("income", advice.income());
        word("incomeSource", advice.incomeSource());
        number("assumedDrawn", advice.assumedDrawn());
        number("draw", advice.draw());
        word("balanceDate", advice.balanceDate());
        text("planSetAside", advice.planSetAside());
    }

    private void inputs(Recommendation.Inputs inputs) {
        name("inputs").append("{\"fundRevision\":").append(inputs.fundRevision());
        name("historyVersion").append(inputs.historyVersion());
        name("statementYear").append(inputs.statementYear());
        name("statementRevision").append(inputs.statementRevision());
        text("engine", inputs.engine());
        if (inputs.planRevision() != null) {
            name("planRevision").append(inputs.planRevision());
        }
        json.append('}');
    }

    private String shared(@Nullable Object value) {
        return value == null ? "null" : shared.computeIfAbsent(value, Json::write);
    }

    private void number(String name, @Nullable BigDecimal value) {
        if (value != null) {
            name(name).append(value.toPlainString());
        }
    }

    /** A value that has no character to escape. */
    private void word(String name, @Nullable Object value) {
        if (value != null) {
            name(name).append('"').append(value).append('"');
        }
    }

    private void text(String name, @Nullable String value) {
        if (value != null) {
            JsonStringEncoder.getInstance().quoteAsString(value, name(name).append('"'));
            json.append('"');
        }
    }

    private StringBuilder name(String name) {
        return json.append(",\"").append(name).append("\":");
    }
}
