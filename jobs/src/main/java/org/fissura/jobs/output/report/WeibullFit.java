package org.fissura.jobs.output.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Weibull's distribution F = 1 − exp(−(x / scale)^modulus), fitted by maximum likelihood. The intervals are those of
 * Thoman, Bain and Antle (1969). The errors of the fit, in its own units, have distributions that depend on the size of
 * the sample alone. They are found by simulation, and so hold for small samples too.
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

    private static final Map<Integer, List<Point>> SIMULATED = new ConcurrentHashMap<>();

    /** A value, with its 95% confidence interval. */
    record Estimate(double value, double low, double high) {}

    private record Point(double modulus, double logScale) {
        double logQuantile(double reduced) {
            return logScale + reduced / modulus;
        }
    }

    /** Empty unless there are enough values, all above 0, and not all the same. */
    static Optional<WeibullFit> of(double[] values) {
        double[] logs = Arrays.stream(values).map(Math::log).sorted().toArray();
        if (logs.length < LEAST_VALUES
                || !Arrays.stream(logs).allMatch(Double::isFinite)
                || logs[logs.length - 1] - logs[0] < NO_SCATTER) {
            return Optional.empty();
        }
        Point best = likeliest(logs);
        int size = Math.min(logs.length, LARGEST_SIMULATED);
        List<Point> simulated = SIMULATED.computeIfAbsent(size, WeibullFit::simulate);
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

    /** Fits to samples of the distribution whose modulus and scale are 1. */
    private static List<Point> simulate(int size) {
        Random random = new Random(size);
        return Stream.generate(() -> likeliest(random.doubles(size)
                        .map(u -> Math.log(-Math.log1p(-u)))
                        .sorted()
                        .toArray()))
                .limit(SIMULATIONS)
                .toList();
    }

    /** Takes the logarithms of the values, in rising order. */
    private static Point likeliest(double[] logs) {
        double top = logs[logs.length - 1];
        double mean = Arrays.stream(logs).average().orElseThrow() - top;
        // The weighted mean lies between the plain one and 0, which brackets the inverse of the modulus.
        double inverse = new BrentSolver(-1e-9 * mean)
                .solve(
                        200,
                        trial -> {
                            double weights = 0;
                            double moment = 0;
                            for (double each : logs) {
                                double weight = Math.exp((each - top) / trial);
                                weights += weight;
                                moment += weight * (each - top);
                            }
                            return moment / weights - mean - trial;
                        },
                        -1e-6 * mean,
                        -mean);
        double power = Arrays.stream(logs)
                .map(each -> Math.exp((each - top) / inverse))
                .average()
                .orElseThrow();
        return new Point(1 / inverse, top + inverse * Math.log(power));
    }
}
