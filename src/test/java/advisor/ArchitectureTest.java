package advisor;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.micronaut.data.jdbc.annotation.JdbcRepository;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layout of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("advisor");

    /** In the order in which they may depend on each other. */
    private static final List<String> ORDER = Stream.of(
                    group("", "input solver projection earlier hitting advice outlook report backtest certify"),
                    group("", "json"),
                    group("platform.", "loops db recovery security http kafka outbox"),
                    group(
                            "service.",
                            "rejection fund member recommendation run intake replay report pages metrics apidocs"),
                    group("server.", "local"),
                    group("", "server"),
                    group("sheet.", "table members returns life"),
                    group("cli.", "console chart client bench cases paper imports operate serve"),
                    group("", "cli"))
            .flatMap(group -> group)
            .toList();

    private static final String[] CORE =
            ORDER.subList(0, ORDER.indexOf("advisor.json")).toArray(String[]::new);

    /** The one package that writes to each table. */
    private static final Map<String, String> OWNERS = Map.of(
            "platform/recovery", "service",
            "platform/kafka", "consumed",
            "platform/outbox", "outbox spread",
            "service/fund", "fund fund_revision figure audit",
            "service/member", "member statement plan erasure",
            "service/recommendation", "recommendation lapse tally",
            "service/rejection", "rejection",
            "service/run", "run shard run_failure due");

    @Test
    void eachPackageImportsOnlyFromThoseBeforeIt() {
        assertThat(CLASSES).allMatch(type -> ORDER.contains(type.getPackageName()));
        assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .noneMatch(use -> ORDER.indexOf(use.getTargetClass().getPackageName())
                        > ORDER.indexOf(use.getOriginClass().getPackageName()));
    }

    @Test
    void thePlatformKnowsNoFundAndTheReadersAndTheClientNoService() {
        assertApart("advisor.platform..", "advisor.advice", "advisor.solver");
        assertApart("advisor.sheet..", "advisor.platform..", "advisor.service..", "advisor.server..");
        noClasses()
                .that()
                .haveSimpleName("ServiceClient")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("advisor.platform..", "advisor.service..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEarlierEnginesReadTheirOwnPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("advisor.earlier")
                .and()
                .haveSimpleNameNotStartingWith("Earlier")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("advisor.earlier")
                .check(CLASSES);
    }

    @Test
    void storageKnowsNoHttp() {
        noClasses()
                .that()
                .areAnnotatedWith(JdbcRepository.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("advisor.platform.http", "io.micronaut.http..")
                .check(CLASSES);
    }

    @Test
    void eachTableHasOneOwner() throws IOException {
        Pattern writes = Pattern.compile(
                "(?:insert into|delete from|@MappedEntity\\(|copy\\(|COPIED =|update(?= \\w+( \\w)?\\s+set))\\s*\"?(\\w+)");
        StringBuilder migrations = new StringBuilder();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of("db"), "V*.sql")) {
            for (Path file : files) {
                migrations.append(Files.readString(file));
            }
        }
        String schema = migrations.toString();
        Path root = Path.of("src/main/java/advisor");
        Map<String, Set<String>> found = new HashMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                writes.matcher(Files.readString(file))
                        .results()
                        .map(match -> match.group(2))
                        .filter(table -> schema.contains("create table " + table + " "))
                        .forEach(table -> found.computeIfAbsent(
                                        root.relativize(file.getParent()).toString(), owner -> new HashSet<>())
                                .add(table));
            }
        }

        assertThat(found).containsOnlyKeys(OWNERS.keySet());
        OWNERS.forEach((owner, tables) -> assertThat(found.get(owner)).as(owner).containsOnly(tables.split(" ")));
    }

    @Test
    void theCoreDoesNoInputOrOutputAndReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.net..",
                        "java.sql..",
                        "com.fasterxml..",
                        "io.micronaut..",
                        "org.apache.kafka..",
                        "org.slf4j..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .callMethodWhere(describe(
                        "read a clock or a random number",
                        call -> call.getName().matches("now|nanoTime|currentTimeMillis|random")))
                .check(CLASSES);
    }

    private static Stream<String> group(String prefix, String names) {
        return Stream.of(names.split(" ")).map(name -> "advisor." + prefix + name);
    }

    private static void assertApart(String these, String... those) {
        noClasses()
                .that()
                .resideInAnyPackage(these)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(those)
                .check(CLASSES);
    }

    /** Micronaut would else make one for each user, and a signal or a cache in it would reach no other. */
    @Test
    void thereIsOneOfEachRepository() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.isAnnotatedWith(JdbcRepository.class)
                                && !type.getName().contains("$")))
                .isNotEmpty()
                .allMatch(type -> type.isAnnotatedWith(Singleton.class));
    }
}
