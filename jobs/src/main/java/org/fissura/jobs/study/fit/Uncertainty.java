package org.fissura.jobs.study.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * How well the data determine one key of a fit, from the model's linearization at the best point.
 *
 * @param halfWidth of the 95% interval, as a fraction of the key's range
 * @param partner the key that it trades off against most, or −1 if it would be as uncertain with all others known
 * @param matters whether its range changes the curve by far more than the solver's error
 */
public record Uncertainty(double fraction, double halfWidth, int partner, boolean matters) {
    /** No curve is computed more accurately than this fraction of its largest value, however well it matches. */
    private static final double SOLVER_ERROR = 0.002;

    /** A key is determined if its interval covers no more than this fraction of its range. */
    private static final double WIDEST = 0.5;

    private static final double AT_END = 0.002;

    /** Keeps the normal equations solvable if a key has no effect. */
    private static final double RIDGE = 1e-12;

    /** The residuals are relative to the data's largest value. */
    static List<Uncertainty> of(List<Double> best, RealVector residuals, RealMatrix jacobian) {
        int points = residuals.getDimension();
        int keys = best.size();
        double squares = residuals.dotProduct(residuals);
        // Neighbouring residuals are alike where the model misses the curve's shape, and then count as fewer points.
        double lagged = residuals.getSubVector(0, points - 1).dotProduct(residuals.getSubVector(1, points - 1));
        double correlation = squares == 0 ? 0 : Math.max(0, lagged / squares);
        double independent = Math.max(1, (points - keys) * (1 - correlation) / (1 + correlation));
        double student = new TDistribution(Math.max(2, independent)).inverseCumulativeProbability(0.975);
        double spread = student * student * squares / independent + points * SOLVER_ERROR * SOLVER_ERROR;

        RealMatrix normal = jacobian.transposeMultiply(jacobian);
        normal = normal.add(MatrixUtils.createRealIdentityMatrix(keys).scalarMultiply(RIDGE * (1 + normal.getTrace())));
        RealMatrix inverse = MatrixUtils.inverse(normal);
        List<Uncertainty> all = new ArrayList<>();
        for (int k = 0; k < keys; k++) {
            int key = k;
            boolean determinedAlone = 2 * Math.sqrt(spread / normal.getEntry(key, key)) <= WIDEST;
            int partner = IntStream.range(0, keys)
                    .filter(other -> other != key && determinedAlone)
                    .boxed()
                    .max(Comparator.comparingDouble(other ->
                            Math.abs(inverse.getEntry(key, other)) / Math.sqrt(inverse.getEntry(other, other))))
                    .orElse(-1);
            all.add(new Uncertainty(
                    best.get(key),
                    Math.sqrt(spread * inverse.getEntry(key, key)),
                    partner,
                    normal.getEntry(key, key) > 100 * points * SOLVER_ERROR * SOLVER_ERROR));
        }
        return all;
    }

    /** Why the data do not determine the key, as the rest of a sentence; empty if they do. */
    public Optional<String> doubt(List<String> keys) {
        boolean wide = 2 * halfWidth > WIDEST;
        String tradeOff = wide && partner >= 0 ? "a change of " + keys.get(partner) + " can make up for it" : "";
        // A range that is too narrow leaves a misfit, which also widens the interval.
        if (Math.min(fraction, 1 - fraction) < AT_END && (matters || !wide)) {
            return Optional.of("the best value lies at the end of its range, so widen the range"
                    + (tradeOff.isEmpty() ? "" : "; it may also be that " + tradeOff));
        }
        return !wide
                ? Optional.empty()
                : Optional.of(
                        tradeOff.isEmpty()
                                ? "within its range it changes the curve less than the curve misses the data"
                                : tradeOff + "; fix one of the two, or fit another test");
    }
}
