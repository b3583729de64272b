package org.fissura.jobs.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.study.definition.SearchSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search, on curves that are formulas: y = a t exp(−t / b), with a from 1 to 5 and b from 0.1 to 1. */
class SearchTest {
    private static final List<String> KEYS = List.of("a", "b");
    private static final int POINTS = 50;

    private final List<Integer> batches = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"0, 0.005", "0.02, 0.05"})
    void findsTwoValuesInAtMostEightyRuns(double noise, double allowed) {
        SplittableRandom random = new SplittableRandom(3);
        int covered = 0;
        for (int trial = 0; trial < 100; trial++) {
            List<Double> truth = random.doubles(2, 0.1, 0.9).boxed().toList();
            double[] clean = curve(truth);
            double peak = Arrays.stream(clean).max().orElseThrow();
            double[] data = Arrays.stream(clean)
                    .map(y -> y + noise * peak * random.nextGaussian())
                    .toArray();

            Search search = run(2, data, point -> Optional.of(curve(point)));

            assertThat(search.converged()).isTrue();
            assertThat(batches.stream().mapToInt(Integer::intValue).sum()).isLessThanOrEqualTo(80);
            List<Double> best = search.best().orElseThrow();
            assertThat((1 + 4 * best.get(0)) / (1 + 4 * truth.get(0))).isCloseTo(1, within(allowed));
            assertThat((0.1 + 0.9 * best.get(1)) / (0.1 + 0.9 * truth.get(1))).isCloseTo(1, within(allowed));
            assertThat(doubts(search)).containsOnly("");
            covered += Math.abs(best.get(0) - truth.get(0))
                            <= search.uncertainties().orElseThrow().get(0).halfWidth()
                    ? 1
                    : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(92);
    }

    @Test
    void goesRoundCasesThatFail() {
        Search search = run(
                2,
                curve(List.of(0.6, 0.3)),
                point -> point.get(0) > 0.61 || point.get(1) > 0.7 ? Optional.empty() : Optional.of(curve(point)));

        assertThat(search.best().orElseThrow().get(0)).isCloseTo(0.6, within(0.005));
    }

    @Test
    void endsAtOnceIfEveryCaseFails() {
        assertThat(run(2, curve(List.of(0.6, 0.3)), point -> Optional.empty()).best())
                .isEmpty();
        assertThat(batches).containsExactly(12);
    }

    @Test
    void saysWhyAValueIsNotDetermined() {
        double[] data = curve(List.of(0.5, 0.5));

        assertThat(doubts(run(2, data, point -> Optional.of(curve(List.of(point.get(0), 0.5))))))
                .containsExactly("", "within its range it changes the curve less than the curve misses the data");
        assertThat(doubts(run(2, data, point -> Optional.of(curve(List.of((point.get(0) + point.get(1)) / 2, 0.5))))))
                .allMatch(doubt -> doubt.contains("can make up for it"));
        assertThat(doubts(run(2, curve(List.of(0.5, 1.05)), point -> Optional.of(curve(point))))
                        .get(1))
                .contains("at the end of its range");
        assertThat(doubts(run(2, curve(List.of(2.0, 0.5)), point -> Optional.of(curve(point))))
                        .get(0))
                .contains("widen the range");
    }

    @Test
    void theBatchesFillALargeCluster() {
        Search search = run(64, curve(List.of(0.6, 0.3)), point -> Optional.of(curve(point)));

        assertThat(batches.subList(0, 3)).allMatch(size -> size >= 45 && size <= 64);
        assertThat(search.best().orElseThrow().get(0)).isCloseTo(0.6, within(0.002));
    }

    @Test
    void aCurveIsReadAtItsFirstPassageAndHeldBeyondItsEnd() {
        ComputedCurve curve =
                ComputedCurve.of(List.of(1.0, 2.5, 9.0, 0.0), new double[] {0, 2, 1, 3}, new double[] {0, 10, 4, 0});

        assertThat(curve.ys()).containsExactly(5.0, 1.0, 0.0, 0.0);
        assertThat(curve.coverage()).isEqualTo(0.75);
    }

    private Search run(int width, double[] data, Function<List<Double>, Optional<double[]>> model) {
        SplittableRandom random = new SplittableRandom(1);
        double peak = Arrays.stream(data).max().orElseThrow();
        Search search = new Search(
                2,
                OptionalInt.empty(),
                SearchSize.of(2, OptionalInt.empty(), width),
                count -> Stream.generate(() -> random.doubles(2).boxed().toList())
                        .limit(count)
                        .toList());
        batches.clear();
        for (List<List<Double>> batch = search.nextBatch(); !batch.isEmpty(); batch = search.nextBatch()) {
            batches.add(batch.size());
            batch.forEach(point -> search.record(
                    point,
                    model.apply(point)
                            .map(ys -> IntStream.range(0, POINTS)
                                    .mapToDouble(k -> (ys[k] - data[k]) / peak)
                                    .toArray())));
        }
        return search;
    }

    private static List<String> doubts(Search search) {
        return search.uncertainties().orElseThrow().stream()
                .map(each -> each.doubt(KEYS).orElse(""))
                .toList();
    }

    private static double[] curve(List<Double> point) {
        return IntStream.range(0, POINTS)
                .mapToDouble(k -> 2.0 * k / POINTS)
                .map(t -> (1 + 4 * point.get(0)) * t * Math.exp(-t / (0.1 + 0.9 * point.get(1))))
                .toArray();
    }
}
