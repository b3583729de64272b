package org.fissura.core.material;

import java.util.List;
import java.util.stream.IntStream;

/** The directions of a material's three axes. They are two given vectors and their cross product, turned about z. */
public final class MaterialAxes {
    /** In degrees, counter-clockwise. */
    public static final Parameter ANGLE = new Parameter("angle", Range.ANY, 0);

    /** The components of the first axis, and then of the second. Both have unit length, and are at right angles. */
    public static final List<Parameter> VECTORS = IntStream.range(0, 6)
            .mapToObj(k -> new Parameter("axes." + k / 3 + "." + k % 3, Range.ANY, k % 4 == 0 ? 1 : 0))
            .toList();

    private MaterialAxes() {}

    /** The three components of each axis in turn. */
    public static double[] of(MaterialPoint material) {
        double angle = Math.toRadians(material.get(ANGLE));
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        double[] axes = new double[9];
        for (int first = 0; first < 6; first += 3) {
            double x = material.get(VECTORS.get(first));
            double y = material.get(VECTORS.get(first + 1));
            axes[first] = cosine * x - sine * y;
            axes[first + 1] = sine * x + cosine * y;
            axes[first + 2] = material.get(VECTORS.get(first + 2));
        }
        for (int k = 0; k < 3; k++) {
            axes[6 + k] = axes[(k + 1) % 3] * axes[3 + (k + 2) % 3] - axes[(k + 2) % 3] * axes[3 + (k + 1) % 3];
        }
        return axes;
    }
}
