package org.fissura.jobs.input.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fissura.core.model.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFieldTest {
    private static final int SAMPLES = 40_000;
    private static final double LENGTH = 2.5;

    @ParameterizedTest
    @CsvSource({"WEIBULL, 0.1, 2", "WEIBULL, 0.3, 3", "LOGNORMAL, 0.1, 3", "LOGNORMAL, 0.3, 2"})
    void oneFieldHasTheMeanTheVariationAndTheCorrelationThatWereAskedFor(
            RandomField.Distribution distribution, double variation, int dimension) {
        Formula field = field(distribution, variation, 7, dimension);
        SplittableRandom random = new SplittableRandom(1);
        double[][] values = new double[4][SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            double[] at = random.doubles(3, -2000, 2000).toArray();
            double angle = random.nextDouble(2 * Math.PI);
            for (int lag = 0; lag < 4; lag++) {
                double distance = LENGTH * lag * lag / 4;
                double across = distance * Math.sin(angle);
                values[lag][k] = field.at(
                                        at[0] + distance * Math.cos(angle),
                                        at[1] + (dimension == 2 ? across : 0),
                                        at[2] + across,
                                        0)
                                / 3
                        - 1;
            }
        }

        assertThat(Arrays.stream(values[0]).average().orElseThrow()).isCloseTo(0, within(0.015 * variation));
        assertThat(Math.sqrt(covariance(values[0], values[0]))).isCloseTo(variation, withinPercentage(1.5));
        for (int lag = 1; lag < 4; lag++) {
            assertThat(covariance(values[0], values[lag]) / covariance(values[0], values[0]))
                    .isCloseTo(Math.exp(-Math.pow(lag * lag / 4.0, 2)), within(0.025));
        }
    }

    @Test
    void theWeakTailIsWeibulls() {
        // A modulus of 10 has this variation, and the mean Γ(1.1) times the scale.
        Formula field = field(RandomField.Distribution.WEIBULL, 0.12031, 3, 2);
        double weak = 3 / 0.951351 * Math.pow(-Math.log1p(-0.002), 0.1);

        long count = IntStream.range(0, 400_000)
                .filter(k -> field.at(k % 1000 * 7.3, k / 1000 * 7.9, 0, 0) < weak)
                .count();

        assertThat(count).isBetween(720L, 880L);
    }

    @Test
    void neighbouringSeedsAreIndependent() {
        double[] values = LongStream.range(0, SAMPLES)
                .mapToDouble(seed ->
                        field(RandomField.Distribution.LOGNORMAL, 0.1, seed, 2).at(0, 0, 0, 0) / 3 - 1)
                .toArray();

        assertThat(Math.sqrt(covariance(values, values))).isCloseTo(0.1, withinPercentage(1.5));
        assertThat(covariance(values, Arrays.copyOfRange(values, 1, SAMPLES + 1)))
                .isCloseTo(0, within(1.5e-4));
    }

    /** A stored study names its fields by their seeds alone. */
    @Test
    void aSeedGivesTheSameFieldInEveryRelease() {
        assertThat(field(RandomField.Distribution.WEIBULL, 0.1, 1, 2).at(1, 2, 0, 0))
                .isCloseTo(2.8338836237846405, within(1e-12));
        assertThat(field(RandomField.Distribution.LOGNORMAL, 0.2, -5, 3).at(-1, 2, 30, 0))
                .isCloseTo(3.5017018231923394, within(1e-12));
    }

    private static Formula field(RandomField.Distribution distribution, double variation, long seed, int dimension) {
        return RandomField.of(distribution, new Formula.Constant(3), variation, LENGTH, seed, dimension);
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(k -> a[k] * b[k])
                .average()
                .orElseThrow();
    }
}
