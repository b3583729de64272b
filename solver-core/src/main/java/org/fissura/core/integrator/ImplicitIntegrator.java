package org.fissura.core.integrator;

import java.util.ArrayList;
import java.util.List;
import org.fissura.core.check.watch.Watches;
import org.fissura.core.command.Command;
import org.fissura.core.control.Activity;
import org.fissura.core.control.AdaptiveMesh;
import org.fissura.core.control.CoarseningControl;
import org.fissura.core.control.DisplacementControl;
import org.fissura.core.control.EnergyControl;
import org.fissura.core.control.EnergyScale;
import org.fissura.core.control.LoadStepLimiter;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.control.StepController;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.TemperatureControl;
import org.fissura.core.estimate.SpaceError;
import org.fissura.core.estimate.StepLoss;
import org.fissura.core.model.Problem;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.time.Step;

/**
 * Algorithm 1 of Labanda, Espath and Calo, "A spatio-temporal adaptive phase-field fracture method". Each step is
 * solved by staggered iteration, repeated with a smaller size if its time error is too large, and solved again after
 * each refinement. Numbers in parentheses are the paper's equations. Comments that say "Added" mark Fissura's own
 * controls.
 */
abstract sealed class ImplicitIntegrator implements TimeIntegrator permits DynamicIntegrator, QuasiStaticIntegrator {
    final RunContext context;
    final Problem problem;
    final StepController clock;
    final AdaptiveMesh mesh;
    final EnergyScale scale = new EnergyScale();
    final Recorder recorder;
    private final EnergyControl energy;
    private final TemperatureControl temperature;
    private final LoadStepLimiter loadLimiter;

    ImplicitIntegrator(RunContext context, Watches watches, boolean accurateOnset) {
        this.context = context;
        this.problem = context.problem();
        this.clock = new StepController(problem.time(), problem.solver());
        this.mesh = new AdaptiveMesh(
                context,
                new DisplacementControl(problem, scale, accurateOnset),
                new CoarseningControl(/* growth= */ 1.1, /* patience= */ 32));
        this.temperature = new TemperatureControl(context, mesh, clock);
        this.energy = new EnergyControl(problem, scale);
        this.loadLimiter = new LoadStepLimiter(problem);
        this.recorder = new Recorder(context, watches, scale);
    }

    @Override
    public final void advance() {
        recorder.coarsen(mesh);
        mesh.balance();
        StaggeredIteration iteration = newIteration();
        while (!tryStep(clock.propose(loadLimiter::limit), iteration)) {
            iteration.restart();
        }
    }

    /** The body of Algorithm 1. Returns whether the step was accepted; if not, the step size has been reduced. */
    private boolean tryStep(Step step, StaggeredIteration iteration) {
        // Added: find the temperature, if the body has one.
        double temperatureError = temperature.solve(step);
        if (!clock.tolerates(temperatureError)) {
            clock.rejectForError(step, temperatureError);
            return false;
        }
        predict(step, iteration);
        while (true) {
            // Solve (50) for the displacement and (51) for the phase field, in turn, until both stop changing.
            if (!converge(step, iteration, clock.iterationLimit())) {
                rejectUnconverged(step, iteration.stalled());
                return false;
            }
            prefetchEstimates(step);

            // Estimate the truncation error τ (54) and its norm Eₜ (57). If Eₜ is too large, shorten the step by (58).
            double timeError = Math.max(temperatureError, estimateTimeError(step));
            if (!clock.tolerates(timeError)) {
                clock.rejectForError(step, timeError);
                return false;
            }
            // Added: shorten a step that loses too much energy.
            StepLoss loss = estimatesLoss()
                    ? context.call(Activity.ESTIMATES, new StepCommands.EstimateLoss(step))
                    : StepLoss.NONE;
            double allowedSize = energy.allowedSize(step, loss, mesh.census().smallestSize());
            if (!clock.toleratesSize(step, allowedSize)) {
                clock.rejectForEnergy(step, allowedSize);
                return false;
            }
            // Estimate the error of φ by (61), and refine the cells that (67) marks. Added: the error of u.
            SpaceError spaceError = estimateSpaceError(step.end(), iteration);
            if (refineForPhase(step, spaceError) || (displacementEstimateIsDue() && refineForDisplacement(step))) {
                continue;
            }
            // Accept the step. If Eₜ is small, lengthen the next step by (58).
            clock.accept(step, timeError, iteration.mostIterations());
            clock.limitNext(step, allowedSize);
            energy.accept(loss).ifPresent(context.checks()::record);
            mesh.countImbalanceCost(iteration.iterationsOnWholeMesh());
            recorder.accept(step);
            report(step.size(), iteration.effort(timeError, spaceError.largest()));
            if (!clock.finished()) {
                mesh.refinePostponed(step.end());
            }
            return true;
        }
    }

