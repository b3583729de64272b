package org.fissura.core.equation;

import java.util.function.DoubleFunction;
import org.fissura.core.fem.Discretization;
import org.fissura.core.linear.SolveOutcome;

/** Newton's method for the phase-field equation of a concave crack model. */
final class PhaseNewton {
    /** The next Newton step changes the equation, so no step reduces its residual further than this. */
    private static final double NEWTON_REDUCTION = 0.01;

    /** Newton's method ends once its step is below this fraction of the staggered tolerance. */
    private static final double NEWTON_TOLERANCE_FRACTION = 0.3;

    private final Discretization space;
    private final PhaseChange measure;

    PhaseNewton(Discretization space, PhaseChange measure) {
        this.space = space;
        this.measure = measure;
    }

    /**
     * Takes Newton steps until they have shrunk enough. This call is collective.
     *
     * @param solveLinearized improves {@code phase} in place, until the residual has fallen by the given factor
     * @param linearize assembles the equation at the present {@code phase}
     */
    SolveOutcome solve(
            double[] phase,
            double reduction,
            int steps,
            DoubleFunction<SolveOutcome> solveLinearized,
            Runnable linearize) {
        SolveOutcome outcome = new SolveOutcome(0, SolveOutcome.Status.CONVERGED);
        double enough = 0;
        for (int step = 0; step < steps; step++) {
            double[] before = phase.clone();
            outcome =
                    solveLinearized.apply(Math.max(reduction, NEWTON_REDUCTION)).after(outcome.iterations());
            double[] change = {measure.between(before, phase)};
            space.communicator().allReduceMax(change);
            double tolerance = space.problem().solver().staggeredTolerance();
            enough = step == 0
                    ? Math.max(Math.sqrt(reduction) * change[0], NEWTON_TOLERANCE_FRACTION * tolerance)
                    : enough;
            if (!outcome.converged() || change[0] <= enough || step + 1 == steps) {
                break;
            }
            linearize.run();
        }
        return outcome;
    }
}
