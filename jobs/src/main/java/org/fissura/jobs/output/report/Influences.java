package org.fissura.jobs.output.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How much of an outcome's variance each varied key explains. The outcome is fitted by a sum of parabolas, one in the
 * rank of each key. Ranks make the result the same on a linear and a logarithmic range.
 *
 * @param unexplained the fraction that is left to the keys acting together, to sharper dependences and to chance
 */
record Influences(List<Influence> ranked, double unexplained) {

    /** {@code trend} is 1 if the outcome rises with the key, −1 if it falls, and 0 if it does both or neither. */
    record Influence(String key, double fraction, int trend) {}

    /** Empty if the cases are too few, or the outcome does not vary, or the keys do not vary independently. */
    static Optional<Influences> of(Map<String, double[]> keys, double[] outcome) {
        int count = outcome.length;
        List<String> names = List.copyOf(keys.keySet());
        double variance = count == 0 ? 0 : variance(new ArrayRealVector(outcome));
        if (count < 2 * names.size() + 4 || !(variance > 1e-20 * outcome[0] * outcome[0])) {
            return Optional.empty();
        }
        RealMatrix terms = MatrixUtils.createRealMatrix(count, 2 * names.size() + 1);
        terms.setColumnVector(2 * names.size(), new ArrayRealVector(count, 1));
        for (int k = 0; k < names.size(); k++) {
            RealVector ranks = ranks(Objects.requireNonNull(keys.get(names.get(k))));
            RealVector squares = ranks.ebeMultiply(ranks);
            terms.setColumnVector(2 * k, ranks);
            terms.setColumnVector(2 * k + 1, squares.mapSubtract(squares.getL1Norm() / count));
        }
        // A key with two values has no curvature, so the matrix may lack rank.
        SingularValueDecomposition parts = new SingularValueDecomposition(terms);
        RealVector weights = parts.getSolver().solve(new ArrayRealVector(outcome));
        double left = variance(terms.operate(weights).subtract(new ArrayRealVector(outcome)))
                * (count - 1)
                / (count - parts.getRank());
        double unexplained = Math.min(1, left / variance);
        List<RealVector> effects = IntStream.range(0, names.size())
                .mapToObj(k -> terms.getColumnVector(2 * k)
                        .combine(
                                weights.getEntry(2 * k), weights.getEntry(2 * k + 1), terms.getColumnVector(2 * k + 1)))
                .toList();
        double sum = effects.stream().mapToDouble(Influences::variance).sum();
        return !(sum > 0) || sum > 2 * variance
                ? Optional.empty()
                : Optional.of(new Influences(
                        IntStream.range(0, names.size())
                                .mapToObj(k -> new Influence(
                                        names.get(k),
                                        (1 - unexplained) * variance(effects.get(k)) / sum,
                                        Math.abs(weights.getEntry(2 * k)) > Math.abs(weights.getEntry(2 * k + 1))
                                                ? (int) Math.signum(weights.getEntry(2 * k))
                                                : 0))
                                .sorted(Comparator.comparingDouble(Influence::fraction)
                                        .reversed())
                                .toList(),
                        unexplained));
    }

    /** From −1 to 1. Equal values share the mean of their ranks. */
    private static RealVector ranks(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        Map<Double, Double> rankOf = IntStream.range(0, sorted.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        rank -> sorted[rank],
                        Collectors.averagingDouble(rank -> (2.0 * rank + 1) / sorted.length - 1)));
        return new ArrayRealVector(Arrays.stream(values)
                .map(value -> Objects.requireNonNull(rankOf.get(value)))
                .toArray());
    }

    private static double variance(RealVector values) {
        RealVector centred =
                values.mapSubtract(Arrays.stream(values.toArray()).average().orElseThrow());
        return centred.dotProduct(centred) / values.getDimension();
    }
}