    @Override
    public final void start() {
        StaggeredIteration iteration = newIteration();
        new InitialState(context, mesh, iteration).prepareMesh();
        temperature.solve(Step.initialEquilibrium(problem.time()));
        findInitialState(iteration);
        watches().started();
        report(0, iteration.effort(0, 0));
    }

    @Override
    public final StepController clock() {
        return clock;
    }

    @Override
    public final Watches watches() {
        return recorder.watches();
    }

    @Override
    public final void save(NamedArrays state) {
        clock.save(state);
        mesh.save(state);
        scale.save(state);
        energy.save(state);
        recorder.save(state);
    }

    @Override
    public final void restore(NamedArrays state) {
        clock.restore(state);
        mesh.restore(state);
        scale.restore(state);
        energy.restore(state);
        recorder.restore(state);
    }

    abstract StaggeredIteration newIteration();

    /** Makes the fields satisfy the equations at time zero. */
    abstract void findInitialState(StaggeredIteration iteration);

    /** Whether the energy that a step loses is worth estimating. */
    abstract boolean estimatesLoss();

    abstract boolean displacementEstimateIsDue();

    /** Whether a slight excess of the displacement's error is left to a refinement after the step. */
    boolean postponesRefinement() {
        return false;
    }

    /** Reduces the size of a step whose staggered iteration failed, or throws if the size cannot be reduced. */
    abstract void rejectUnconverged(Step step, boolean stalled);

    /** Sets the trial solution to the predictor of the step. */
    void predict(Step step, StaggeredIteration iteration) {
        context.rankGroup().defer(new StepCommands.Predict(step));
    }

    /**
     * Refines for the error of φ, and returns whether the mesh changed. If so, the step is prepared on the new mesh.
     */
    boolean refineForPhase(Step step, SpaceError error) {
        return mesh.refineForPhase(step, error);
    }

    /**
     * Refines for the error of u, and returns whether the mesh changed. If so, the step is prepared on the new mesh.
     */
    final boolean refineForDisplacement(Step step) {
        if (!mesh.refineForDisplacement(step, postponesRefinement())) {
            return false;
        }
        context.rankGroup().defer(new StepCommands.Prepare(step));
        return true;
    }

    /** Runs the staggered iteration, which may refine the mesh as it goes if the time error is acceptable. */
    final boolean converge(Step step, StaggeredIteration iteration, int limit) {
        return iteration.converge(
                step,
                limit,
                () -> mesh.mayRefine()
                        && clock.tolerates(estimateTimeError(step))
                        && refineWhileIterating(step, iteration));
    }

    /** Refines for a trial solution that has not converged yet, and returns whether the mesh changed. */
    boolean refineWhileIterating(Step step, StaggeredIteration iteration) {
        return refineForPhase(step, estimateSpaceError(step.end(), iteration));
    }

    final SpaceError estimateSpaceError(double time, StaggeredIteration iteration) {
        SpaceError error = mesh.estimateError();
        iteration.count(error.outcome(), "error estimate of the phase field", time);
        return error;
    }

    /** Few steps are rejected, so all estimates of a converged trial are computed in one round trip. */
    private void prefetchEstimates(Step step) {
        List<Command<?>> estimates = new ArrayList<>();
        if (step.hasEstimate() && !problem.effects().jumpsCycles()) {
            estimates.add(new StepCommands.EstimateTimeError(step));
        }
        if (estimatesLoss()) {
            estimates.add(new StepCommands.EstimateLoss(step));
        }
        estimates.add(AdaptiveMesh.ESTIMATE);
        context.prefetch(Activity.ESTIMATES, estimates);
    }

    /** The error that the step control compares with {@code time.tolerance}. */
    double estimateTimeError(Step step) {
        if (!step.hasEstimate()) {
            return 0;
        }
        double error = context.call(Activity.ESTIMATES, new StepCommands.EstimateTimeError(step))
                .rootMeanSquare();
        if (!Double.isFinite(error)) {
            throw SolverGaveUpException.notFinite("time error", step.end());
        }
        return error;
    }

    private void report(double size, StepRecord.Effort effort) {
        recorder.report(clock, Math.max(0, clock.time() - size), size, mesh.census(), effort, energy.lostByModel());
    }
}
