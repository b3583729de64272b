package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.field.Field;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/** Transient conduction against the closed forms of Carslaw and Jaeger. */
class ConductionTest {
    private static final String BAR = "conduction";
    private static final double ROOT_TIME = Math.sqrt(0.1);

    @Test
    void aCoarseMeshAndAdaptiveStepsFollowErfc() {
        Solved bar = Solved.of(BAR, 2);

        assertThat(worstError(bar, point -> Erf.erfc(point[0] / (2 * ROOT_TIME))))
                .isLessThan(0.005);
        assertThat(bar.last().size()).isGreaterThan(50 * bar.steps().get(1).size());
        assertThat(bar.last().mesh().smallestSize())
                .isGreaterThan(bar.steps().get(1).mesh().smallestSize());
    }

    @Test
    void theErrorFallsWithTheSquareOfTheCellSize() {
        double[] errors = IntStream.of(1, 2, 4)
                .mapToDouble(n -> worstError(
                        Solved.of(
                                BAR,
                                1,
                                "refinement.enabled=false",
                                "time.step=2e-4",
                                "mesh.rectangle={size=[4," + 0.25 / n + "],cells=[" + 32 * n + ",2]}"),
                        point -> Erf.erfc(point[0] / (2 * ROOT_TIME))))
                .toArray();

        assertThat(errors[0] / errors[1]).isBetween(3.6, 4.4);
        assertThat(errors[1] / errors[2]).isBetween(3.6, 4.4);
    }

    @Test
    void theErrorFallsWithTheSquareOfTheStep() {
        double[] errors = DoubleStream.of(0.2, 0.1)
                .map(step -> worstError(
                        Solved.of(
                                BAR,
                                1,
                                "refinement.enabled=false",
                                "mesh.rectangle={size=[4,0.02],cells=[400,2]}",
                                "temperature={reference=0,initial=\"sin(pi*x/8)\"}",
                                "material.conductivity=36",
                                "boundaries.0.temperature=0",
                                "time={end=1,step=" + step + "}"),
                        point -> Math.sin(Math.PI * point[0] / 8) * Math.exp(-6 * Math.PI * Math.PI / 64)))
                .toArray();

        assertThat(errors[0] / errors[1]).isBetween(3.5, 4.3);
    }

    @Test
    void aSteadyFluxWarmsTheSurfaceWithTheRootOfTime() {
        Solved bar = Solved.of(BAR, 2, "boundaries.0={on=left,temperature=null,heat-flux=6}");

        assertThat(worstError(bar, point -> {
                    double depth = point[0] / (2 * ROOT_TIME);
                    return 2 * ROOT_TIME * (Math.exp(-depth * depth) / Math.sqrt(Math.PI) - depth * Erf.erfc(depth));
                }))
                .isLessThan(0.01 * 2 * ROOT_TIME / Math.sqrt(Math.PI));
    }

    @Test
    void convectionFollowsItsClosedForm() {
        Solved bar = Solved.of(BAR, 2, "boundaries.0={on=left,temperature=null,convection={coefficient=30,ambient=1}}");

        assertThat(worstError(bar, point -> {
                    double depth = point[0] / (2 * ROOT_TIME);
                    return Erf.erfc(depth) - Math.exp(5 * point[0] + 25 * 0.1) * Erf.erfc(depth + 5 * ROOT_TIME);
                }))
                .isLessThan(0.005);
    }

    @Test
    void aTubeSettlesOnTheLogarithmAndItsThermalStress() {
        Solved tube = Solved.of(
                BAR,
                2,
                "model.plane=axisymmetric",
                "mesh.rectangle={origin=[1,0],size=[1,0.125],cells=[64,8]}",
                "material.expansion=1e-3",
                "time={end=100,step=20}",
                "refinement.enabled=false",
                "output.probes=[[2,0]]",
                "boundaries=[{on=left,temperature=1},{on=right,temperature=0},{on=top,displacement.y=0},"
                        + "{on=bottom,displacement.y=0}]");

        assertThat(worstError(tube, point -> Math.log(2 / point[0]) / Math.log(2)))
                .isLessThan(1e-3);
        // The outer radius grows with the mean temperature of the section.
        double mean = 1 / (2 * Math.log(2)) - 1.0 / 3;
        assertThat(tube.probe(0, "displacement_x")).isCloseTo(2 * 1.3e-3 * mean, withinPercentage(0.5));
    }

    @Test
    void anInsulatingCrackKeepsTheHeatOut() {
        String[] cracked = {
            "cracks=[{from=[0.3,0],to=[0.3,0.25]}]",
            "boundaries.0.displacement=[0,0]",
            "output.probes=[[0.45,0.1]]",
            "time.step=0.01"
        };
        Solved conducting = Solved.of(BAR, 2, cracked);
        Solved insulating = Solved.of(
                BAR,
                2,
                Stream.concat(Stream.of(cracked), Stream.of("temperature.insulating-cracks=true"))
                        .toArray(String[]::new));

        assertThat(conducting.probe(0, "temperature")).isCloseTo(Erf.erfc(0.45 / (2 * ROOT_TIME)), within(0.01));
        assertThat(insulating.probe(0, "temperature")).isCloseTo(0, within(1e-3));
    }

    @Test
    void aQuenchDamagesNothingBelowItsThresholdAndTheSurfaceAboveIt() {
        assertThat(quench(0.95).leastPhase()).isEqualTo(1);
        assertThat(quench(1.1).leastPhase()).isLessThan(0.999);
    }

    @Test
    void aStepThatMissesTheTemperatureIsFlagged() {
        Solved bar = Solved.of(BAR, 1, "boundaries.0.temperature=\"sin(100*t)\"", "time.step=0.02");

        assertThat(bar.check("Temperature steps").isFlagged()).isTrue();
    }

    /** A strip of the slab, between rollers. */
    private static Solved quench(double fractionOfThreshold) {
        return Solved.of(
                "quench.conf",
                2,
                "parameters={width=1,drop=" + 125.7 * fractionOfThreshold + "}",
                "time.end=0.02",
                "boundaries=[{on=top,temperature=300},{on=left,displacement.x=0},{on=right,displacement.x=0},"
                        + "{on=bottom,displacement.y=0}]");
    }

    private static double worstError(Solved run, ToDoubleFunction<double[]> exact) {
        return run.end().stream()
                .flatMapToDouble(part -> IntStream.range(0, part.mesh().nodeCount())
                        .mapToDouble(node -> Math.abs(part.get(Field.TEMPERATURE)[node]
                                - exact.applyAsDouble(part.mesh().position(node, new double[3])))))
                .max()
                .orElseThrow();
    }

    @Test
    void aLongRunUnderAFluxStillResolvesItsSteadyState() {
        Solved tube = Solved.of(
                BAR,
                1,
                "model.plane=axisymmetric",
                "mesh.rectangle={origin=[0.1,0],size=[1,1],cells=[2,2]}",
                "time.end=1e5",
                "output.probes=[[0.1,0.5]]",
                "boundaries=[{on=left,heat-flux=6},{on=right,temperature=0,displacement=[0,0]}]");

        assertThat(tube.probe(0, "temperature")).isCloseTo(0.1 * Math.log(11), withinPercentage(2));
    }
}
