package org.fissura.jobs.output.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleStatisticsTest {
    private static final int TRIALS = 1000;

    @ParameterizedTest
    @ValueSource(ints = {6, 30, 400})
    void theIntervalsOfAWeibullFitHoldTheTruthNineteenTimesInTwenty(int size) {
        SplittableRandom random = new SplittableRandom(99);
        List<WeibullFit> fits = Stream.generate(() -> WeibullFit.of(random.doubles(size)
                                .map(u -> 3e8 * Math.pow(-Math.log(u), 1 / 12.0))
                                .toArray())
                        .orElseThrow())
                .limit(TRIALS)
                .toList();

        assertThat(covering(fits, WeibullFit::modulus, 12)).isBetween(925L, 975L);
        assertThat(covering(fits, WeibullFit::scale, 3e8)).isBetween(925L, 975L);
        assertThat(covering(fits, WeibullFit::onePercent, 3e8 * Math.pow(-Math.log(0.99), 1 / 12.0)))
                .isBetween(925L, 975L);
    }

    /** The lives of ball bearings by Lieblein and Zelen (1956), whose fit is known from textbooks. */
    @Test
    void fitsTheBallBearings() {
        WeibullFit fit = WeibullFit.of(new double[] {
                    17.88, 28.92, 33.00, 41.52, 42.12, 45.60, 48.48, 51.84, 51.96, 54.12, 55.56, 67.80, 68.64, 68.64,
                    68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.40
                })
                .orElseThrow();

        assertThat(fit.modulus().value()).isCloseTo(2.102, within(0.002));
        assertThat(fit.scale().value()).isCloseTo(81.88, within(0.02));
    }

    @Test
    void thereIsNoFitToTooFewOrEqualOrNegativeValues() {
        assertThat(WeibullFit.of(new double[] {1, 2, 3, 4})).isEmpty();
        assertThat(WeibullFit.of(new double[] {2, 2, 2, 2, 2})).isEmpty();
        assertThat(WeibullFit.of(new double[] {0, 1, 2, 3, 4})).isEmpty();
        assertThat(WeibullFit.of(new double[] {-1, 1, 2, 3, 4})).isEmpty();
        assertThat(WeibullFit.of(new double[] {2, 2, 2, 2, 3})).isPresent();
    }

    @Test
    void casesThatDidNotFailCountAsLowerBounds() {
        SplittableRandom random = new SplittableRandom(8);
        List<WeibullFit> fits = Stream.generate(() -> {
                    double[] all = random.doubles(60)
                            .map(u -> 3 * Math.pow(-Math.log1p(-u), 0.1))
                            .toArray();
                    return WeibullFit.of(
                                    Arrays.stream(all).filter(x -> x < 2.85).toArray(),
                                    Arrays.stream(all)
                                            .filter(x -> x >= 2.85)
                                            .map(x -> 2.85)
                                            .toArray())
                            .orElseThrow();
                })
                .limit(200)
                .toList();

        assertThat(fits.stream()
                        .mapToDouble(fit -> fit.modulus().value())
                        .average()
                        .orElseThrow())
                .isBetween(9.7, 10.7);
        assertThat(fits.stream()
                        .filter(fit -> fit.modulus().low() < 10 && fit.modulus().high() > 10))
                .hasSizeBetween(180, 198);
        assertThat(fits.stream()
                        .filter(fit -> fit.scale().low() < 3 && fit.scale().high() > 3))
                .hasSizeBetween(180, 198);
    }

    @Test
    void keysAreRankedByTheVarianceThatTheyExplain() {
        SplittableRandom random = new SplittableRandom(5);
        Map<String, double[]> keys = new TreeMap<>();
        Stream.of("falls", "idle", "turns", "two")
                .forEach(name -> keys.put(name, random.doubles(3000, -1, 1).toArray()));
        keys.put("two", Arrays.stream(keys.get("two")).map(Math::signum).toArray());
        double[] outcome = IntStream.range(0, 3000)
                .mapToDouble(k -> -3 * keys.get("falls")[k]
                        + Math.sqrt(22.5) * Math.pow(keys.get("turns")[k], 2)
                        + keys.get("two")[k]
                        + 2 * random.nextGaussian())
                .toArray();

        Influences found = Influences.of(keys, outcome).orElseThrow();

        assertThat(found.ranked())
                .extracting(Influences.Influence::key)
                .containsExactly("falls", "turns", "two", "idle");
        assertThat(found.ranked().subList(0, 3))
                .extracting(Influences.Influence::trend)
                .containsExactly(-1, 0, 1);
        assertThat(found.ranked().stream()
                        .mapToDouble(Influences.Influence::fraction)
                        .toArray())
                .containsExactly(new double[] {0.3, 0.2, 0.1, 0}, within(0.03));
        assertThat(found.unexplained()).isCloseTo(0.4, within(0.03));
        assertThat(Influences.of(keys, new double[3000])).isEmpty();
    }

    private static long covering(
            List<WeibullFit> fits, Function<WeibullFit, WeibullFit.Estimate> estimate, double truth) {
        return fits.stream()
                .map(estimate)
                .filter(each -> each.low() <= truth && truth <= each.high())
                .count();
    }
}
