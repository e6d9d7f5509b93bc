package org.indexwerk.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String OWN = "org.indexwerk..";
    private static final Map<String, JavaClasses> MODULES = new HashMap<>();

    private static final DescribedPredicate<JavaCodeUnitAccess<?>> READS_THE_MACHINES_CLOCK =
            DescribedPredicate.describe("the machine's clock or zone is read", call -> {
                String owner = call.getTargetOwner().getName();
                boolean now = call.getName().equals("now")
                        && call.getTarget().getRawParameterTypes().stream()
                                .noneMatch(type -> type.isEquivalentTo(Clock.class));
                return (owner.startsWith("java.time.") && (now || call.getName().startsWith("system")))
                        || (owner.equals("java.lang.System") && call.getName().equals("currentTimeMillis"));
            });

    @ParameterizedTest
    @CsvSource({
        "engine,",
        "formats, engine",
        "cli, engine formats contracts",
        "local-servers,",
        "contracts, engine formats",
        "platform, engine formats contracts",
        "market-data-service, engine formats contracts platform",
        "corporate-actions-service, engine formats contracts platform",
        "rebalance-service, engine formats contracts platform",
        "index-calc-service, engine formats contracts platform",
        "publication-service, engine formats contracts platform"
    })
    void dependenciesPointOneWay(String module, @Nullable String below) {
        List<String> allowed = Stream.of((module + " " + Objects.requireNonNullElse(below, "")).split(" "))
                .map(ArchitectureTest::packageOf)
                .toList();

        noClasses()
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage(OWN)
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed.toArray(String[]::new))))
                .check(module(module));
    }

    @Test
    void theEngineHasNoFrameworkNoIoAndNoClock() {
        JavaClasses engine = module("engine");

        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        packageOf("engine"),
                        "java.lang..",
                        "java.math..",
                        "java.time..",
                        "java.util..",
                        "org.jspecify..")
                .check(engine);
        noClasses()
                .should()
                .callCodeUnitWhere(READS_THE_MACHINES_CLOCK)
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class, Random.class, Thread.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(engine);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"market-data-service", "corporate-actions-service", "rebalance-service", "index-calc-service"})
    void noServiceThatCalculatesGoesPastTheClockThatTestsCanMove(String module) {
        noClasses().should().callCodeUnitWhere(READS_THE_MACHINES_CLOCK).check(module(module));
    }

    /** What they need to know of a methodology, it declares. Only the demo's generated book is made for particular ones. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "cli",
                "contracts",
                "platform",
                "market-data-service",
                "corporate-actions-service",
                "rebalance-service",
                "index-calc-service",
                "publication-service"
            })
    void noServiceAndNoCommandNamesAMethodology(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.indexwerk.cli.demobook")
                .should()
                .dependOnClassesThat(
                        DescribedPredicate.describe("belong to one methodology", type -> type.getPackageName()
                                .startsWith("org.indexwerk.engine.methods.")))
                .check(module(module));
    }

    @Test
    void theEnginesPackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.indexwerk.engine.(**)")
                .should()
                .beFreeOfCycles()
                .check(module("engine"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market-data-service",
                "corporate-actions-service",
                "rebalance-service",
                "index-calc-service",
                "publication-service"
            })
    void aServicesPackagesFormNoCycle(String service) {
        SlicesRuleDefinition.slices()
                .matching("org.indexwerk.(**)")
                .should()
                .beFreeOfCycles()
                .check(module(service));
    }

    /** The root package is their front door. All of them use its types, so only its reader may use them. */
    @Test
    void thePackagesOfFormatsFormNoCycle() {
        JavaClasses formats = module("formats");

        SlicesRuleDefinition.slices()
                .matching("org.indexwerk.formats.(**)")
                .should()
                .beFreeOfCycles()
                .check(formats);
        noClasses()
                .that()
                .resideInAPackage("org.indexwerk.formats")
                .and()
                .doNotHaveSimpleName("BookReader")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.indexwerk.formats.*..")
                .check(formats);
        noClasses()
                .that()
                .doNotHaveSimpleName("BookReader")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("BookReader")
                .check(formats);
    }

    /** They are in no OpenAPI document, so {@link RolesIT} does not see them. */
    @Test
    void everyPageOfTheDeskIsBehindItsSignIn() {
        classes()
                .that()
                .resideInAPackage("org.indexwerk.publication.desk")
                .and()
                .areAnnotatedWith("jakarta.ws.rs.Path")
                .should()
                .beAnnotatedWith("org.indexwerk.publication.desk.DeskPage")
                .check(module("publication-service"));
    }

    private static JavaClasses module(String name) {
        return MODULES.computeIfAbsent(name, ArchitectureTest::imported);
    }

    private static JavaClasses imported(String name) {
        return new ClassFileImporter()
                .importPath(SharedPlatform.ROOT
                        .resolve(
                                name.endsWith("-service") || name.equals("cli")
                                        ? name
                                        : "libs/" + name.replace("platform", "service-kit"))
                        .resolve("target/classes"));
    }

    private static String packageOf(String module) {
        return "org.indexwerk." + module.replaceAll("-service$|^local-|-", "") + "..";
    }
}
