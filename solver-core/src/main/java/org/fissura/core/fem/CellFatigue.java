package org.fissura.core.fem;

import java.util.Arrays;
import org.fissura.core.field.CellValues;
import org.fissura.core.model.Fatigue;
import org.fissura.core.field.Field;
/**
 * The fatigue of a subdomain's cells. A step is solved with the ᾱ that is known before it. If the step stands for many
 * cycles, that is Euler's prediction, and accepting the step corrects it by the trapezoidal rule.
 */
public final class CellFatigue {
    /** The fatigue of a cell with less than this fraction of its stiffness has no effect any more. */
    private static final double BROKEN = 0.01;

    private final Fatigue fatigue;
    private final Discretization space;
    private final CellValues toughnessOverLength;
    private final double[] accumulated;
    private final double[] load;

    CellFatigue(Fatigue fatigue, Discretization space) {
        this.fatigue = fatigue;
        this.space = space;
        toughnessOverLength = space.materials().toughness().combine(space.materials().length(), (gc, length) -> gc / length);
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
                double change = factorFor(cell, accumulated[cell] + rise(cell, next[cell], stepSize)) / factor(cell, stepSize) - 1;
                largest = Math.max(largest, Math.abs(change));
            }
        }
        return largest;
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
        return fatigue.jumpsCycles() ? stepSize * fatigue.risePerCycle() * (load[cell] + next) / 2 : Math.max(0, next - load[cell]);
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
