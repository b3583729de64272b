package org.fissura.jobs.input.formula;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * A random function of position with a standard normal value at each point, and the correlation exp(−r² / L²). It is a
 * moving average of independent normal numbers on a lattice. Each of those is a hash of its lattice point and the seed,
 * so no array is stored, and every JVM gives the same bits. Stored studies rely on that, so it must never change.
 */
final class GaussianField {
    /** The spacing of the lattice, over L. It makes the correlation the same everywhere to within about 0.3%. */
    private static final double SPACING = 0.6;

    /** The lattice points that count, along each axis. The weight of the next ones is below 0.2%. */
    private static final int REACH = 6;

    private static final int TABLE_BITS = 12;
    private static final double[] NORMALS = normals();

    private GaussianField() {}

    /** {@code point} has the coordinates over L, one for each dimension. */
    static double at(long seed, double... point) {
        long[] first = new long[point.length];
        double[][] weights = new double[point.length][REACH];
        double variance = 1;
        for (int axis = 0; axis < point.length; axis++) {
            first[axis] = (long) Math.floor(point[axis] / SPACING) - REACH / 2 + 1;
            double squares = 0;
            for (int k = 0; k < REACH; k++) {
                double distance = (double) (first[axis] + k) * SPACING - point[axis];
                weights[axis][k] = StrictMath.exp(-2 * distance * distance);
                squares += weights[axis][k] * weights[axis][k];
            }
            variance *= squares;
        }
        return sum(mix(seed), 0, first, weights) / Math.sqrt(variance);
    }

    private static double sum(long hash, int axis, long[] first, double[][] weights) {
        if (axis == first.length) {
            return NORMALS[(int) (hash >>> (Long.SIZE - TABLE_BITS))];
        }
        double sum = 0;
        for (int k = 0; k < REACH; k++) {
            sum += weights[axis][k] * sum(mix(hash + first[axis] + k), axis + 1, first, weights);
        }
        return sum;
    }

    /** The constant keeps a seed of 0 from hashing to 0. */
    private static long mix(long value) {
        return HashCommon.murmurHash3(value + 0x9E3779B97F4A7C15L);
    }

    /** The quantiles of the normal distribution at equal steps of probability, scaled to a variance of exactly 1. */
    private static double[] normals() {
        int count = 1 << TABLE_BITS;
        double[] values = IntStream.range(0, count)
                .mapToDouble(k -> Erf.erfInv((2.0 * k + 1) / count - 1))
                .toArray();
        double squares = 0;
        for (double value : values) {
            squares += value * value;
        }
        double scale = Math.sqrt(count / squares);
        return Arrays.stream(values).map(value -> scale * value).toArray();
    }
}
