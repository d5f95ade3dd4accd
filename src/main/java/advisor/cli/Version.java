package advisor.cli;

import advisor.advice.Advisor;
import advisor.service.metrics.Release;
import picocli.CommandLine.IVersionProvider;

/** The release, and the engine: the number that rises whenever a change can move a result. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"advisor " + Release.NAME + ", engine " + Advisor.ENGINE};
    }
}
