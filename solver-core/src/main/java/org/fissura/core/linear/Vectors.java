package org.fissura.core.linear;

/** Operations on whole arrays of one rank. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** target += factor x. */
    public static void addScaled(double factor, double[] x, double[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * x[i];
        }
    }

    /** target = factor target + x. */
    static void scaleAndAdd(double factor, double[] target, double[] x) {
        for (int i = 0; i < target.length; i++) {
            target[i] = factor * target[i] + x[i];
        }
    }
}
