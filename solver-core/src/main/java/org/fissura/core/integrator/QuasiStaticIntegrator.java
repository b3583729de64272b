package org.fissura.core.integrator;

import org.fissura.core.check.Check;
import org.fissura.core.check.watch.Watches;
import org.fissura.core.command.Command;
import org.fissura.core.command.Worker;
import org.fissura.core.control.Activity;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.estimate.SpaceError;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.QuasiStaticScheme;
import org.fissura.core.time.Step;

/** Load steps without inertia, by the {@link QuasiStaticScheme}. A crack may cross the whole body within one step. */
final class QuasiStaticIntegrator extends ImplicitIntegrator {
    private static final double FAR_TOO_LONG = 2;

    /** A fixed step of many cycles is flagged above this error. */
    private static final double POOR_JUMP = 0.1;

    QuasiStaticIntegrator(RunContext context) {
        super(
                context,
                Watches.forLoadSteps(context.problem(), context.rankGroup(), context.checks()),
                context.problem().model().griffith()
                        || context.problem().effects().fatigue() != null);
    }

    @Override
    StaggeredIteration newIteration() {
        return new QuasiStaticIteration(context, watches()::iterated, this::isFarTooLong, this::mayShorten);
    }

    /** The body starts in equilibrium with the loads at t = 0. Their work does not count as external work. */
    @Override
    void findInitialState(StaggeredIteration iteration) {
        Step step = Step.initialEquilibrium(problem.time());
        predict(step, iteration);
        do {
            if (!converge(step, iteration, problem.solver().maxStaggered())) {
                throw iteration.stalled()
                        ? SolverGaveUpException.noEquilibrium(0)
                        : SolverGaveUpException.noInitialState();
            }
        } while (refineForPhase(step, estimateSpaceError(step.end(), iteration)) || refineForDisplacement(step));
        recorder.acceptWithoutWork(step);
    }

    /** Also refines the mesh for the first load before φ is solved for, so that a coarse mesh causes no damage. */
    @Override
    void predict(Step step, StaggeredIteration iteration) {
        super.predict(step, iteration);
        boolean resolving = scale.value() == 0 && mesh.mayRefineForDisplacement();
        while (resolving) {
            resolving =
                    !QuasiStaticIteration.solveEquilibrium(iteration, step).stalled() && refineForDisplacement(step);
        }
    }

    /** A running crack may multiply the cells within one step, so the subdomains are balanced within the step too. */
    @Override
    boolean refineForPhase(Step step, SpaceError error) {
        boolean refined = super.refineForPhase(step, error);
        if (refined && mesh.balance()) {
            context.call(Activity.MOMENTUM, new StepCommands.Prepare(step));
        }
        return refined;
    }

    /** An unstable crack physically loses energy within one load step, so only adaptive steps estimate the loss. */
    @Override
    boolean estimatesLoss() {
        return problem.time().limitsEnergyLoss();
    }

    /** A jump over many cycles has the error of its fatigue. A single cycle is accepted whatever that is. */
    @Override
    double estimateTimeError(Step step) {
        if (!problem.effects().jumpsCycles()) {
            // Without viscosity a crack may jump however short the step is, so the temperature alone sets its size.
            return problem.effects().conductsHeat() && !problem.viscous() ? 0 : super.estimateTimeError(step);
        }
        double error = context.call(Activity.ESTIMATES, new EstimateFatigueError(step.size()));
        if (problem.time().adapt() == TimeSettings.Adapt.OFF && error > POOR_JUMP) {
            context.checks()
                    .recordIfWorse(Check.flagged(
                            "Cycle jumps",
                            "The step to t = " + Numbers.rounded(step.end(), 4) + " misses the toughness by up to "
                                    + Numbers.percent(error, 0)
                                    + ", so the life is off. Lower time.step, or set time.adapt = error."));
        }
        return clock.excuseIfShortest(step, error);
    }

    private boolean mayShorten(Step step) {
        return problem.effects().jumpsCycles() && clock.mayShorten(step);
    }

    /** Tells that the iterations of a jump would be wasted, since its crack has already run too far. */
    private boolean isFarTooLong(Step step) {
        return mayShorten(step)
                && estimateTimeError(step) > FAR_TOO_LONG * problem.time().tolerance();
    }

    record EstimateFatigueError(double cycles) implements Command<Double> {
        @Override
        public Double run(Worker worker) {
            return worker.solver().space().fatigue().orElseThrow().error(cycles);
        }

        @Override
        public Double combine(Double lowerRanks, Double nextRank) {
            return Math.max(lowerRanks, nextRank);
        }
    }

    @Override
    boolean displacementEstimateIsDue() {
        return true;
    }

    @Override
    void rejectUnconverged(Step step, boolean stalled) {
        if (stalled && problem.time().adapt() == TimeSettings.Adapt.OFF) {
            throw SolverGaveUpException.noEquilibrium(step.end());
        }
        clock.rejectForIterations(step, stalled, "a smaller step, or more material.viscosity");
    }
}
