package advisor.server.local;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/** Keeps the servers' stack traces for a port that is taken out of the log. The command says it in one line. */
public final class QuietBind extends Filter<ILoggingEvent> {
    @Override
    public FilterReply decide(ILoggingEvent event) {
        Throwable thrown = event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null;
        boolean taken = Ports.bindFailure(thrown) != null
                || String.valueOf(event.getMessage()).startsWith("Unable to start server. Port");
        return taken ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
