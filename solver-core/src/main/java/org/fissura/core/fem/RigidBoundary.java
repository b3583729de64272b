package org.fissura.core.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Point;
import org.fissura.core.mesh.RigidBodyModes;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.TagKind;
import org.fissura.core.parallel.Communicator;

/**
 * A boundary that moves as one body, like a pin in a hole or a platen. Its motion is a combination of the {@link
 * RigidBodyModes} about its centroid. A mode is free unless it is a translation that the case prescribes.
 */
public final class RigidBoundary {
    private final int entry;
    private final Boundary boundary;
    private final Mesh mesh;
    private final Communicator communicator;
    private final BitSet nodes;
    private final int[] owned;
    private final int modes;

    /** A ring can move as one body only along its axis. */
    private final boolean axisymmetric;

    private final Point centroid;

    /** Rotations are scaled by this length, which keeps their Gram matrix well conditioned in any units. */
    private final double radius;

    /** The pseudo-inverse of the modes' Gram matrix. A line of nodes has a rotation that moves none of them. */
    private final DMatrixRMaj inverseGram;

    /** This call is collective. */
    RigidBoundary(int entry, Boundary boundary, BitSet nodes, Assembler cells, Communicator communicator) {
        this.entry = entry;
        this.boundary = boundary;
        this.mesh = cells.mesh;
        this.communicator = communicator;
        this.nodes = nodes;
        this.axisymmetric = cells instanceof Rings;
        BitSet elsewhere = mesh.sharedNodes().ownedElsewhere(communicator.rank());
        owned = nodes.stream().filter(node -> !elsewhere.get(node)).toArray();
        modes = RigidBodyModes.count(mesh.dimension());
        centroid = findCentroid(cells);
        double[] farthest = {
            Arrays.stream(owned)
                    .mapToDouble(node -> Point.of(mesh, node).distance(centroid))
                    .max()
                    .orElse(0)
        };
        communicator.allReduceMax(farthest);
        radius = farthest[0] > 0 ? farthest[0] : 1;
        DMatrixRMaj gram = new DMatrixRMaj(modes, modes);
        for (int node : owned) {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                for (int k = 0; k < modes * modes; k++) {
                    gram.data[k] += shape(k / modes, node, axis) * shape(k % modes, node, axis);
                }
            }
        }
        communicator.allReduceSum(gram.data);
        inverseGram = new DMatrixRMaj(modes, modes);
        CommonOps_DDRM.pinv(gram, inverseGram);
    }

    /** Its index among the case's boundaries. */
    public int entry() {
        return entry;
    }

    public Boundary boundary() {
        return boundary;
    }

    public BitSet nodes() {
        return nodes;
    }

    public Point centroid() {
        return centroid;
    }

    public int[] freeModes() {
        return IntStream.range(0, modes)
                .filter(mode -> mode >= mesh.dimension() || !boundary.prescribes(mode))
                .filter(mode -> !axisymmetric || mode == 1)
                .toArray();
    }

    /** The amplitudes of the modes that fit a nodal vector best; first the translations. This call is collective. */
    public double[] fit(double[] vector) {
        DMatrixRMaj moments = new DMatrixRMaj(modes, 1);
        for (int node : owned) {
            for (int k = 0; k < modes * mesh.dimension(); k++) {
                moments.data[k % modes] +=
                        shape(k % modes, node, k / modes) * vector[node * mesh.dimension() + k / modes];
            }
        }
        communicator.allReduceSum(moments.data);
        return CommonOps_DDRM.mult(inverseGram, moments, null).data;
    }

    /** Adds a multiple of one mode to a nodal vector. */
    public void add(int mode, double amplitude, double[] vector) {
        nodes.stream().forEach(node -> {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                vector[node * mesh.dimension() + axis] += amplitude * shape(mode, node, axis);
            }
        });
    }

    /** Replaces a vector at these nodes by its free modes. This call is collective. */
    void keepFreeModes(double[] vector) {
        double[] amplitudes = fit(vector);
        nodes.stream().forEach(node -> Arrays.fill(vector, node * mesh.dimension(), (node + 1) * mesh.dimension(), 0));
        Arrays.stream(freeModes()).forEach(mode -> add(mode, amplitudes[mode], vector));
    }

    private double shape(int mode, int node, int axis) {
        return RigidBodyModes.displacement(
                mesh.dimension(),
                mode,
                axis,
                Point.of(mesh, node).minus(centroid).times(1 / radius).toArray());
    }

    /** The centroid of the tagged entities of the highest dimension, which refinement does not move. */
    private Point findCentroid(Assembler cells) {
        EntityTags tags = mesh.tags();
        // For each number of corners: the three moments, and then the measure.
        double[] sums = new double[4 * mesh.corners()];
        double[] point = new double[3];
        for (int tag = 0; tag < tags.count(); tag++) {
            if (tags.label(tag) == TagKind.DIRICHLET.label(entry)) {
                double measure = cells.measure(tags.cell(tag), tags.corners(tag));
                mesh.centroid(tags.cell(tag), tags.corners(tag), point);
                for (int k = 0; k < 4; k++) {
                    sums[4 * (Integer.bitCount(tags.corners(tag)) - 1) + k] += measure * (k < 3 ? point[k] : 1);
                }
            }
        }
        communicator.allReduceSum(sums);
        int at = sums.length - 4;
        while (at > 0 && sums[at + 3] == 0) {
            at -= 4;
        }
        return sums[at + 3] == 0 ? Point.ZERO : new Point(sums[at], sums[at + 1], sums[at + 2]).times(1 / sums[at + 3]);
    }
}
