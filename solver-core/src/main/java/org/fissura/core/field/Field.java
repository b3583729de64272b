package org.fissura.core.field;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of an array that a subdomain holds. Refinement, repartitioning, checkpoints and frames all follow
 * these declarations, and know no field by name. A run holds only the fields that its analysis and its law declare.
 */
public final class Field implements Serializable {
    private static final long serialVersionUID = 1;

    /** Starts the names of the fields that store a law's variables, so that none clashes with a field below. */
    public static final String VARIABLE_PREFIX = "law.";

    /** In place of a number of components: one for each axis of the mesh. */
    private static final int VECTOR = 0;

    /** Counts the constants below as they are made, which gives each the same slot in every JVM. */
    private static int constants;

    public static final Field DISPLACEMENT = onNodes("displacement", VECTOR, 0, Use.PLOTTED);
    public static final Field VELOCITY = onNodes("velocity", VECTOR, 0, Use.PLOTTED);
    public static final Field ACCELERATION = onNodes("acceleration", VECTOR, 0, Use.SAVED);

    /** The displacement one accepted step back. */
    public static final Field PREVIOUS_DISPLACEMENT = onNodes("previous_displacement", VECTOR, 0, Use.SAVED);

    /** The displacement two accepted steps back. */
    public static final Field EARLIER_DISPLACEMENT = onNodes("earlier_displacement", VECTOR, 0, Use.SAVED);

    /** The phase field φ: 1 where the body is intact, and 0 where it is broken. */
    public static final Field PHASE = onNodes("phase", 1, 1, Use.PLOTTED);

    public static final Field PHASE_RATE = onNodes("phase_rate", 1, 0, Use.SAVED);

    /** The damage 1 − φ that is due to the initial cracks alone. */
    public static final Field INITIAL_DAMAGE = onNodes("initial_damage", 1, 0, Use.SAVED);

    /** The history field H: the largest driving energy so far. */
    public static final Field HISTORY = onCells("history", Merge.MEAN);

    /** The estimate of the phase field's error at the last accepted step. */
    public static final Field ERROR = onCells("error", Merge.SUM);

    public static final Field TEMPERATURE = onNodes("temperature", 1, 0, Use.PLOTTED);

    /** The temperature at the end of the step that is being tried. */
    public static final Field TRIAL_TEMPERATURE = onNodes("trial_temperature", 1, 0, Use.WITHIN_STEP);

    /** The fatigue variable ᾱ. */
    public static final Field FATIGUE = onCells("fatigue", Merge.MEAN);

    /** The α = g(φ) ψ⁺ of the accepted state, whose rises ᾱ sums. */
    public static final Field FATIGUE_LOAD = new Field(constants++, "fatigue_load", true, 1, 0, Use.SAVED, Merge.MEAN);

    /** The displacement of the state whose matrix the preconditioner was built for. */
    public static final Field PRECONDITIONED_DISPLACEMENT =
            onNodes("preconditioned_displacement", VECTOR, 0, Use.SAVED);

    /** The phase field of that state. Its initial value, which no phase field has, means that there is none yet. */
    public static final Field PRECONDITIONED_PHASE = onNodes("preconditioned_phase", 1, -1, Use.SAVED);

    /** The phase field at the last adaptation of an explicit run's mesh, by which the cells' steps are chosen. */
    public static final Field SETTLED_PHASE = onNodes("settled_phase", 1, 1, Use.SAVED);

    /** The displacement at the end of the step that is being tried. */
    public static final Field TRIAL_DISPLACEMENT = onNodes("trial_displacement", VECTOR, 0, Use.WITHIN_STEP);

    /** The phase field at the end of the step that is being tried. */
    public static final Field TRIAL_PHASE = onNodes("trial_phase", 1, 0, Use.WITHIN_STEP);

    private final int slot;
    private final String name;
    private final boolean onCells;
    private final int components;
    private final double initial;
    private final Use use;
    private final Merge merge;

    /** Where the values of a field are stored. */
    public enum Use {
        /** The values are scratch data, and have no meaning between steps. */
        WITHIN_STEP,
        /** The values are saved in checkpoints. */
        SAVED,
        /** The values are saved in checkpoints and written to frames. */
        PLOTTED
    }

    /** The value that coarsening gives to a cell, from those of its two halves, whose volumes are equal. */
    public enum Merge {
        /** For a density, whose integral is then kept. */
        MEAN,
        /** For an error estimate, which at most doubles when two cells are merged. */
        SUM
    }

    private Field(int slot, String name, boolean onCells, int components, double initial, Use use, Merge merge) {
        this.slot = slot;
        this.name = name;
        this.onCells = onCells;
        this.components = components;
        this.initial = initial;
        this.use = use;
        this.merge = merge;
    }

    /**
     * A field that is linear in each cell. Refinement gives a midpoint the mean of its edge's ends, and coarsening
     * keeps the values of the nodes that remain.
     */
    private static Field onNodes(String name, int components, double initial, Use use) {
        return new Field(constants++, name, false, components, initial, use, Merge.MEAN);
    }

    /** A field that is constant in each cell. Refinement gives the children their parent's values. */
    private static Field onCells(String name, Merge merge) {
        return new Field(constants++, name, true, 1, 0, Use.PLOTTED, merge);
    }

    /** The field that stores the internal variable at this position among those of a law. */
    public static Field ofLaw(int position, String name, int components, double initial) {
        return new Field(
                constants + position, VARIABLE_PREFIX + name, true, components, initial, Use.PLOTTED, Merge.MEAN);
    }

    /** Its index among a subdomain's arrays, which no other field of the run has. Nothing stored depends on it. */
    public int slot() {
        return slot;
    }

    /** The name in checkpoints and frames, which is therefore part of those formats. */
    public String name() {
        return name;
    }

    public boolean onCells() {
        return onCells;
    }

    /** Whether it has a component for each axis, as the displacement and its rates do. */
    public boolean vector() {
        return components == VECTOR;
    }

    /** The number of values for each node or cell. */
    public int width(int dimension) {
        return vector() ? dimension : components;
    }

    public double initial() {
        return initial;
    }

    /** The same field with another initial value. */
    public Field startingAt(double value) {
        return new Field(slot, name, onCells, components, value, use, merge);
    }

    /** The value of a cell that coarsening has merged from two halves with these values. */
    public double merge(double first, double second) {
        return merge == Merge.SUM ? first + second : (first + second) / 2;
    }

    /** Whether the field stores an internal variable of the law. */
    public boolean isOfLaw() {
        return name.startsWith(VARIABLE_PREFIX);
    }

    public boolean saved() {
        return use != Use.WITHIN_STEP;
    }

    public boolean plotted() {
        return use == Use.PLOTTED;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field && name.equals(field.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
