package org.fissura.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.fissura.core.Experimental;
import org.fissura.core.Internal;
import org.fissura.core.command.Command;
import org.fissura.core.model.Analysis;
import org.fissura.core.simulation.Simulation;
import org.fissura.spark.transport.MessageTypes;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.fissura");

    @Test
    void packagesFormNoCycles() {
        assertThat(CLASSES.contain(Simulation.class))
                .as("other modules are imported too")
                .isTrue();
        slices().matching("org.fissura.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void solverAndPartitioningKnowNothingOfSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("org.fissura.core..", "org.fissura.partitioning..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "scala..")
                .check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarkedAndAllButTheApiInternalOrExperimental() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct()).allSatisfy(found -> {
            assertThat(found.isAnnotatedWith(NullMarked.class))
                    .as(found.getName())
                    .isTrue();
            assertThat(found.isAnnotatedWith(Internal.class) || found.isAnnotatedWith(Experimental.class))
                    .as(found.getName())
                    .isEqualTo(!found.getName().equals("org.fissura.api"));
        });
    }

    @Test
    void aSingleRunAndAStudysCasesNeedNoSparkSql() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.fissura.api", "org.fissura.jobs.study.sql")
                .and()
                .haveNameNotMatching(".*\\.cli\\.(Sweep|Query|Embedded)Command.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark.sql..", "org.fissura.jobs.study.sql", "org.fissura.api")
                .check(CLASSES);
    }

    @Test
    void everyCommandAndItsAnswerCanCrossBetweenJvms() {
        assertThat(CLASSES.stream().filter(type -> type.isAssignableTo(Command.class) && !type.isInterface()))
                .hasSizeGreaterThan(30)
                .allSatisfy(command ->
                        assertThat(MessageTypes.within(command.reflect())).contains(command.reflect()));
    }

    /** Each of these classes picks the one implementation for its layer, or passes the analysis on. */
    @Test
    void onlyTheFactoriesOfTheIntegratorsAskWhichAnalysisRuns() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getAccessesFromSelf().stream()
                                .anyMatch(access -> access.getTargetOwner().isEquivalentTo(Analysis.class)
                                        && Set.of("DYNAMIC", "EXPLICIT_DYNAMIC", "QUASI_STATIC", "name", "toString")
                                                .contains(access.getName())))
                        .map(type -> type.getName().replaceAll(".*[.]|[$].*", "")))
                .containsOnly("Analysis", "ModelKeys", "AnalysisKeys", "Scheme", "TimeIntegrator", "Presentation");
    }
}
