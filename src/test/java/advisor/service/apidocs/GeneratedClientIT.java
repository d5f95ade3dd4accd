package advisor.service.apidocs;

import static org.assertj.core.api.Assertions.assertThat;

import advisor.platform.security.Role;
import advisor.testing.Jar;
import advisor.testing.TestFund;
import advisor.testing.TestService;
import advisor.testing.Tools;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A client as openapi-generator makes it, which refuses any field or value that is not described. */
class GeneratedClientIT {
    private final TestService service = TestService.shared();

    @Test
    void aJavaClientDrivesTheMainJobAndIsToldWhatPlainRequestsAre(@TempDir Path directory) throws Exception {
        Path description = Files.writeString(
                directory.resolve("api.json"),
                service.anonymous().get("/api/openapi.json").body());
        Jar.Result generated = Tools.run(
                Map.of(),
                Path.of(Jar.JAVA),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Path.of("target/dependency/openapi-generator-cli.jar").toAbsolutePath(),
                "generate",
                "-g",
                "java",
                "-i",
                description,
                "-o",
                directory,
                "-p",
                "useJakartaEe=true,openApiNullable=false");
        assertThat(generated.status()).as(generated.err()).isZero();
        String classes = directory + File.pathSeparator + System.getProperty("java.class.path");
        try (Stream<Path> files = Files.walk(directory.resolve("src/main/java"))) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-nowarn", "-cp", classes, "-d", directory.toString()),
                            files.map(Path::toString).filter(name -> name.endsWith(".java")))
                    .toArray(String[]::new);
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }

        TestFund fund = new TestFund(service, TestService.newFundId());
        Jar.Result driven = Tools.run(
                Map.of(),
                Path.of(Jar.JAVA),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes,
                Path.of("src/test/resources/Portal.java").toAbsolutePath(),
                service.service().url(),
                service.service().token(Role.OPERATOR),
                fund.id());

        assertThat(driven.status()).as(driven.err()).isZero();
        assertThat(fund.get("/members/m").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("fund", "member", "revision", "asOfYear", "balance", "birthDate", "salary");
        assertThat(fund.get("").path("retirement").path("otherIncome")).hasSize(1);
        JsonNode advice = fund.recommendation("m");
        assertThat(driven.out().lines())
                .containsExactly(
                        advice.path("probability").decimalValue() + " saving salary",
                        "year",
                        fund.get("/members/m/outlook").at("/income/p10").asText(),
                        fund.get("/members/m/outlook?percentiles=5,50,95")
                                        .at("/income/p5")
                                        .asDouble() + "",
                        service.operator()
                                .post(fund.path("/members/m/what-if"), Map.of("retirementAge", 68))
                                .ok()
                                .at("/recommendation/probability")
                                .decimalValue()
                                .toString(),
                        service.operator()
                                .post(
                                        fund.path("/scenario"),
                                        "{\"nextYear\": {\"returns\": {\"bonds\": 0, \"stocks\": -0.3}, \"inflation\": 0}}")
                                .ok()
                                .at("/after/assets")
                                .decimalValue()
                                .toString());
    }
}
