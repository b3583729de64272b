package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;

/** A number that may depend on position and time. As a condition, it holds where it is above zero. */
public interface Formula extends Serializable {
    /** The value; NaN or infinite where it has none. z is zero in 2D. */
    double at(double x, double y, double z, double t);

    boolean usesPosition();

    boolean usesTime();

    /** The times at which the formula is known to have a kink, in increasing order. They are a table's rows. */
    default List<Double> knots() {
        return List.of();
    }

    /**
     * Switching functions of position, which are zero wherever this formula has a jump or a kink in space. Each is
     * smooth wherever the earlier ones keep their signs.
     */
    default List<Formula> switches() {
        return List.of();
    }

    /** The distance over which it changes everywhere, so that no cell may be larger; infinite unless it is random. */
    default double correlationLength() {
        return Double.POSITIVE_INFINITY;
    }

    /** The value at a point of three coordinates. */
    default double at(double[] point, double t) {
        return at(point[0], point[1], point[2], t);
    }

    default boolean isZero() {
        return !usesPosition() && !usesTime() && at(0, 0, 0, 0) == 0;
    }

    /** The same number everywhere and always. */
    record Constant(double value) implements Formula {
        @Override
        public double at(double x, double y, double z, double t) {
            return value;
        }

        @Override
        public boolean usesPosition() {
            return false;
        }

        @Override
        public boolean usesTime() {
            return false;
        }
    }
}
