package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Neumann and Dirichlet conditions on a selected part of the body.
 *
 * @param name names its reactions; entries of one name share their columns
 * @param traction empty, or for each axis the force per area, per length on edges in 3D, or on each single point
 * @param pressure pushes against the outward normal
 * @param force empty, or for each axis a total force for the body's whole thickness, which is spread evenly
 * @param rigid whether the selection moves as one body that is free to turn; the motions are then its centroid's
 */
public record Boundary(
        String name,
        Selection selection,
        List<Formula> traction,
        @Nullable Formula pressure,
        List<Motion> motions,
        List<Formula> force,
        boolean rigid,
        HeatCondition heat)
        implements Serializable {
    /**
     * A prescribed component.
     *
     * @param velocity whether the value is the velocity, and not the displacement
     */
    public record Motion(int axis, boolean velocity, Formula value) implements Serializable {}

    public Boundary {
        traction = List.copyOf(traction);
        motions = List.copyOf(motions);
        force = List.copyOf(force);
    }

    /** An insulated boundary that is not rigid and has no total force. */
    public Boundary(
            String name,
            Selection selection,
            List<Formula> traction,
            @Nullable Formula pressure,
            List<Motion> motions) {
        this(name, selection, traction, pressure, motions, List.of(), false, HeatCondition.NONE);
    }

    /** Whether it constrains any degree of freedom. */
    public boolean constrains() {
        return rigid || !motions.isEmpty();
    }

    public boolean prescribes(int axis) {
        return motions.stream().anyMatch(motion -> motion.axis == axis);
    }

    /** Whether its total force has a component along an axis. */
    public boolean pushesAlong(int axis) {
        return axis < force.size() && !force.get(axis).isZero();
    }

    /** The components of the traction and of the total force, and the pressure. */
    public List<Formula> loads() {
        return Stream.of(traction.stream(), force.stream(), Stream.ofNullable(pressure))
                .flatMap(each -> each)
                .toList();
    }
}
