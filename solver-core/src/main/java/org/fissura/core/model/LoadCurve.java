package org.fissura.core.model;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.Point;

/**
 * How a load or a prescribed motion varies with time at one point.
 *
 * @param key the case key that gives it
 * @param velocity whether the formula is a prescribed velocity
 * @param times the sample times, in increasing order
 * @param largest the formula's largest absolute value, over all sample points and times
 */
public record LoadCurve(String key, Formula formula, boolean velocity, Point point, DoubleList times, double largest) {
    private static final int SAMPLES = 4096;
    private static final int POINTS_PER_AXIS = 3;

    /** The curves of all time-dependent loads and motions. One that depends on position is sampled on a grid. */
    public static List<LoadCurve> of(Problem problem) {
        List<LoadCurve> curves = new ArrayList<>();
        List<Boundary> boundaries = problem.conditions().boundaries();
        for (int b = 0; b < boundaries.size(); b++) {
            String key = Conditions.boundaryKey(b);
            boundaries.get(b).loads().forEach(load -> curves.addAll(sample(problem, key, load, false)));
            for (Boundary.Motion motion : boundaries.get(b).motions()) {
                curves.addAll(sample(problem, key, motion.value(), motion.velocity()));
            }
        }
        problem.conditions().gravity().forEach(load -> curves.addAll(sample(problem, "model.gravity", load, false)));
        Stream.ofNullable(problem.effects().crackPressure())
                .forEach(load -> curves.addAll(sample(problem, "model.crack-pressure", load, false)));
        Heat heat = problem.effects().heat();
        if (heat != null && !heat.conducted()) {
            curves.addAll(sample(problem, heat.key(), new Excess(heat.given(), heat.reference()), false));
        }
        for (int b = 0; heat != null && b < boundaries.size(); b++) {
            for (Formula given : boundaries.get(b).heat().formulas().toList()) {
                curves.addAll(
                        sample(problem, Conditions.boundaryKey(b), new Excess(given, given.at(0, 0, 0, 0)), false));
            }
        }
        return curves;
    }

    /** A temperature acts through its changes, which may be small beside its value. */
    private record Excess(Formula formula, double base) implements Formula {
        @Override
        public double at(double x, double y, double z, double t) {
            return formula.at(x, y, z, t) - base;
        }

        @Override
        public boolean usesPosition() {
            return formula.usesPosition();
        }

        @Override
        public boolean usesTime() {
            return formula.usesTime();
        }

        @Override
        public List<Double> knots() {
            return formula.knots();
        }
    }

    public double at(double time) {
        return formula.at(point.x(), point.y(), point.z(), time);
    }

    /** The index of the first entry of {@link #times} that is not before this time. */
    public int indexFrom(double time) {
        int found = Collections.binarySearch(times, time);
        return found < 0 ? -found - 1 : found;
    }

    private static List<LoadCurve> sample(Problem problem, String key, Formula formula, boolean velocity) {
        if (!formula.usesTime()) {
            return List.of();
        }
        double[] times = TimeCalculus.sampleTimes(problem.time().end(), SAMPLES, List.of(formula));
        List<double[]> points = points(
                problem.mesh().bounds(), formula.usesPosition() ? problem.mesh().dimension() : 0);
        double largest = points.stream()
                .flatMapToDouble(point -> Arrays.stream(times).map(t -> Math.abs(formula.at(point, t))))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return points.stream()
                .map(point -> new LoadCurve(key, formula, velocity, Point.at(point, 0), DoubleList.of(times), largest))
                .toList();
    }

    private static List<double[]> points(Bounds bounds, int dimension) {
        List<double[]> points = new ArrayList<>();
        for (int index = 0; index < Math.pow(POINTS_PER_AXIS, dimension); index++) {
            double[] point = new double[3];
            for (int axis = 0, rest = index; axis < dimension; axis++, rest /= POINTS_PER_AXIS) {
                point[axis] = bounds.low(axis) + bounds.side(axis) * (rest % POINTS_PER_AXIS) / (POINTS_PER_AXIS - 1);
            }
            points.add(point);
        }
        return points;
    }
}
