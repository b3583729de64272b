package org.fissura.core.time;

import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.equation.Update;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.LoadFactor;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.model.PathControl;
import org.fissura.core.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the load factor at which the controlled quantity equals t. For a fixed phase field, the displacement is
 * proportional to the load factor. So each staggered iteration solves with the last factor, and then scales the
 * displacement. For a law with a stress of its own, that scaling is an iteration with the same limit. All methods are
 * collective.
 */
abstract sealed class PathFollower permits GaugeFollower, VolumeFollower, DissipationFollower {
    final Discretization space;
    final PhaseEquation phase;
    Step step = new Step(0, 0, 0, 0);

    /** Whether the body was at rest when the loads were last applied, so that their factor is a mere guess. */
    boolean guessing;

    PathFollower(Discretization space, PhaseEquation phase) {
        this.space = space;
        this.phase = phase;
    }

    /** Returns null if the loads are functions of t. */
    static @Nullable PathFollower of(Discretization space, PhaseEquation phase) {
        PathControl control = space.problem().control();
        if (control instanceof PathControl.ByGauge byGauge) {
            return new GaugeFollower(space, phase, byGauge.gauge());
        }
        if (control instanceof PathControl.ByCrackVolume) {
            return new VolumeFollower(space, phase);
        }
        return control instanceof PathControl.ByDissipation ? new DissipationFollower(space, phase) : null;
    }

    void prepare(Step next) {
        step = next;
        guessing = false;
    }

    /** The factor with which to solve for the trial displacement. */
    final double loadFactor() {
        if (step.end() == 0) {
            return 0;
        }
        double factor = LoadFactor.of(space, BodyState.trial(space.state(), step.size()));
        guessing |= factor == 0;
        return factor == 0 ? 1 : factor;
    }

    /** Scales a displacement that has just been solved for, and returns the outcome of both. */
    final SolveOutcome scale(BodyState solved, SolveOutcome outcome) {
        boolean possible = step.end() == 0 || outcome.status() == SolveOutcome.Status.NOT_FINITE || scale(solved);
        guessing = false;
        return possible ? outcome : new SolveOutcome(outcome.iterations(), SolveOutcome.Status.NOT_FINITE);
    }

    Update solvePhase(double reduction) {
        return phase.solve(reduction);
    }

    /** Returns false, after a call of {@link #giveUp}, if no factor can meet the control. */
    abstract boolean scale(BodyState solved);

    /** Leaves the message with which the run ends. */
    final void giveUp(String cause) {
        space.diagnostics().error("time.control", "cannot reach t = " + Numbers.rounded(step.end()) + ": " + cause);
    }

    /** Scales a displacement, and with it the pressure in the cracks. */
    final void multiply(double[] displacement, double factor) {
        space.crackPressure().ifPresent(pressure -> pressure.setTrial(factor * pressure.trial()));
        for (int dof = 0; dof < displacement.length; dof++) {
            displacement[dof] *= factor;
        }
    }
}
