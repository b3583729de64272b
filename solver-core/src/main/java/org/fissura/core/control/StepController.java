package org.fissura.core.control;

import java.util.function.DoubleBinaryOperator;
import org.fissura.core.model.SolverSettings;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.Step;

/** Keeps the time, and chooses the size of each step. */
public final class StepController {
    private static final double SAFETY = 0.9;
    private static final double MIN_FACTOR = 0.2;
    private static final double MAX_FACTOR = 1.5;
    private static final int MANY_ITERATIONS = 10;
    private static final int FEW_ITERATIONS = 4;
    private static final double ITERATION_GROWTH = 1.2;
    /** If the last step would be shorter than this fraction of the step before it, the two are made equal. */
    private static final double MIN_LAST_STEP = 0.25;

    /**
     * A step is rejected above this multiple of its allowed size, at which it loses over twice the energy tolerance.
     */
    private static final double TOLERATED_EXCESS = 1.5;

    private static final double ROUNDING = 1e-6;

    private final TimeSettings settings;
    private final SolverSettings solver;

    private int accepted;
    private int rejected;
    private double time;
    private double nextSize;
    private double previousSize;
    private double earlierSize;

    public StepController(TimeSettings settings, SolverSettings solver) {
        this.settings = settings;
        this.solver = solver;
        this.nextSize = settings.step();
    }

    public void save(NamedArrays state) {
        state.putCount("clock.accepted", accepted);
        state.putCount("clock.rejected", rejected);
        state.putNumber("clock.time", time);
        state.put("clock.steps", new double[] {nextSize, previousSize, earlierSize});
    }

    /** Restores the time and the step sizes. If the settings have changed since the checkpoint, the new ones apply. */
    public void restore(NamedArrays state) {
        accepted = (int) state.count("clock.accepted");
        rejected = (int) state.count("clock.rejected");
        time = timeOf(state);
        double[] steps = state.doubles("clock.steps");
        resize(settings.adapt() == TimeSettings.Adapt.OFF ? settings.step() : steps[0]);
        previousSize = steps[1];
        earlierSize = steps[2];
    }

    public static double timeOf(NamedArrays state) {
        return state.number("clock.time");
    }

    public int accepted() {
        return accepted;
    }

    public int rejected() {
        return rejected;
    }

    public double time() {
        return time;
    }

    public boolean finished() {
        return time >= settings.end();
    }

    /** {@code limit} may shorten an adaptive step, given its start and size. */
    public Step propose(DoubleBinaryOperator limit) {
        TimeSettings.Interval interval = settings.intervalFrom(time);
        double remaining = interval.until() - time;
        double allowed =
                settings.adapt() == TimeSettings.Adapt.OFF ? interval.step() : limit.applyAsDouble(time, nextSize);
        if (remaining <= allowed * (1 + ROUNDING)) {
            return new Step(interval.until(), remaining, previousSize, earlierSize);
        }
        double size = remaining < allowed * (1 + MIN_LAST_STEP) ? remaining / 2 : allowed;
        return new Step(time + size, size, previousSize, earlierSize);
    }

    /** The staggered iterations that one solve of a step may take. */
    public int iterationLimit() {
        return settings.adapt() == TimeSettings.Adapt.ITERATIONS
                ? Math.min(MANY_ITERATIONS, solver.maxStaggered())
                : solver.maxStaggered();
    }

    /** Lowers an error to the tolerance if no shorter step can be taken, for a run that must go on in any case. */
    public double excuseIfShortest(Step step, double error) {
        return settings.adapt() == TimeSettings.Adapt.OFF || mayShorten(step)
                ? error
                : Math.min(error, settings.tolerance());
    }

    /** Whether a rejected step could be tried again with a smaller size. */
    public boolean mayShorten(Step step) {
        return settings.adapt() != TimeSettings.Adapt.OFF && Math.min(step.size(), nextSize) > settings.minStep();
    }

    public boolean tolerates(double error) {
        return settings.adapt() != TimeSettings.Adapt.ERROR || error <= settings.tolerance();
    }

    public void rejectForError(Step step, double error) {
        retry(
                step.size() * Math.max(MIN_FACTOR, factor(error)),
                "its error " + Numbers.rounded(error, 3) + " still exceeds time.tolerance = "
                        + Numbers.rounded(settings.tolerance(), 3),
                "a larger time.tolerance or time.absolute, or a smaller time.min-step");
    }

    /** {@code allowedSize} is the size at which the step's energy loss would equal the tolerance. */
    public boolean toleratesSize(Step step, double allowedSize) {
        return step.size() <= TOLERATED_EXCESS * Math.max(allowedSize, settings.minStep());
    }

    public void rejectForEnergy(Step step, double allowedSize) {
        rejected++;
        resize(Math.max(MIN_FACTOR * step.size(), allowedSize));
    }

    /**
     * Limits the next step to the geometric mean of this step and the allowed size, since the loss fluctuates as a
     * crack tip passes the nodes.
     */
    public void limitNext(Step accepted, double allowedSize) {
        double limit = Math.sqrt(accepted.size() * allowedSize);
        if (limit < nextSize) {
            resize(limit);
        }
    }

    /** Halves the step. A fixed step cannot be halved, so the run then fails, and suggests {@code fixedStepRemedy}. */
    public void rejectForIterations(Step step, boolean stalled, String fixedStepRemedy) {
        String cause = stalled
                ? "the solve for the displacement or the phase field stalled"
                : "the staggered iteration did not converge in " + iterationLimit() + " iterations";
        String remedy = stalled
                ? "a larger model.residual-stiffness"
                : iterationLimit() < solver.maxStaggered() ? "time.adapt = error" : "a larger solver.max-staggered";
        remedy += ", a larger solver.staggered-tolerance, ";
        if (settings.adapt() == TimeSettings.Adapt.OFF) {
            throw new SolverGaveUpException(cause + " in the fixed step of " + Numbers.rounded(step.size(), 3)
                    + " from t = " + Numbers.rounded(time) + ". Try "
                    + (remedy + fixedStepRemedy)
                    + ".");
        }
        retry(step.size() / 2, cause, remedy + "or some material.viscosity");
    }

    /** {@code iterations} is the most that any one solve of the step took. */
    public void accept(Step step, double error, int iterations) {
        if (settings.adapt() == TimeSettings.Adapt.ERROR && step.hasEstimate() && error < settings.minTolerance()) {
            resize(step.size() * Math.min(MAX_FACTOR, factor(error)));
        } else if (settings.adapt() == TimeSettings.Adapt.ITERATIONS && iterations < FEW_ITERATIONS) {
            resize(step.size() * ITERATION_GROWTH);
        }
        accepted++;
        time = step.end();
        earlierSize = previousSize;
        previousSize = step.size();
    }

    /** Accepts explicit steps that end at this time. */
    public void accept(double end, int steps) {
        accepted = Math.addExact(accepted, steps);
        time = end;
    }

    /** The factor F of the paper's (58). */
    private double factor(double error) {
        return SAFETY * Math.sqrt(settings.tolerance() / error);
    }

    private void resize(double size) {
        nextSize = Math.max(settings.minStep(), Math.min(settings.maxStep(), size));
    }

    private void retry(double size, String cause, String remedy) {
        rejected++;
        if (nextSize <= settings.minStep()) {
            throw new SolverGaveUpException(
                    "the step collapsed at t = " + Numbers.rounded(time) + ": it is down to time.min-step = "
                            + Numbers.rounded(settings.minStep(), 3) + ", and " + cause + ". Try " + remedy + ".");
        }
        resize(size);
    }
}
