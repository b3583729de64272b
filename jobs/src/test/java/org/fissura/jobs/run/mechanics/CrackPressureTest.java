package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.fissura.core.post.Readings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cracks under pressure, against the closed forms of Sneddon. */
class CrackPressureTest {
    private static final double MODULUS = 1 / 0.96;
    private static final String GIVEN = "time={control=off,end=1,step=1}";
    private static final String SMALL_PRESSURE = "model.crack-pressure=\"1e-5*t\"";

    @ParameterizedTest
    @ValueSource(doubles = {0, 33})
    void aStraightCrackHoldsSneddonsVolume(double degrees) {
        double x = Math.cos(Math.toRadians(degrees));
        double y = Math.sin(Math.toRadians(degrees));
        Solved plate = Solved.of(
                "sneddon.conf",
                2,
                GIVEN,
                SMALL_PRESSURE,
                "cracks=[{from=[" + (20 - x) + "," + (20 - y) + "],to=[" + (20 + x) + "," + (20 + y) + "]}]");

        assertThat(plate.readings().get(0).crackVolume()).isCloseTo(2 * Math.PI * 1e-5 / MODULUS, withinPercentage(3));
        assertThat(plate.last().work().externalWork())
                .isCloseTo(plate.last().energies().elastic(), withinPercentage(0.1));
    }

    @Test
    void aPennyShapedCrackHoldsItsVolume() {
        Solved body = Solved.of("penny.conf", 2, GIVEN, SMALL_PRESSURE);

        assertThat(body.readings().get(0).crackVolume()).isCloseTo(16e-5 / (3 * MODULUS), withinPercentage(3));
    }

    @Test
    void injectedFluidDrivesTheCrackAtThePressureOfTheClosedForm() {
        Solved plate =
                Solved.of("sneddon.conf", 2, "material.length=0.08", "model.thickness=2", "time={end=0.02,step=0.002}");

        Readings last = plate.readings().get(9);
        assertThat(2 * last.crackVolume()).isCloseTo(0.02, withinPercentage(1e-6));
        assertThat(last.loadFactor()).isCloseTo(Math.cbrt(2 * MODULUS * 1e-12 / (Math.PI * 0.01)), withinPercentage(4));
        assertThat(plate.imbalance()).isCloseTo(0, within(0.02));
    }

    @Test
    void thePressureInACrackThroughABarIsCarriedByItsEnds() {
        Solved bar = Solved.of(
                "sneddon.conf",
                2,
                GIVEN,
                SMALL_PRESSURE,
                "mesh.rectangle={size=[1,4],cells=[2,8]}",
                "material.length=0.1",
                "cracks=[{from=[0,2],to=[1,2]}]",
                "boundaries=[{on=top,displacement=[0,0]},{on=bottom,displacement=[0,0]}]");

        assertThat(bar.reaction(1)).isCloseTo(-1e-5, withinPercentage(0.5));
    }

    @Test
    void aPressureLeavesIntactMaterialItsStrength() {
        // AT1's strength is √(3 E Gc / 8ℓ) = 0.00433, and the bar is stretched to 98% of that.
        Solved bar = Solved.of(
                "sneddon.conf",
                1,
                GIVEN,
                "mesh.rectangle={size=[0.1,0.1],cells=[8,8]}",
                "cracks=[]",
                "model={crack=at1,irreversibility=constraint,griffith=false,plane=stress,crack-pressure=0.01}",
                "boundaries=[{on=right,displacement.x=4.24e-4},{on=left,displacement.x=0},{on=bottom,"
                        + "displacement.y=0}]");

        assertThat(bar.leastPhase()).isEqualTo(1);
    }
}
