package advisor;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layout of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("advisor");

    private static final List<String> ORDER = List.of("""
            input solver hitting advice json chart db security http kafka outbox rejection fund member recommendation
            run intake replay ops pages sheet local server client bench cli""".split("\\s"));

    private static final String[] CORE = packages(0, 4);

    @Test
    void eachPackageImportsOnlyFromThoseBeforeIt() {
        classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(CLASSES);
        for (int i = 1; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(i, ORDER.size()))
                    .check(CLASSES);
        }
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

    private static String[] packages(int from, int to) {
        return ORDER.subList(from, to).stream()
                .map(name -> "advisor." + name + "..")
                .toArray(String[]::new);
    }
}
