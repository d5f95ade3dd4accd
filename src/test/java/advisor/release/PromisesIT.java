package advisor.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import advisor.testing.Jar;
import advisor.testing.TestService;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises that take a running service, or the built library. */
class PromisesIT {
    /** A later engine may move an income's chance and target, within their accuracy. */
    private static final Pattern INCOME =
            Pattern.compile("(.*}, )(?<chance>[\\d.]+)(, .*(?:saving|drawing), .*, )(?<target>[\\d.]+)]");

    @ParameterizedTest
    @MethodSource(PromisesTest.RELEASES)
    void everyRouteAndFieldIsStillDescribed(Path release) throws IOException {
        PromisesTest.assertKept(
                release.resolve("api.txt"),
                Surface.api(TestService.shared()
                        .anonymous()
                        .get("/api/openapi.json")
                        .ok()));
    }

    @ParameterizedTest
    @MethodSource(PromisesTest.RELEASES)
    void aProgramWrittenForTheLibraryPrintsTheSame(Path release) throws Exception {
        Jar.Result now = Jar.runOnLibrary(release.resolve("Program.java"));
        List<String> then = Files.readAllLines(release.resolve("Program.out"));
        List<String> lines = now.out().lines().toList();

        assertThat(now).isEqualTo(new Jar.Result(0, now.out(), ""));
        assertThat(lines).hasSameSizeAs(then);
        for (int i = 0; i < then.size(); i++) {
            Matcher was = INCOME.matcher(then.get(i));
            Matcher is = INCOME.matcher(lines.get(i));
            if (was.matches() && is.matches()) {
                assertThat(is.group(1) + is.group(3)).isEqualTo(was.group(1) + was.group(3));
                assertThat(new BigDecimal(is.group("chance")))
                        .isCloseTo(new BigDecimal(was.group("chance")), within(new BigDecimal("0.001")));
                assertThat(new BigDecimal(is.group("target")))
                        .isCloseTo(new BigDecimal(was.group("target")), withinPercentage(0.5));
            } else {
                assertThat(lines.get(i)).isEqualTo(then.get(i));
            }
        }
    }
}
