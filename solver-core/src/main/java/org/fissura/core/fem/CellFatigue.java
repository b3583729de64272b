package org.fissura.core.fem;

import java.util.Arrays;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.model.Fatigue;

/**
 * The fatigue of a subdomain's cells. A step is solved with the ᾱ that is known before it. If the step stands for many
 * cycles, that is Euler's prediction, and accepting the step corrects it by the trapezoidal rule.
 */
public final class CellFatigue {
    /** The fatigue of a cell with less than this fraction of its stiffness has no effect any more. */
    private static final double BROKEN = 0.01;

    /** About the largest g ψ⁺ ℓ / Gc at the tip of a growing crack. */
    private static final double ENERGY_AT_TIP = 0.25;

    /** A load that needs less than this fraction of the toughness takes over 10⁹ cycles, or is round-off. */
    private static final double LEAST_TOUGHNESS = 1e-7;

    private final Fatigue fatigue;
    private final Discretization space;
    private final CellValues toughnessOverLength;
    private final double[] accumulated;
    private final double[] load;

    CellFatigue(Fatigue fatigue, Discretization space) {
        this.fatigue = fatigue;
        this.space = space;
        toughnessOverLength =
                space.materials().toughness().combine(space.materials().length(), (gc, length) -> gc / length);
        accumulated = space.state().get(Field.FATIGUE);
        load = space.state().get(Field.FATIGUE_LOAD);
    }

    /** The factor f on a cell's toughness, in a step of this size. A size of 0 gives that of the accepted state. */
    public double factor(int cell, double stepSize) {
        return factorFor(cell, accumulated[cell] + stepSize * fatigue.risePerCycle() * load[cell]);
    }

    /** The largest relative change of f that the correction of a trial step would make on this rank. */
    public double error(double stepSize) {
        BodyState trial = BodyState.trial(space.state(), stepSize);
        double[] next = loads(trial);
        double largest = 0;
        for (int cell = 0; cell < next.length; cell++) {
            if (degradation(cell, trial) > BROKEN) {
                double change =
                        factorFor(cell, accumulated[cell] + rise(cell, next[cell], stepSize)) / factor(cell, stepSize)
                                - 1;
                largest = Math.max(largest, Math.abs(change));
            }
        }
        return largest;
    }

    /**
     * About the toughness at which the largest load so far would make a crack grow. Fatigue will lower the toughness to
     * that, and ᾱ keeps the errors of the mesh on which it was summed. So the mesh must suit that toughness from the
     * first cycle on. This call is collective.
     */
    public double finalToughness(BodyState at) {
        double[] energies = new double[load.length];
        space.law().drivingEnergies(at, energies);
        double[] history = space.state().get(Field.HISTORY);
        double[] largest = {LEAST_TOUGHNESS * space.problem().material().toughness()};
        for (int cell = 0; cell < energies.length; cell++) {
            double degradation = degradation(cell, at);
            if (degradation > BROKEN) {
                double size = Math.max(
                        space.mesh().size(cell), space.materials().length().at(cell));
                largest[0] = Math.max(
                        largest[0], degradation * Math.max(history[cell], energies[cell]) * size / ENERGY_AT_TIP);
            }
        }
        space.communicator().allReduceMax(largest);
        return largest[0];
    }

    /** Advances ᾱ to the trial. */
    public void accept(double stepSize) {
        double[] next = loads(BodyState.trial(space.state(), stepSize));
        for (int cell = 0; cell < next.length; cell++) {
            accumulated[cell] += rise(cell, next[cell], stepSize);
            load[cell] = next[cell];
        }
    }

    private double rise(int cell, double next, double stepSize) {
        return fatigue.jumpsCycles()
                ? stepSize * fatigue.risePerCycle() * (load[cell] + next) / 2
                : Math.max(0, next - load[cell]);
    }

    private double[] loads(BodyState at) {
        double[] loads = new double[load.length];
        space.law().drivingEnergies(at, loads);
        Arrays.setAll(loads, cell -> loads[cell] * degradation(cell, at));
        return loads;
    }

    private double degradation(int cell, BodyState at) {
        return space.cells().degradation(cell, space.materials().degradations(), at.phase());
    }

    private double factorFor(int cell, double variable) {
        return fatigue.factor(variable, toughnessOverLength.at(cell));
    }
}
