package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.fissura.core.mesh.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orthotropic stiffness against the formulas for a ply, and the direction that cracks prefer. */
class OrthotropyTest {
    private static final String PLY = "ply";
    private static final String AS_ORTHOTROPIC =
            "material={young=null,poisson=null,angle=37,orthotropic={young=[210,210,210],poisson=[0.3,0.3,0.3],"
                    + "shear=[\"210/2.6\",\"210/2.6\",\"210/2.6\"]}}";

    @ParameterizedTest
    @CsvSource({"0, hybrid", "30, hybrid", "30, split", "-70, hybrid", "90, split"})
    void anOffAxisPlyStretchesAndShearsAsItsComplianceSays(double angle, String stress) {
        Solved ply = Solved.of(PLY, 2, "material.angle=" + angle, "model.stress=" + stress);

        double c = Math.cos(Math.toRadians(angle));
        double s = Math.sin(Math.toRadians(angle));
        double mixed = 1.0 / 5 - 2 * 0.3 / 140;
        assertThat(ply.probe(0, "displacement_x"))
                .isCloseTo(Math.pow(c, 4) / 140 + mixed * s * s * c * c + Math.pow(s, 4) / 10, withinPercentage(1e-3));
        assertThat(ply.probe(0, "displacement_y"))
                .isCloseTo((2.0 / 140 - mixed) * s * c * c * c - (2.0 / 10 - mixed) * s * s * s * c, within(1e-7));
        assertThat(ply.probe(0, "stress_xx")).isCloseTo(1, within(1e-5));
    }

    @Test
    void planeStrainHoldsTheThirdAxis() {
        Solved ply = Solved.of(PLY, 1, "material.angle=90", "model={plane=strain,stress=split}");

        assertThat(ply.probe(0, "stress_zz")).isCloseTo(0.45 * 12 / 10, withinPercentage(1e-3));
        assertThat(ply.probe(0, "displacement_x")).isCloseTo((1 - 0.45 * 0.45 * 12 / 10) / 10, withinPercentage(1e-3));
    }

    /** The load lies along the axis 3, and then halfway between the axes 1 and 3, and 2 and 3. */
    static Stream<Arguments> solids() {
        return Stream.of(
                Arguments.of("[[0,1,0],[0,0,1]]", 1.0 / 12),
                Arguments.of("[[1,0,1],[0,1,0]]", (1.0 / 140 + 1.0 / 12 + 1.0 / 6 - 2 * 0.25 / 140) / 4),
                Arguments.of("[[0,0,1],[1,1,0]]", (1.0 / 10 + 1.0 / 12 + 1 / 3.5 - 2 * 0.45 / 10) / 4));
    }

    @ParameterizedTest
    @MethodSource("solids")
    void aSolidTakesItsAxes(String axes, double compliance) {
        Solved block = Solved.of(
                PLY,
                2,
                "mesh={rectangle=null,box={size=[1,1,1],cells=[2,2,2]}}",
                "model.plane=null",
                "material={angle=null,axes=" + axes + "}",
                "output.probes=[[1,0,0]]",
                "boundaries=[{on=right,traction=[1,0,0]},{on=left,displacement.x=0},{at=[0,0,0],"
                        + "displacement={y=0,z=0}},{at=[0,1,0],displacement.z=0}]");

        assertThat(block.probe(0, "displacement_x")).isCloseTo(compliance, withinPercentage(1e-3));
    }

    @Test
    void regionsHaveTheirOwnStiffnessAndAngle() {
        Solved bar = Solved.of(
                PLY,
                2,
                "material={angle=0,orthotropic.poisson=[0,0,0]}",
                "regions=[{where=\"x>1/3\",angle=90},{where=\"x>2/3\",young=4,poisson=0}]");

        assertThat(bar.probe(0, "displacement_x"))
                .isCloseTo((1.0 / 140 + 1.0 / 10 + 1.0 / 4) / 3, withinPercentage(1e-3));
        assertThat(bar.last().mesh().cells()).isEqualTo(18);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stress=hybrid", "stress=split", "plane=stress,split=volumetric", "plane=axisymmetric"})
    void anIsotropicMaterialEnteredAsOrthotropicGivesTheIsotropicRun(String model) {
        String[] small = {
            "model={" + model + "}",
            "material.length=0.08",
            "mesh.rectangle.cells=[8,8]",
            "time={intervals=[],end=0.008,step=0.002}"
        };
        Solved isotropic = Solved.of("notched-tension.conf", 1, small);
        Solved orthotropic = Solved.of(
                "notched-tension.conf",
                1,
                Stream.concat(Stream.of(small), Stream.of(AS_ORTHOTROPIC)).toArray(String[]::new));

        assertThat(isotropic.leastPhase()).isLessThan(0.3);
        assertThat(orthotropic.last().energies().fracture())
                .isCloseTo(isotropic.last().energies().fracture(), withinPercentage(0.01));
        assertThat(orthotropic.peak(0)).isCloseTo(isotropic.peak(0), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "90, 2", "45, 1.5811"})
    void aCrackCostsMoreAcrossThePreferredDirection(double angle, double factor) {
        Solved plate = Solved.of(
                PLY,
                2,
                "material={toughness=1,length=0.02,anisotropy=3,angle=" + angle + "}",
                "cracks=[{from=[0,0.51],to=[1,0.51]}]",
                "boundaries=[{where=true,displacement=[0,0]}]",
                "refinement={min-size=0.002,tolerance=0.002}");

        // The broken row of cells adds a few percent.
        assertThat(plate.last().energies().fracture() / factor).isBetween(0.97, 1.08);
    }

    @Test
    void aCrackTurnsTowardsThePreferredDirection() {
        Point tip = Solved.of(
                        "off-axis.conf",
                        2,
                        "material={orthotropic=null,young=1e4,poisson=0.3,angle=-30,length=0.2}",
                        "time={end=0.06,step=0.003}")
                .last()
                .crack()
                .tip();

        assertThat(tip.x()).isGreaterThan(9);
        assertThat(Math.toDegrees(Math.atan2(tip.y() - 5, tip.x() - 5))).isBetween(-31.0, -22.0);
    }

    @Test
    void explicitStepsCarryAWaveAlongTheFibresAtItsSpeed() {
        Solved bar = Solved.of(
                PLY,
                2,
                "mesh.rectangle={size=[1,0.02],cells=[100,2]}",
                "material={angle=0,density=140,orthotropic.poisson=[0,0,0]}",
                "model.analysis=dynamic",
                "time={end=0.8,step=null,scheme=explicit,courant=1}",
                "refinement.enabled=false",
                "output.probes=[[1,0]]");

        assertThat(bar.probe(0, "displacement_x")).isCloseTo(0.8 / 140, withinPercentage(1));
    }
}
