package org.fissura.core.control;

import org.fissura.core.check.Check;
import org.fissura.core.model.Heat;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.Step;

/**
 * The driver's side of the temperature. The stress does not act back on it, so it is found once for each try of a step,
 * before the staggered iteration. Later refinements within the step interpolate it.
 */
public final class TemperatureControl {
    static final String CHECK = "Temperature steps";

    /** A run is flagged if a step has an error above this fraction of the span. */
    private static final double MAX_ERROR = 0.02;

    /** No fixed step resolves the first moments after a sudden change, and later steps forget that error. */
    private static final int UNJUDGED_STEPS = 3;

    private final RunContext context;
    private final AdaptiveMesh mesh;
    private final StepController clock;

    public TemperatureControl(RunContext context, AdaptiveMesh mesh, StepController clock) {
        this.context = context;
        this.mesh = mesh;
        this.clock = clock;
    }

    /**
     * Finds the trial temperature on a mesh that resolves it, and returns its time error. It stops early if that error
     * rejects the step. Without a temperature it does nothing.
     */
    public double solve(Step step) {
        Heat heat = context.problem().effects().heat();
        while (heat != null) {
            TemperatureCommand.Outcome outcome = context.call(Activity.MOMENTUM, new TemperatureCommand(step));
            if (!outcome.solve().converged() || !Double.isFinite(outcome.timeError())) {
                throw SolverGaveUpException.notFinite("temperature", step.end());
            }
            double error = clock.excuseIfShortest(step, outcome.timeError());
            if (!clock.tolerates(error)) {
                return error;
            }
            if (outcome.refinable() < heat.tolerance() || !mesh.mayRefine() || !mesh.refineMarked(step.end())) {
                if (heat.conducted() && clock.accepted() >= UNJUDGED_STEPS) {
                    context.checks().recordIfWorse(check(step, outcome.timeError()));
                }
                return error;
            }
            mesh.balance();
        }
        return 0;
    }

    private static Check check(Step step, double error) {
        return error <= MAX_ERROR
                ? Check.passed(CHECK, "The steps follow the temperature within 2% of its range.")
                : Check.flagged(
                        CHECK,
                        "The step to t = " + Numbers.rounded(step.end(), 4) + " misses the temperature by about "
                                + Numbers.percent(error, 0)
                                + " of its range. Lower time.step, or set time.adapt = error.");
    }
}
