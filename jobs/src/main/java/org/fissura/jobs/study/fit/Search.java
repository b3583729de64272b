package org.fissura.jobs.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.study.definition.SearchSize;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Chooses the points of a fit, in batches. It samples the ranges, and then descends from the best samples by the method
 * of Levenberg and Marquardt, with central differences. A point is a fraction of each key's range.
 *
 * <p>It keeps no state but the residuals of the points that have been run. For each batch, every descent starts again
 * from its beginning, and goes as far as those residuals reach. So the descents share their batches without threads,
 * and a resumed fit retraces its steps.
 */
public final class Search {
    /** The step of the differences. A much shorter one would measure the noise of an adaptive mesh. */
    private static final double STEP = 0.02;

    /** The residual of a point whose case has failed. The residuals of others are of order 1 at most. */
    private static final double FAILED = 1e6;

    /** The optimizer's tolerance is relative to the point, so its coordinates are the fractions plus 1. */
    private static final LevenbergMarquardtOptimizer OPTIMIZER = new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.25)
            .withCostRelativeTolerance(1e-3)
            .withParameterRelativeTolerance(3e-4);

    private final int keys;
    private final int mostRuns;
    private final int descents;
    private final List<List<Double>> sample;

    /** Empty for a point whose case has failed. */
    private final Map<List<Double>, Optional<RealVector>> residuals = new LinkedHashMap<>();

    /** The points at which a descent has had its derivatives. */
    private final Set<List<Double>> centres = new LinkedHashSet<>();

    private boolean converged;

    /** Ends a descent that needs points which have not been run. */
    private static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** {@code sampler} gives a number of points that fill the ranges. */
    public Search(int keys, OptionalInt runs, SearchSize size, IntFunction<List<List<Double>>> sampler) {
        this.keys = keys;
        mostRuns = runs.orElse(SearchSize.defaultRuns(keys, size.width()));
        sample = sampler.apply(size.samples()).stream()
                .map(point -> point.stream().map(Search::rounded).toList())
                .toList();
        descents = size.descents();
    }

    public int mostRuns() {
        return mostRuns;
    }

    /** The points to run next. There are none once the search has ended. */
    public List<List<Double>> nextBatch() {
        if (residuals.isEmpty()) {
            return sample;
        }
        Set<List<Double>> batch = new LinkedHashSet<>();
        converged = true;
        for (List<Double> start : ranked(sample).limit(descents).toList()) {
            Set<List<Double>> needed = descend(start);
            converged &= needed.isEmpty();
            if (residuals.size() + batch.size() + needed.size() <= mostRuns) {
                batch.addAll(needed);
            }
        }
        return List.copyOf(batch);
    }

    /** {@code found} is empty if the case has failed. */
    public void record(List<Double> point, Optional<double[]> found) {
        residuals.put(point, found.map(ArrayRealVector::new));
    }

    /** Whether every descent has ended within the number of runs. */
    public boolean converged() {
        return converged;
    }

    /** The point with the least misfit; empty if every case has failed. */
    public Optional<List<Double>> best() {
        return ranked(residuals.keySet()).findFirst();
    }

    /** The root mean square of a point's residuals. */
    public double misfit(List<Double> point) {
        return residualsAt(point)
                .map(found -> found.getNorm() / Math.sqrt(found.getDimension()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** How well the data determine each key at the best point; empty if no descent has begun. */
    public Optional<List<Uncertainty>> uncertainties() {
        return ranked(centres)
                .findFirst()
                .map(centre -> Uncertainty.of(
                        best().orElseThrow(), residualsAt(best().orElseThrow()).orElseThrow(), jacobian(centre)));
    }

    private Stream<List<Double>> ranked(Collection<List<Double>> points) {
        return points.stream()
                .filter(point -> residualsAt(point).isPresent())
                .sorted(Comparator.comparingDouble(this::misfit));
    }

    /** Returns the points that the descent needs to go on; none if it has ended. */
    private Set<List<Double>> descend(List<Double> start) {
        Set<List<Double>> needed = new LinkedHashSet<>();
        int size = residualsAt(start).orElseThrow().getDimension();
        MultivariateJacobianFunction model = shifted -> {
            List<Double> centre = Arrays.stream(shifted.toArray())
                    .mapToObj(each -> rounded(each - 1))
                    .toList();
            if (residuals.containsKey(centre) && residualsAt(centre).isEmpty()) {
                return new Pair<>(new ArrayRealVector(size, FAILED), MatrixUtils.createRealMatrix(size, keys));
            }
            Stream.concat(
                            Stream.of(centre),
                            IntStream.range(0, 2 * keys).mapToObj(k -> beside(centre, k / 2, 2 * (k % 2) - 1)))
                    .filter(point -> !residuals.containsKey(point))
                    .forEach(needed::add);
            if (!needed.isEmpty()) {
                throw new Missing();
            }
            centres.add(centre);
            return new Pair<>(residualsAt(centre).orElseThrow().copy(), jacobian(centre));
        };
        try {
            OPTIMIZER.optimize(new LeastSquaresBuilder()
                    .model(model)
                    .target(new double[size])
                    .start(start.stream().mapToDouble(fraction -> fraction + 1).toArray())
                    .parameterValidator(shifted -> shifted.map(each -> Math.max(1, Math.min(2, each))))
                    .maxEvaluations(mostRuns)
                    .maxIterations(mostRuns)
                    .build());
        } catch (Missing | MathIllegalStateException ended) {
            // The optimizer also throws if it can reduce the misfit no further.
            return needed;
        }
        return needed;
    }

    /** A difference is one-sided at the end of a range, and beside a case that has failed. */
    private RealMatrix jacobian(List<Double> centre) {
        RealMatrix jacobian =
                MatrixUtils.createRealMatrix(residualsAt(centre).orElseThrow().getDimension(), keys);
        for (int key = 0; key < keys; key++) {
            List<Double> low = residualsAt(beside(centre, key, -1)).isPresent() ? beside(centre, key, -1) : centre;
            List<Double> high = residualsAt(beside(centre, key, 1)).isPresent() ? beside(centre, key, 1) : centre;
            if (!low.equals(high)) {
                jacobian.setColumnVector(
                        key,
                        residualsAt(high)
                                .orElseThrow()
                                .subtract(residualsAt(low).orElseThrow())
                                .mapDivide(high.get(key) - low.get(key)));
            }
        }
        return jacobian;
    }

    private Optional<RealVector> residualsAt(List<Double> point) {
        return residuals.getOrDefault(point, Optional.empty());
    }

    private static List<Double> beside(List<Double> centre, int key, int side) {
        List<Double> point = new ArrayList<>(centre);
        point.set(key, rounded(centre.get(key) + side * STEP));
        return point;
    }

    /** Keeps round-off from making two points of one. */
    private static double rounded(double fraction) {
        return Math.rint(1e6 * Math.max(0, Math.min(1, fraction))) / 1e6;
    }
}
