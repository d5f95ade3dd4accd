package advisor.release;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Jar;
import advisor.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises that take a running service, or the built library. */
class PromisesIT {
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
        assertThat(Jar.runOnLibrary(release.resolve("Program.java")))
                .isEqualTo(new Jar.Result(0, Files.readString(release.resolve("Program.out")), ""));
    }
}
