package advisor.cli;

import advisor.advice.Advisor;
import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The release, and the engine: the number that rises whenever a change can move a result. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        String release = Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unreleased");
        return new String[] {"advisor " + release + ", engine " + Advisor.ENGINE};
    }
}
