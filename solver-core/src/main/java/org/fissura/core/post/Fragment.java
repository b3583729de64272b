package org.fissura.core.post;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Point;
import org.fissura.core.mesh.select.ConnectedBodies;

/**
 * A piece of the body that the cracks have cut off from all others, or one rank's part of such a piece.
 *
 * @param id the lowest id of its nodes, which does not depend on the partitioning
 * @param volume an area in 2D, unless the body is axisymmetric
 * @param mass the volume again if the body has no density
 * @param moment the integral of the position, weighted as the mass is
 * @param soundest the largest φ in it
 */
public record Fragment(long id, double volume, double mass, Point moment, Point momentum, double soundest) {
    /** Material holds together where φ is above this. */
    private static final double SEPARATED = 0.1;

    /** A piece with no φ above this is a few nodes inside a crack. */
    private static final double DUST = 0.3;

    /**
     * This rank's parts of the pieces of the accepted state. A cell that is separated at all corners is in none. This
     * call is collective.
     */
    public static List<Fragment> findParts(Discretization space) {
        Mesh mesh = space.mesh();
        double[] phase = space.state().get(Field.PHASE);
        long[] ids = ConnectedBodies.ofNodes(mesh, node -> phase[node] > SEPARATED, space.communicator());
        Map<Long, Fragment> parts = new TreeMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int soundest = mesh.node(cell, 0);
            for (int corner = 1; corner < mesh.corners(); corner++) {
                soundest = phase[mesh.node(cell, corner)] > phase[soundest] ? mesh.node(cell, corner) : soundest;
            }
            if (phase[soundest] > SEPARATED) {
                parts.merge(ids[soundest], ofCell(space, cell, ids[soundest], phase[soundest]), Fragment::plus);
            }
        }
        return new ArrayList<>(parts.values());
    }

    /** Joins the parts of all ranks, and returns the pieces from the largest down. */
    public static List<Fragment> join(List<Fragment> parts) {
        Map<Long, Fragment> pieces = new TreeMap<>();
        parts.forEach(part -> pieces.merge(part.id, part, Fragment::plus));
        return pieces.values().stream()
                .filter(piece -> piece.soundest > DUST)
                .sorted(Comparator.comparingDouble(Fragment::volume).reversed())
                .toList();
    }

    /** The centre of mass. */
    public Point centre() {
        return moment.times(1 / mass);
    }

    /** The velocity of the centre of mass. */
    public Point velocity() {
        return momentum.times(1 / mass);
    }

    private Fragment plus(Fragment other) {
        return new Fragment(
                id,
                volume + other.volume,
                mass + other.mass,
                moment.plus(other.moment),
                momentum.plus(other.momentum),
                Math.max(soundest, other.soundest));
    }

    private static Fragment ofCell(Discretization space, int cell, long id, double soundest) {
        Mesh mesh = space.mesh();
        double volume = space.cells().volume(cell);
        double mass = volume
                * (space.problem().material().density() > 0
                        ? space.materials().density().at(cell)
                        : 1);
        double[] momentum = new double[3];
        for (int k = 0; space.state().has(Field.VELOCITY) && k < mesh.corners() * mesh.dimension(); k++) {
            int axis = k % mesh.dimension();
            momentum[axis] += mass
                    / mesh.corners()
                    * space.state()
                            .get(Field.VELOCITY)[mesh.node(cell, k / mesh.dimension()) * mesh.dimension() + axis];
        }
        Point centroid = Point.at(mesh.centroid(cell, mesh.allCorners(), new double[3]), 0);
        return new Fragment(id, volume, mass, centroid.times(mass), Point.at(momentum, 0), soundest);
    }
}
