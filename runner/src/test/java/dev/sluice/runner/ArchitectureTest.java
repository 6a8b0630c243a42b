package dev.sluice.runner;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.spi.Operation;
import dev.sluice.runner.api.SluiceBuilder;
import dev.sluice.runner.cli.Main;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = productClasses();

    @Test
    void aModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("connections")
                .definedBy("dev.sluice.connections..")
                .layer("operations")
                .definedBy("dev.sluice.operations..")
                .layer("runner")
                .definedBy("dev.sluice.runner..")
                .whereLayer("connections")
                .mayNotAccessAnyLayer()
                .whereLayer("operations")
                .mayOnlyAccessLayers("connections")
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void reactorStaysInTheEngineAndTheService() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.sluice.runner.engine..", "dev.sluice.runner.service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("reactor..", "org.reactivestreams..")
                .because("an operation is plain blocking Java")
                .check(PRODUCT);
    }

    @Test
    void nothingWritesPastThePlacesThatHideSecrets() {
        // It hands an embedding program's standard output to the steps that print data.
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(PRODUCT.that(not(equivalentTo(SluiceBuilder.class))));
    }

    @Test
    void theApiShowsNoTypeOfTheEngine() {
        List<String> shown = PRODUCT.stream()
                .filter(type -> type.getPackageName().startsWith("dev.sluice.runner.api"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .filter(type -> !type.isPrimitive())
                .map(JavaClass::getPackageName)
                .distinct()
                .toList();
        assertThat(shown)
                .isNotEmpty()
                .allMatch(name -> name.matches(
                        "java\\..*|dev\\.sluice\\.(runner\\.api.*|operations\\.(spi|value)|connections\\.config)"));
    }

    @Test
    void eachPackageSaysWhatItIsFor() {
        Set<String> undescribed = new TreeSet<>();
        PRODUCT.forEach(type -> {
            if (!PRODUCT.contain(type.getPackageName() + ".package-info")) {
                undescribed.add(type.getPackageName());
            }
        });
        assertThat(undescribed).isEmpty();
    }

    /** The three modules, wherever the build has put them, without their tests. */
    private static JavaClasses productClasses() {
        List<String> modules = Stream.of(Resource.class, Operation.class, Main.class)
                .map(type ->
                        type.getProtectionDomain().getCodeSource().getLocation().getPath())
                .toList();
        return new ClassFileImporter()
                .withImportOption(location -> modules.stream().anyMatch(location::contains))
                .importPackages("dev.sluice");
    }
}
