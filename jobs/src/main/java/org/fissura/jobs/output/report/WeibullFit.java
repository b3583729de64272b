package org.fissura.jobs.output.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Weibull's distribution F = 1 − exp(−(x / scale)^modulus), fitted by maximum likelihood. The intervals are those of
 * Thoman, Bain and Antle (1969). The errors of the fit, in its own units, have distributions that depend on the size of
 * the sample alone. They are found by simulation, and so hold for small samples too. Cases that did not fail
 * count as censored values, and the intervals are then approximate.
 *
 * @param onePercent the value below which one case in a hundred lies
 */
record WeibullFit(Estimate modulus, Estimate scale, Estimate onePercent) {
    static final int LEAST_VALUES = 5;

    private static final int SIMULATIONS = 2000;

    /** The errors of a larger sample are those of this size, scaled by the root of the sizes' ratio. */
    private static final int LARGEST_SIMULATED = 100;

    /** ln(−ln(1 − F)) for F = 1%. */
    private static final double ONE_PERCENT = StrictMath.log(-StrictMath.log1p(-0.01));

    /** Values that differ by less than this fraction differ by round-off. */
    private static final double NO_SCATTER = 1e-9;

    private static final Map<Size, List<Point>> SIMULATED = new ConcurrentHashMap<>();

    /** A value, with its 95% confidence interval. */
    record Estimate(double value, double low, double high) {}

    private record Point(double modulus, double logScale) {
        double logQuantile(double reduced) {
            return logScale + reduced / modulus;
        }
    }

    /** A simulated sample, of which the weakest have failed. */
    private record Size(int failed, int survived) {}

    /**
     * Empty unless enough cases have failed, at values that are above 0 and not all the same.
     *
     * @param survived the values that the other cases bore without failing
     */
    static Optional<WeibullFit> of(double[] failed, double... survived) {
        double[] logs = Arrays.stream(failed).map(Math::log).sorted().toArray();
        if (logs.length < LEAST_VALUES
                || !Arrays.stream(logs).allMatch(Double::isFinite)
                || logs[logs.length - 1] - logs[0] < NO_SCATTER) {
            return Optional.empty();
        }
        double[] bounds =
                Arrays.stream(survived).map(Math::log).filter(Double::isFinite).toArray();
        Point best = likeliest(logs, bounds, 1);
        int size = Math.min(logs.length, LARGEST_SIMULATED);
        List<Point> simulated =
                SIMULATED.computeIfAbsent(new Size(size, bounds.length * size / logs.length), WeibullFit::simulate);
        double shrinkage = Math.sqrt((double) size / logs.length);
        DoubleFunction<Estimate> quantile = reduced -> estimate(
                best.logQuantile(reduced),
                shrinkage / best.modulus,
                simulated,
                point -> point.modulus * (point.logQuantile(reduced) - reduced));
        return Optional.of(new WeibullFit(
                estimate(Math.log(best.modulus), shrinkage, simulated, point -> Math.log(point.modulus)),
                quantile.apply(0),
                quantile.apply(ONE_PERCENT)));
    }

    private static Estimate estimate(
            double logarithm, double unit, List<Point> simulated, ToDoubleFunction<Point> error) {
        double[] errors = simulated.stream().mapToDouble(error).sorted().toArray();
        int tail = SIMULATIONS / 40;
        return new Estimate(
                Math.exp(logarithm),
                Math.exp(logarithm - unit * errors[SIMULATIONS - 1 - tail]),
                Math.exp(logarithm - unit * errors[tail]));
    }

    /** Fits to samples of the distribution whose modulus and scale are 1, each tested until its last failure. */
    private static List<Point> simulate(Size size) {
        Random random = new Random(size.failed);
        return Stream.generate(() -> {
                    // The gaps between the ordered values of an exponential sample are exponential too.
                    double[] logs = new double[size.failed];
                    double value = 0;
                    for (int k = 0; k < logs.length; k++) {
                        value -= Math.log1p(-random.nextDouble()) / (size.failed + size.survived - k);
                        logs[k] = Math.log(value);
                    }
                    return likeliest(logs, new double[] {Math.log(value)}, size.survived);
                })
                .limit(SIMULATIONS)
                .toList();
    }

    /** Takes the logarithms of the values. Each of {@code survived} stands for {@code repeats} cases. */
    private static Point likeliest(double[] failed, double[] survived, int repeats) {
        double[] logs = DoubleStream.concat(Arrays.stream(failed), Arrays.stream(survived))
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double mean = Arrays.stream(failed).average().orElseThrow() - top;
        DoubleFunction<double[]> sums = inverse -> {
            double weights = 0;
            double moment = 0;
            for (int k = 0; k < logs.length; k++) {
                double weight = (k < failed.length ? 1 : repeats) * Math.exp((logs[k] - top) / inverse);
                weights += weight;
                moment += weight * (logs[k] - top);
            }
            return new double[] {weights, moment};
        };
        // The weighted mean is at most 0, and tends to 0 with the inverse of the modulus, which brackets that inverse.
        double inverse = new BrentSolver(-1e-9 * mean)
                .solve(
                        200,
                        trial -> {
                            double[] found = sums.apply(trial);
                            return found[1] / found[0] - mean - trial;
                        },
                        -1e-6 * mean,
                        -mean);
        return new Point(1 / inverse, top + inverse * Math.log(sums.apply(inverse)[0] / failed.length));
    }
}
