package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.check.Check;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thermal strain from a prescribed temperature, against closed forms. */
class ThermalStrainTest {
    private static final String BLOCK = "warm-block";
    private static final double STRAIN = 1e-3;
    private static final double HELD_STRESS = 200;
    private static final String[] SOLID = {
        "mesh={box={size=[2,1,1],cells=[2,1,1]},rectangle=null}",
        "model.plane=null",
        "boundaries=[{on=left,displacement.x=0},{on=bottom,displacement.y=0},{on=back,displacement.z=0}]",
        "output.probes=[[2,1,1]]"
    };

    static Stream<List<String>> freeBodies() {
        return Stream.of(
                List.of(),
                List.of("model.out-of-plane-strain=included", "model.stress=split"),
                List.of("model.plane=axisymmetric", "boundaries=[{on=bottom,displacement.y=0}]"),
                List.of("model.plane=axisymmetric", "model.stress=split"),
                List.of("material={young=null,poisson=null,angle=20,orthotropic={young=[2e5,5e4,5e4],"
                        + "poisson=[0.3,0.3,0.4],shear=[2e4,2e4,1e4]}}"),
                List.of(SOLID));
    }

    @ParameterizedTest
    @MethodSource("freeBodies")
    void freeExpansionGivesNoStressNoDamageAndNoRefinement(List<String> changes) {
        Solved block = Solved.of(BLOCK, 2, changes.toArray(String[]::new));

        assertThat(block.probe(0, "displacement_x")).isCloseTo(2 * STRAIN, withinPercentage(0.01));
        assertThat(block.probe(0, "displacement_y")).isCloseTo(STRAIN, withinPercentage(0.01));
        assertThat(block.probe(0, "temperature")).isCloseTo(400, within(1e-9));
        for (String component : List.of("xx", "yy", "zz", "xy")) {
            assertThat(block.probe(0, "stress_" + component)).isCloseTo(0, within(1e-4 * HELD_STRESS));
        }
        assertThat(block.leastPhase()).isCloseTo(1, within(1e-8));
        assertThat(block.last().mesh().cells()).isEqualTo(block.problem().mesh().cellCount());
        assertThat(block.checks().list()).noneMatch(Check::isFlagged);
    }

    @Test
    void planeStrainLeavesOnlyTheStressAcrossThePlane() {
        Solved block = Solved.of(BLOCK, 1, "model={plane=strain,crack=at1,irreversibility=constraint}");

        assertThat(block.probe(0, "displacement_x")).isCloseTo(2 * 1.3 * STRAIN, withinPercentage(0.01));
        assertThat(block.probe(0, "stress_xx")).isCloseTo(0, within(1e-4 * HELD_STRESS));
        assertThat(block.probe(0, "stress_zz")).isCloseTo(-HELD_STRESS, withinPercentage(0.01));
        assertThat(block.leastPhase()).isEqualTo(1);
        assertThat(block.imbalance()).isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hybrid", "split"})
    void aSheetThatIsHeldAllRoundHasTheBiaxialStressAndItsWorkBalances(String stress) {
        Solved block = Solved.of(
                BLOCK,
                2,
                "boundaries=[{where=true,displacement=[0,0]}]",
                "temperature.value=\"300-100*t\"",
                "time.step=0.05",
                "model.stress=" + stress);

        // AT2 gives φ = 1 / (1 + 2 ψ ℓ / Gc).
        double phase = 1 / (1 + 2 * HELD_STRESS / 0.7 * STRAIN * 0.1);
        assertThat(block.leastPhase()).isCloseTo(phase, withinPercentage(0.01));
        assertThat(block.probe(0, "stress_yy")).isCloseTo(phase * phase * HELD_STRESS / 0.7, withinPercentage(0.05));
        assertThat(block.imbalance()).isCloseTo(0, within(2e-3));
    }

    @Test
    void aBimetalStripBendsAsTimoshenkoFound() {
        Solved strip = Solved.of(
                BLOCK,
                2,
                "mesh.rectangle={size=[20,1],cells=[160,16]}",
                "material={toughness=1e6,length=0.2}",
                "regions=[{where=\"y>0.5\",expansion=0}]",
                "boundaries=[{on=left,displacement.x=0},{at=[0,0.5],displacement.y=0}]",
                "output.probes=[[20,0.5]]",
                "time.step=1");

        assertThat(strip.probe(0, "displacement_y")).isCloseTo(1.5 * STRAIN * 20 * 20 / 2, withinPercentage(2));
    }

    @Test
    void aSuddenWarmingStartsAWaveThatDoublesTheExpansion() {
        Solved bar = Solved.of(
                BLOCK,
                2,
                "mesh.rectangle={size=[2,0.1],cells=[80,2]}",
                "material={poisson=0,density=2e5,toughness=1e6,length=0.02}",
                "model.analysis=dynamic",
                "temperature.value=\"300+100*min(1,t/0.1)\"",
                "time={end=4.05,step=0.025,adapt=off}",
                "refinement.enabled=false",
                "output.probes=[[2,0]]");

        // The end moves at a steady speed until 2L/c, and the ramp of 0.1 rounds off the peak.
        assertThat(bar.probe(0, "displacement_x")).isCloseTo(4 * STRAIN * (1 - 0.1 / 16), withinPercentage(1.5));
    }

    @Test
    void theJIntegralOfAThermalCrackIsTheSameOverTwoDomains() {
        Solved plate = Solved.of(
                BLOCK,
                2,
                "mesh.rectangle={size=[2,2],cells=[40,40],notches=[{from=[0,1],to=[1,1]}]}",
                "material={toughness=1e6,length=0.02}",
                "temperature.value=\"300-100*x*x\"",
                "boundaries=[{on=top,displacement=[0,0]},{on=bottom,displacement=[0,0]}]",
                "output.j-integrals=[{where=\"hypot(x-1,y-1)<0.3\",direction=[1,0]},{where=\"hypot(x-1,"
                        + "y-1)<0.8\",direction=[1,0]}]",
                "time.step=1");

        List<Double> integrals = plate.readings().get(0).jIntegrals();
        assertThat(integrals.get(0)).isPositive().isCloseTo(integrals.get(1), withinPercentage(2));
    }

    @Test
    void aStepBackToTheReferenceTakesNoMoreIterationsThanOthers() {
        Solved block = Solved.of(BLOCK, 1, "temperature.value=\"400-200*abs(t-0.5)\"");

        assertThat(block.last().effort().staggeredIterations()).isLessThan(4);
        assertThat(block.last().energies().elastic()).isZero();
    }
}
