package advisor.release;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.advice.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release offered is still there, and what it advised is advised again. */
class PromisesTest {
    static final String RELEASES = "advisor.release.ReleaseFixture#releases";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theLibraryKeepsEverySignature(Path release) throws IOException {
        assertKept(release.resolve("library.txt"), Surface.library());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCommandAndFlagIsStillThere(Path release) throws IOException {
        assertKept(release.resolve("commands.txt"), Surface.commands());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everySettingIsStillRead(Path release) throws IOException {
        assertKept(release.resolve("settings.txt"), Surface.settings());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theAdviceIsTheSameToTheLastDigit(Path release) throws IOException {
        assertKept(release.resolve("advice.txt"), PinnedAdvice.lines(engine(release)));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theOutlooksAreTheSameToTheLastDigit(Path release) throws IOException {
        assertKept(release.resolve("outlooks.txt"), PinnedOutlooks.lines(engine(release)));
    }

    private static Engine engine(Path release) throws IOException {
        return Engine.named(Files.readString(release.resolve("engine.txt")).strip())
                .orElseThrow();
    }

    static void assertKept(Path fixture, Collection<String> today) throws IOException {
        List<String> lost = Files.readAllLines(fixture);
        assertThat(lost).hasSizeGreaterThan(100);
        lost.removeAll(today);
        assertThat(lost).as("what %s has, and today's code has not", fixture).isEmpty();
    }
}
