package org.fissura.core.control;

import java.util.List;
import java.util.Objects;
import org.fissura.core.command.Command;
import org.fissura.core.command.Worker;
import org.fissura.core.equation.HeatEquation;
import org.fissura.core.estimate.TemperatureEstimator;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.refine.Wake;
import org.fissura.core.model.Heat;
import org.fissura.core.time.Step;

/**
 * Finds the trial temperature of a step, and marks the cells that are too coarse for it. A step that ends at 0 finds
 * the initial one.
 */
record TemperatureCommand(Step step) implements Command<TemperatureCommand.Outcome> {
    /** Once a cell fails the tolerance, all cells above this fraction of it are refined, which saves rounds. */
    private static final double MARKING_FRACTION = 0.6;

    /**
     * All errors are relative to the span of the temperature.
     *
     * @param refinable the largest error in a cell that may be refined
     */
    record Outcome(double timeError, double refinable, SolveOutcome solve) {}

    @Override
    public Outcome run(Worker worker) {
        Discretization space = worker.solver().space();
        Heat heat = Objects.requireNonNull(worker.problem().effects().heat());
        double[] trial = space.state().get(Field.TRIAL_TEMPERATURE);
        HeatEquation.Result result = new HeatEquation.Result(0, new SolveOutcome(0, SolveOutcome.Status.CONVERGED));
        if (heat.conducted() && step.end() > 0) {
            result = new HeatEquation(space, heat).advance(step.end(), step.size());
        } else {
            space.interpolate(heat.key(), List.of(heat.given()), step.end(), trial);
        }
        if (step.end() == 0) {
            space.state().copy(Field.TRIAL_TEMPERATURE, Field.TEMPERATURE);
        }

        double span = TemperatureEstimator.span(space, heat, trial);
        double[] errors = TemperatureEstimator.errors(space, heat, trial);
        double largest = 0;
        worker.markedCells().clear();
        for (int cell = 0; cell < errors.length; cell++) {
            if (errors[cell] >= MARKING_FRACTION * heat.tolerance() * span
                    && Wake.mayMark(worker.problem().refinement(), space.state(), cell)) {
                largest = Math.max(largest, errors[cell]);
                worker.markedCells().set(cell);
            }
        }
        return new Outcome(result.error() / span, largest / span, result.outcome());
    }

    @Override
    public Outcome combine(Outcome lowerRanks, Outcome nextRank) {
        return new Outcome(
                Math.max(lowerRanks.timeError, nextRank.timeError),
                Math.max(lowerRanks.refinable, nextRank.refinable),
                lowerRanks.solve);
    }
}
