package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Round bodies against closed forms. */
class AxisymmetryTest {
    private static final String TUBE = "tube";
    private static final String CYLINDER = "mesh.rectangle={origin=[0,0],size=[2,1],cells=[5,3]}";

    @ParameterizedTest
    @ValueSource(strings = {"hybrid", "split"})
    void aTubeFollowsLame(String stress) {
        Solved tube = Solved.of(TUBE, 3, "model.stress=" + stress);

        assertThat(tube.probe(0, "displacement_x")).isCloseTo(1.3e-3 / 3 * (0.4 + 4), withinPercentage(0.1));
        assertThat(tube.probe(1, "displacement_x")).isCloseTo(1.3e-3 / 3 * (0.8 + 2), withinPercentage(0.1));
        assertThat(tube.probe(1, "stress_zz")).isCloseTo(2.0 / 3, withinPercentage(1));
        assertThat(tube.reaction(0)).isCloseTo(2 * 0.3 * Math.PI, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"traction=[0,1]", "pressure=-1", "force=[0,\"4*pi\"]", "force=[0,\"4*pi\"],rigid=true"})
    void aCylinderUnderTensionHasAUniformStress(String load) {
        Solved cylinder = Solved.of(
                TUBE,
                2,
                CYLINDER,
                "boundaries=[{on=bottom,displacement.y=0},{on=top," + load + "}]",
                "output.probes=[[2,1],[0,1]]",
                "solver.staggered-tolerance=1e-8",
                "material.poisson=" + (load.contains("rigid") ? 0 : 0.3));

        assertThat(cylinder.reaction(0)).isCloseTo(-4 * Math.PI, withinPercentage(1e-3));
        assertThat(cylinder.probe(0, "displacement_x")).isCloseTo(load.contains("rigid") ? 0 : -0.6e-3, within(1e-8));
        assertThat(cylinder.probe(1, "displacement_x")).isZero();
        assertThat(cylinder.probe(1, "displacement_y")).isCloseTo(1e-3, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"implicit", "explicit"})
    void aThinRingBreathesAtItsFrequency(String scheme) {
        // With E = ρ, a ring of radius 10 has ω = 1/10.
        Solved ring = Solved.of(
                TUBE,
                1,
                "mesh.rectangle={origin=[9.75,0],size=[0.5,0.5],cells=[2,2]}",
                "material.density=1000",
                "model.analysis=dynamic",
                "boundaries=[]",
                "initial.velocity=[1e-3,0]",
                "time={end=\"7.5*pi\",step=0.1,adapt=off,scheme=" + scheme + "}",
                "refinement.enabled=false",
                "output.probes=[[10,0.25]]");

        assertThat(ring.probe(0, "displacement_x")).isCloseTo(0.01 * Math.sqrt(0.5), withinPercentage(0.5));
        assertThat(ring.last().energies().total()).isCloseTo(0.5e-3 * 0.25 * 20 * Math.PI, withinPercentage(0.5));
    }

    @Test
    void explicitStepsStayStableOnTheAxis() {
        Solved cylinder = Solved.of(
                TUBE,
                2,
                CYLINDER,
                "material={density=1000,poisson=0.45}",
                "model.analysis=dynamic",
                "boundaries=[]",
                "initial.velocity=[\"1e-3*sin(9*x)\",\"1e-3*cos(7*x+5*y)\"]",
                "time={end=200,step=null,scheme=explicit,courant=1}",
                "refinement.enabled=false",
                "output.probes=[[0,1]]");

        assertThat(cylinder.last().energies().total())
                .isLessThan(3 * cylinder.steps().get(0).energies().total());
        assertThat(cylinder.probe(0, "displacement_x")).isZero();
    }

    @Test
    void aBodyThatMayMoveAlongItsAxisIsRefused() {
        assertThat(Solved.refusals(TUBE, "boundaries=[{on=left,pressure=1}]"))
                .singleElement()
                .asString()
                .contains("free to move along y");
    }

    @Test
    void aRigidPlatenMayHaveAPrescribedMotion() {
        Solved cylinder = Solved.of(
                TUBE,
                2,
                CYLINDER,
                "material.poisson=0",
                "boundaries=[{on=top,rigid=true,displacement.y=1e-3},{on=bottom,displacement.y=0}]",
                "output.probes=[]");

        assertThat(cylinder.reaction(0)).isCloseTo(4 * Math.PI, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"force", "traction"})
    void aLoadOnTheAxisAloneIsRefused(String load) {
        assertThat(Solved.refusals(
                        TUBE, CYLINDER, "boundaries=[{at=[0,1]," + load + "=[0,-1]},{on=bottom,displacement.y=0}]"))
                .singleElement()
                .asString()
                .contains("acts on the axis alone");
    }
}
