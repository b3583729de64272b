package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.control.StepRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bar's fatigue against the model's own ordinary differential equation. */
class FatigueTest {
    private static final String BAR = "fatigue-bar";
    private static final String CONSTANT_PEAK = "boundaries.0.displacement.x=0.004";

    /** ψ at the peak of a cycle. */
    private static final double ENERGY = 0.04 * 0.04 / 2;

    private static final DoubleUnaryOperator ASYMPTOTIC = ratio -> Math.pow(2 / (1 + ratio), 2);

    @Test
    void theForceHalvesInTheCycleThatTheEquationGives() {
        assertThat(halving(Solved.of(BAR, 1))).isCloseTo(life(ASYMPTOTIC, 1.0 / 12, 1), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 0.75", "-1, 2"})
    void jumpsGiveThatLifeInFewSteps(double ratio, double rise) {
        Solved bar = Solved.of(
                BAR, 1, CONSTANT_PEAK, "fatigue={cycles=8000,ratio=" + ratio + "}", "time={end=null,step=null}");

        assertThat(halving(bar)).isCloseTo(life(ASYMPTOTIC, 1.0 / 12, rise), withinPercentage(1));
        assertThat(bar.steps()).hasSizeLessThan(100);
    }

    @Test
    void theLogarithmicFunctionAndAGivenThresholdDoToo() {
        Solved bar = Solved.of(
                BAR,
                1,
                CONSTANT_PEAK,
                "fatigue={cycles=1e5,function=logarithmic,slope=0.4,threshold=0.2}",
                "time={end=null,step=null}");

        assertThat(halving(bar))
                .isCloseTo(life(ratio -> Math.pow(1 - 0.4 * Math.log10(ratio), 2), 0.2, 1), withinPercentage(1));
    }

    @Test
    void aSteadyLoadCausesNoFatigue() {
        Solved bar = Solved.of(BAR, 1, CONSTANT_PEAK, "fatigue.threshold=1e-3", "time={end=100,step=1}");

        assertThat(bar.leastPhase()).isCloseTo(1 / (1 + 2 * ENERGY), within(1e-6));
    }

    @Test
    void aBarUnderACyclicForceBreaksAtTheEndOfItsLife() {
        // Under a force the bar fails once φ has fallen to 3/4, which it has at f = 512 ψ / 27.
        double phase = 1;
        double life = 0;
        for (double variable = 0; phase > 0.75; variable += 1e-5, life += 1e-5 * phase * phase / ENERGY) {
            double factor = Math.min(1, ASYMPTOTIC.applyAsDouble(12 * variable));
            for (int k = 0; k < 50 && phase > 0.7; k++) {
                phase = factor / (factor + 2 * ENERGY / Math.pow(phase, 4));
            }
        }
        double expected = life;

        assertThatThrownBy(() -> Solved.of(
                        BAR,
                        1,
                        "boundaries.0={displacement=null,traction=[0.04,0]}",
                        "fatigue.cycles=1e4",
                        "time={end=null,step=null}"))
                .satisfies(failure -> assertThat(SolverGaveUpException.collapseTimeIn(failure.getMessage())
                                .orElseThrow())
                        .isCloseTo(expected, withinPercentage(2)));
    }

    /** Integrates dᾱ/dN = rise · φ² ψ, with φ = f / (f + 2ψ), until φ² has halved. */
    private static double life(DoubleUnaryOperator function, double threshold, double rise) {
        double first = 1 / (1 + 2 * ENERGY);
        double change = 1e-4 * threshold;
        double cycles = 0;
        double phase = first;
        for (double variable = 0; phase * phase > first * first / 2; variable += change) {
            double factor = variable < threshold ? 1 : function.applyAsDouble(variable / threshold);
            phase = factor / (factor + 2 * ENERGY);
            cycles += change / (rise * phase * phase * ENERGY);
        }
        return cycles;
    }

    /** The time at which the peak force has halved, interpolated between the peaks. */
    private static double halving(Solved bar) {
        ToDoubleFunction<StepRecord> force = step -> step.measured().reactions().get(0);
        List<StepRecord> peaks = bar.steps().stream()
                .filter(step -> step.measured().displacements().get(0).value() > 0.0039)
                .toList();
        double half = force.applyAsDouble(peaks.get(0)) / 2;
        int k = IntStream.range(0, peaks.size())
                .filter(each -> force.applyAsDouble(peaks.get(each)) < half)
                .findFirst()
                .orElseThrow();
        double before = force.applyAsDouble(peaks.get(k - 1));
        return peaks.get(k - 1).time()
                + (peaks.get(k).time() - peaks.get(k - 1).time())
                        * (before - half)
                        / (before - force.applyAsDouble(peaks.get(k)));
    }

    @Test
    @Tag("slow")
    void aCoarseMeshDoesNotLengthenTheLifeOfANotch() {
        // With 55,000 cells the life is 79,800 cycles.
        assertThatThrownBy(() -> Solved.of(
                        "fatigue.conf",
                        1,
                        "material.length=0.01",
                        "mesh.rectangle={size=[1,4],cells=[10,40],notches=[{from=[0,2],to=[0.2,2]}]}",
                        "boundaries=[{on=top,traction=[0,0.03]},{on=bottom,displacement.y=0},{at=[1,0],"
                                + "displacement.x=0}]"))
                .satisfies(failure -> assertThat(SolverGaveUpException.collapseTimeIn(failure.getMessage())
                                .orElseThrow())
                        .isCloseTo(79_800, withinPercentage(5)));
    }

    @ParameterizedTest
    @CsvSource({
        "sin(pi*t)^2, 0.5, false",
        "cos(2*pi*t), 0.25, false",
        "cos(2*pi*t), 0.5, true",
        "2+cos(2*pi*t), 1, true"
    })
    void stepsThatMissAPartOfTheCycleAreFlagged(String shape, double step, boolean flagged) {
        Solved bar = Solved.of(
                BAR, 1, "boundaries.0.displacement.x=\"0.004*(" + shape + ")\"", "time={end=3,step=" + step + "}");

        assertThat(bar.check("Load cycles").isFlagged()).isEqualTo(flagged);
    }

    @Test
    void aFixedJumpThatIsTooLongIsFlagged() {
        Solved bar = Solved.of(BAR, 1, CONSTANT_PEAK, "fatigue.cycles=6000", "time={end=null,step=3000,adapt=off}");

        assertThat(bar.check("Cycle jumps").isFlagged()).isTrue();
    }
}
