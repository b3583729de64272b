package org.fissura.core.fem;

import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.StrengthModel;
import org.jspecify.annotations.Nullable;

/**
 * Tells from a cell's driving energy that the cell must be refined before it is damaged. That is so if the cell holds a
 * noticeable part of the energy that would break it, or if its stress nears a strength that the case gives.
 */
public final class EnergyTrigger {
    /** A cell is refined to the smallest size from this fraction of the strength. */
    private static final double NEAR_STRENGTH = 0.9;

    /**
     * The strain in a cohesive crack is proportional to 1/φ². So below this φ, the cells shrink in proportion to φ.
     */
    private static final double CORE_PHASE = 0.55;

    /** Above it, they may be this many times as large as the smallest, but no larger than a third of ℓ. */
    private static final double FLANK_FACTOR = 6.7;

    private final Discretization space;
    private final double[] phase;
    private final double threshold;
    private final CellValues toughness;
    private final @Nullable Strength strength;

    /**
     * @param onset the driving energy at which damage starts
     * @param energy the elastic energy σt² / 2E at the strength
     */
    private record Strength(StrengthModel model, CellValues onset, CellValues energy) {}

    public EnergyTrigger(Discretization space, Field phaseField) {
        this.space = space;
        phase = space.state().get(phaseField);
        CellMaterials materials = space.materials();
        threshold = space.problem().refinement().energyTrigger();
        toughness = materials.toughness();
        strength = space.problem().model().crack() instanceof StrengthModel model
                ? new Strength(
                        model,
                        toughness
                                .combine(materials.length(), (gc, length) -> gc / length)
                                .combine(
                                        materials.degradations().map(g -> model.onsetEnergy(1, 1, g)), (a, b) -> a * b),
                        materials
                                .get(Parameter.STRENGTH)
                                .combine(materials.get(Parameter.YOUNG), (s, e) -> s * s / (2 * e)))
                : null;
    }

    /** Whether a cell of this size passes a fraction of the trigger. A fraction below 1 refines ahead of the need. */
    public boolean fires(double fraction, int cell, double drivingEnergy, double size) {
        // Fatigue lowers the energy at which a cell is damaged.
        double energy = drivingEnergy / space.fatigueFactor(cell);
        double limit = fraction * threshold * toughness.at(cell);
        if (strength == null) {
            return energy * size > limit;
        }
        if (strength.model.concave() && sufficesOnFlank(fraction, cell, size)) {
            return false;
        }
        double ratio = strength.model.stressRatio(energy / strength.onset.at(cell));
        // With the sixth power, the fractions from 0.3 to 1 span the stresses from 0.74 to 0.9 of the strength.
        double cube = ratio * ratio * ratio / (NEAR_STRENGTH * NEAR_STRENGTH * NEAR_STRENGTH);
        return ratio * ratio * strength.energy.at(cell) * size > limit || cube * cube > fraction;
    }

    private boolean sufficesOnFlank(double fraction, int cell, double size) {
        double least = 1;
        for (int corner = 0; corner < space.mesh().corners(); corner++) {
            least = Math.min(least, phase[space.mesh().node(cell, corner)]);
        }
        double largest = Math.min(
                space.materials().length().at(cell) / 3,
                FLANK_FACTOR * space.problem().refinement().minSize());
        double margin = least * largest / (CORE_PHASE * size);
        return size <= largest && fraction * margin * margin * margin > 1;
    }
}
