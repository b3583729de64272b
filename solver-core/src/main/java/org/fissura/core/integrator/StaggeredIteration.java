package org.fissura.core.integrator;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.fissura.core.command.Command;
import org.fissura.core.control.Activity;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.Timers;
import org.fissura.core.equation.Update;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.time.Step;

/** Solves the momentum and phase-field equations in turn until both converge, and counts one step's iterations. */
abstract sealed class StaggeredIteration permits DynamicIteration, QuasiStaticIteration {
    /**
     * Each solve reduces its residual by only this factor, since the next iteration changes the equation anyway. The
     * error of the linear solve thus stays a fraction of that of the staggered iteration, whatever the tolerance.
     */
    static final double REDUCTION = 0.1;

    static final StepCommands.Iterate LATER = new StepCommands.Iterate(REDUCTION, REDUCTION, false);

    final RunContext context;
    final double tolerance;

    /** Whether a solve stalled in the last iteration on the whole mesh. */
    boolean stalled;

    /** Whether the last try ended because the body broke in it, which is no failure to converge. */
    boolean collapsed;

    private int patchIterations;
    private int iterations;
    private int mostIterations;
    private long cgIterations;
    private int rejectedTries;
    private int unconvergedTries;

    StaggeredIteration(RunContext context) {
        this.context = context;
        this.tolerance = context.problem().solver().staggeredTolerance();
    }

    /**
     * Iterates from the current trial, and tells whether it converged.
     *
     * @param limit the most iterations on any one mesh or patch
     * @param refine refines the mesh if the trial solution needs that, and returns whether the mesh changed
     */
    final boolean converge(Step step, int limit, BooleanSupplier refine) {
        OptionalInt needed = iterateToConvergence(step, limit, refine);
        mostIterations = Math.max(mostIterations, needed.orElse(0));
        unconvergedTries += needed.isEmpty() && !collapsed ? 1 : 0;
        return needed.isPresent();
    }

    /** Returns the iterations on the last mesh, or nothing if they did not converge. */
    abstract OptionalInt iterateToConvergence(Step step, int limit, BooleanSupplier refine);

    /** Starts a new try after a rejected step. The iteration totals are kept. */
    void restart() {
        mostIterations = 0;
        collapsed = false;
        rejectedTries++;
    }

    final boolean stalled() {
        return stalled;
    }

    final int iterationsOnWholeMesh() {
        return iterations - patchIterations;
    }

    /** The most iterations that it took to converge on one mesh. */
    final int mostIterations() {
        return mostIterations;
    }

    final StepRecord.Effort effort(double timeError, double spaceError) {
        return new StepRecord.Effort(timeError, spaceError, iterations, cgIterations, rejectedTries, unconvergedTries);
    }

    /** The stopping test of Algorithm 1: max|δφ| and max|δu| / max|u| are both under the tolerance. */
    final boolean withinTolerance(StepCommands.Iteration iteration) {
        return iteration.displacement().relativeChange() < tolerance
                && iteration.phase().change() < tolerance;
    }

    final StepCommands.Iteration iterate(Step step, StepCommands.Iterate command) {
        return iterate(step, command, List.of());
    }

    /** The answers to the {@code queries} come back with the iteration's, and are there for the next calls. */
    final StepCommands.Iteration iterate(Step step, StepCommands.Iterate command, List<Command<?>> queries) {
        Timers timers = context.timers();
        double start = timers.elapsedSeconds();
        context.rankGroup()
                .prefetch(Stream.concat(Stream.of(command), queries.stream()).toList());
        StepCommands.Iteration iteration = context.rankGroup().call(command);
        double seconds = timers.elapsedSeconds() - start;
        timers.add(Activity.MOMENTUM, iteration.momentumFraction() * seconds);
        timers.add(Activity.PHASE, (1 - iteration.momentumFraction()) * seconds);
        iterations++;
        count(iteration.displacement().outcome(), "displacement", step.end());
        count(iteration.phase().outcome(), "phase field", step.end());
        return iteration;
    }

    final void countOnPatches(PatchIteration.Result result, double time) {
        iterations += result.iterations();
        patchIterations += result.iterations();
        count(result.displacement(), "displacement", time);
        count(result.phase(), "phase field", time);
    }

    /** Runs and counts a solve for one unknown. */
    final Update solve(Activity activity, Command<Update> command, String unknown, double time) {
        Update update = context.call(activity, command);
        count(update.outcome(), unknown, time);
        return update;
    }

    /** Counts the CG iterations of a solve, and gives up if its result is not finite. */
    final void count(SolveOutcome outcome, String unknown, double time) {
        cgIterations += outcome.iterations();
        if (outcome.status() == SolveOutcome.Status.NOT_FINITE) {
            throw SolverGaveUpException.notFinite(unknown, time);
        }
    }
}
