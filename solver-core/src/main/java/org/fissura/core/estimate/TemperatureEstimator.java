package org.fissura.core.estimate;

import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Heat;
import org.fissura.core.parallel.InterfaceExchange;

/**
 * Estimates how far a temperature strays from a straight line within each cell. It compares the cell's gradient with
 * the mean gradient at its corners, as {@link StrainRecovery} does for the strain. The means are weighted by the
 * conductivity, so that a jump across an insulating crack does not count.
 */
public final class TemperatureEstimator {
    /** A range of temperatures below this fraction of their size is round-off. */
    private static final double NOISE = 1e-6;

    private TemperatureEstimator() {}

    /** The change of temperature to which errors are relative. This call is collective. */
    public static double span(Discretization space, Heat heat, double[] temperature) {
        double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double value : temperature) {
            extremes[0] = Math.max(extremes[0], value);
            extremes[1] = Math.max(extremes[1], -value);
        }
        space.communicator().allReduceMax(extremes);
        double least = Math.max(Double.MIN_NORMAL, NOISE * Math.max(extremes[0], extremes[1]));
        return Math.max(Math.max(least, heat.span()), extremes[0] + extremes[1]);
    }

    /** Each cell's error, as a temperature. This call is collective. */
    public static double[] errors(Discretization space, Heat heat, double[] temperature) {
        Mesh mesh = space.mesh();
        Assembler cells = space.cells();
        int dimension = mesh.dimension();
        int width = dimension + 1;
        double[] gradients = new double[dimension * cells.count()];
        double[] degradations = new double[cells.count()];
        double[] nodal = new double[width * mesh.nodeCount()];
        for (int cell = 0; cell < cells.count(); cell++) {
            degradations[cell] = heat.insulatingCracks()
                    ? cells.degradation(
                            cell,
                            space.materials().degradations(),
                            space.state().get(Field.PHASE))
                    : 1;
            for (int k = 0; k < mesh.corners() * dimension; k++) {
                gradients[dimension * cell + k % dimension] += temperature[mesh.node(cell, k / dimension)]
                        * cells.shapeGradient(cell, k / dimension, k % dimension);
            }
            double weight = degradations[cell] * cells.volume(cell);
            for (int k = 0; k < mesh.corners() * width; k++) {
                nodal[width * mesh.node(cell, k / width) + k % width] +=
                        k % width < dimension ? weight * gradients[dimension * cell + k % width] : weight;
            }
        }
        InterfaceExchange.ofNodes(space.communicator(), mesh.sharedNodes(), width)
                .complete(nodal);

        double[] errors = new double[cells.count()];
        double[] centroid = new double[3];
        for (int cell = 0; cell < errors.length; cell++) {
            mesh.centroid(cell, mesh.allCorners(), centroid);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                int node = mesh.node(cell, corner);
                double rise = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    rise += (nodal[width * node + axis] / nodal[width * node + dimension]
                                    - gradients[dimension * cell + axis])
                            * (mesh.coordinates()[dimension * node + axis] - centroid[axis]);
                }
                // For a parabola over a length h, the rise is h² T″ / 4, and the error h² T″ / 8.
                errors[cell] = Math.max(errors[cell], degradations[cell] * Math.abs(rise) / 2);
            }
        }
        return errors;
    }
}
