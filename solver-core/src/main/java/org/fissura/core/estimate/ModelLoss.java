package org.fissura.core.estimate;

import java.util.stream.IntStream;
import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.model.Model;

/**
 * The energy that a built-in model itself loses in a step, however short the step is: ∫ (released − driving) (−Δgₖ).
 * Hybrid stress releases all of ψ although ψ⁺ alone drives the crack, which is a loss. The history field H may drive
 * the crack with more than the current ψ⁺, which is a gain. The result is zero for a user's law with its own stress or
 * driving energy.
 */
final class ModelLoss {
    /** A cell is skipped if the sum of φ over its corners changes by less than this, as in most of the mesh. */
    private static final double NEGLIGIBLE = 1e-6;

    private ModelLoss() {}

    /** This rank's contribution, for the trial that the phase-field equation was last solved with. */
    static double of(Discretization space, PhaseEquation equation) {
        Model model = space.problem().model();
        boolean hybrid = model.degradesWholeStress();
        if (!model.law().builtIn() || (!hybrid && model.constrained())) {
            return 0;
        }
        Assembler cells = space.cells();
        BodyState start = BodyState.accepted(space.state());
        BodyState end = BodyState.trial(space.state(), 0);
        double[] history = space.state().get(Field.HISTORY);
        double[] tensile = model.constrained() || !hybrid ? meanTensileEnergies(space, start, end) : new double[0];
        double loss = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            if (Math.abs(cells.cornerSum(cell, start.phase()) - cells.cornerSum(cell, end.phase())) > NEGLIGIBLE) {
                double released = hybrid
                        ? (space.law().undamagedEnergy(cell, start)
                                        + space.law().undamagedEnergy(cell, end))
                                / 2
                        : tensile[cell];
                double driving =
                        model.constrained() ? tensile[cell] : (history[cell] + equation.trialHistory(cell)) / 2;
                double fall = cells.degradation(cell, space.materials().degradations(), start.phase())
                        - cells.degradation(cell, space.materials().degradations(), end.phase());
                loss += cells.volume(cell) * (released - driving) * fall;
            }
        }
        return loss;
    }

    /** Each cell's ψ⁺, as the mean of its values at the step's two ends. */
    private static double[] meanTensileEnergies(Discretization space, BodyState start, BodyState end) {
        double[] atStart = new double[space.cells().count()];
        double[] atEnd = new double[atStart.length];
        space.law().drivingEnergies(start, atStart);
        space.law().drivingEnergies(end, atEnd);
        return IntStream.range(0, atEnd.length)
                .mapToDouble(cell -> (atStart[cell] + atEnd[cell]) / 2)
                .toArray();
    }
}
