package advisor.faults;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.testing.Jar;
import advisor.testing.Printed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input and the limits, in the files of {@code advisor advise}. */
class BadFilesIT {
    @TempDir
    Path directory;

    @ParameterizedTest
    @MethodSource("advisor.faults.Sample#bad")
    void aBadCaseGetsOneLineAndStatus2(Sample sample) throws IOException {
        assertRefused(sample.asCase(), sample.words());
    }

    @Test
    void aHistoryOf501YearsIsRefused() throws IOException {
        assertRefused(withHistory(501).getBytes(StandardCharsets.UTF_8), List.of("history[500].year", "500 years"));
    }

    @Test
    void allThatIsJustInsideALimitIsAdvisedOnInASmallHeap() throws IOException {
        List<String> cases = new ArrayList<>();
        Sample.justInside().forEach(sample -> cases.add(new String(sample.asCase(), StandardCharsets.UTF_8)));
        cases.add(withHistory(500));
        cases.add(withHistory(1).replace("\"history\"", "\"meta\": " + Sample.nested(31) + ", \"history\""));
        Path file = Files.write(directory.resolve("cases.jsonl"), cases);

        try (Jar jar = new Jar(
                List.of(Jar.JAVA, "-Xmx64m", "-jar", Jar.FILE.toString(), "advise", file.toString()), Map.of())) {
            Jar.Result result = jar.awaitExit();
            assertThat(result.status()).as(result.err()).isZero();
            assertThat(result.out()).hasLineCount(cases.size());
        }
    }

    private static String withHistory(int years) {
        String history = Sample.list(years, i -> Sample.YEAR.replace("2020", String.valueOf(1500 + i)));
        return "{\"fund\": %s, \"history\": %s, \"member\": %s}"
                .formatted(Sample.FUND, history, Sample.STATEMENT)
                .replace("\"fund\": \"f\", ", "");
    }

    private void assertRefused(byte[] content, List<String> words) throws IOException {
        Printed printed = Printed.by(
                "advise", Files.write(directory.resolve("case.json"), content).toString());
        assertThat(printed.err()).contains(words).hasLineCount(1).doesNotContain("Exception", "\0");
        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.out()).isEmpty();
    }
}
