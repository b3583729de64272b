package org.fissura.core.check.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.fem.DirichletConditions;
import org.fissura.core.fem.RigidBoundary;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.RigidBodyModes;
import org.fissura.core.mesh.select.ConnectedBodies;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Problem;
import org.fissura.core.parallel.Communicator;
import org.fissura.core.text.Numbers;

/**
 * Finds a body whose Dirichlet conditions leave a rigid-body mode free. Without inertia, its stiffness matrix is
 * singular.
 */
public final class RigidBodyModeCheck {
    /** A mode is free if its pivot is below this fraction of the trace of the Gram matrix. */
    private static final double SINGULAR_PIVOT = 1e-13;

    private final int dimension;
    private final int modes;
    private final boolean axisymmetric;

    /**
     * For each body, one of its points and then the Gram matrix Σ m mᵀ. The sum is over the constrained degrees of
     * freedom, and m holds the value of each rigid-body mode there.
     */
    private final Map<Long, double[]> bodies = new TreeMap<>();

    private RigidBodyModeCheck(int dimension, boolean axisymmetric) {
        this.axisymmetric = axisymmetric;
        this.dimension = dimension;
        this.modes = RigidBodyModes.count(dimension);
    }

    /** This call is collective. Only the first rank reports the errors. */
    public static void find(
            Problem problem,
            Mesh mesh,
            DirichletConditions dirichlet,
            Communicator communicator,
            Diagnostics diagnostics) {
        RigidBodyModeCheck search =
                new RigidBodyModeCheck(mesh.dimension(), problem.model().axisymmetric());
        search.addOwn(
                mesh,
                ConnectedBodies.ofNodes(mesh, communicator),
                dirichlet,
                problem.mesh().bounds());
        if (communicator.rank() > 0) {
            search.send(communicator);
            return;
        }
        for (int rank = 1; rank < communicator.size(); rank++) {
            search.receive(rank, communicator);
        }
        String staticSolve = problem.conditions().equilibrium() ? "initial.equilibrium" : "a quasi-static run";
        for (double[] body : search.bodies.values()) {
            List<String> free = search.describeFree(body);
            if (!free.isEmpty()) {
                diagnostics.error(
                        "boundaries",
                        "leave the body"
                                + (search.bodies.size() > 1 ? " at " + Numbers.point(body, mesh.dimension()) : "")
                                + " free to " + String.join(" and to ", free)
                                + ", which " + staticSolve + " cannot solve;"
                                + " prescribe more displacement components, if only at"
                                + " single nodes, as in { at = " + Numbers.point(body, mesh.dimension())
                                + ", displacement." + (search.axisymmetric ? "y" : "x") + " = 0 }");
            }
        }
    }

    private void addOwn(Mesh mesh, long[] bodyOfNode, DirichletConditions dirichlet, Bounds bounds) {
        BitSet constrained = dirichlet.prescribedDofs();
        double[] offset = new double[3];
        for (int node = 0; node < bodyOfNode.length; node++) {
            double[] body = body(bodyOfNode[node]);
            if (mesh.nodeIds()[node] == bodyOfNode[node]) {
                mesh.position(node, body);
            }
            mesh.position(node, offset);
            for (RigidBoundary rigid : dirichlet.rigidBoundaries()) {
                // A rigid boundary is free to turn, and so holds the body only at its centroid.
                if (rigid.nodes().get(node)) {
                    rigid.centroid().store(offset, 0);
                }
            }
            for (int axis = 0; axis < dimension; axis++) {
                offset[axis] = (offset[axis] - bounds.low(axis)) / bounds.longestSide();
            }
            for (int axis = 0; axis < dimension; axis++) {
                for (int k = 0; k < modes * modes && constrained.get(node * dimension + axis); k++) {
                    body[3 + k] += RigidBodyModes.displacement(dimension, k / modes, axis, offset)
                            * RigidBodyModes.displacement(dimension, k % modes, axis, offset);
                }
            }
        }
    }

    private double[] body(long bodyId) {
        return bodies.computeIfAbsent(bodyId, unused -> {
            double[] body = new double[3 + modes * modes];
            Arrays.fill(body, 0, 3, Double.NEGATIVE_INFINITY);
            return body;
        });
    }

    private void send(Communicator communicator) {
        communicator.send(0, bodies.keySet().stream().mapToLong(Long::longValue).toArray());
        communicator.send(
                0, bodies.values().stream().flatMapToDouble(Arrays::stream).toArray());
        communicator.flush();
    }

    private void receive(int rank, Communicator communicator) {
        long[] bodyIds = communicator.receiveLongs(rank);
        double[] values = communicator.receiveDoubles(rank);
        int at = 0;
        for (long bodyId : bodyIds) {
            double[] body = body(bodyId);
            for (int k = 0; k < body.length; k++, at++) {
                body[k] = k < 3 ? Math.max(body[k], values[at]) : body[k] + values[at];
            }
        }
    }

    /**
     * Names the free modes. In a Gaussian elimination with the translations first, a mode is free if the earlier modes
     * can cancel it at all constrained degrees of freedom.
     */
    private List<String> describeFree(double[] body) {
        double[] gram = Arrays.copyOfRange(body, 3, body.length);
        double trace =
                IntStream.range(0, modes).mapToDouble(k -> gram[k * modes + k]).sum();
        if (axisymmetric) {
            // The hoop strain resists every other motion of a ring.
            return gram[modes + 1] > 0 ? List.of() : List.of("move along y");
        }
        List<String> free = new ArrayList<>();
        for (int k = 0; k < modes; k++) {
            double pivot = gram[k * modes + k];
            if (pivot <= SINGULAR_PIVOT * trace) {
                free.add(k < dimension ? "move along " + Conditions.axisName(k) : "rotate");
                continue;
            }
            for (int row = k + 1; row < modes; row++) {
                for (int column = k + 1; column < modes; column++) {
                    gram[row * modes + column] -= gram[row * modes + k] * gram[k * modes + column] / pivot;
                }
            }
        }
        return free.stream().distinct().toList();
    }
}
