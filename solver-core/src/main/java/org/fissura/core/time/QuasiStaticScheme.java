package org.fissura.core.time;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.check.start.RigidBodyModeCheck;
import org.fissura.core.equation.GeneralizedAlpha;
import org.fissura.core.equation.Update;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.RigidBoundary;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;
import org.jspecify.annotations.Nullable;

/**
 * Equilibrium at the end of each step: f_int(u_{n+1}, φ_{n+1}) = f(t_{n+1}). With viscosity, φ is integrated by
 * backward Euler, since a scheme that uses the previous rate would take φ far below zero after a crack has jumped.
 */
public final class QuasiStaticScheme extends TimeScheme {
    /** While a crack runs, the displacement is over-relaxed, so its solves may be this rough. */
    private static final double RUNNING_REDUCTION = 0.3;

    private final AndersonAcceleration anderson;
    private final @Nullable PathFollower path;
    private Step prepared = new Step(0, 0, 0, 0);

    /** Whether the trial displacement still waits for the step's loads, from which it is predicted. */
    private boolean predicting;

    private boolean loaded;

    QuasiStaticScheme(Discretization space) {
        super(space, GeneralizedAlpha.AT_END, GeneralizedAlpha.AT_END);
        anderson = new AndersonAcceleration(state, space.communicator());
        path = PathFollower.of(space, phase());
    }

    /** Iterates on u until the residual forces are below {@code tolerance} times the loads and reactions. */
    public Update solveEquilibrium(double tolerance) {
        reapplyPattern();
        BodyState at = stateAtAlpha();
        return extrapolateTrial(momentum.balance(forceAt(at), at, tolerance));
    }

    @Override
    public void prepare(Step step) {
        prepared = step;
        if (path != null) {
            path.prepare(step);
        }
        super.prepare(step);
        if (predicting && loaded && path == null) {
            extrapolate(step);
        }
        predicting = false;
        anderson.reset();
    }

    @Override
    public Update solveDisplacement(double reduction) {
        reapplyPattern();
        if (!anderson.overRelaxing()) {
            return super.solveDisplacement(reduction);
        }
        Update update = super.solveDisplacement(RUNNING_REDUCTION);
        anderson.overRelaxDisplacement();
        interpolateTrial();
        return update;
    }

    @Override
    public Update solvePhase(double reduction) {
        return path == null ? super.solvePhase(reduction) : path.solvePhase(reduction);
    }

    @Override
    public void accelerate() {
        anderson.apply();
        interpolateTrial();
    }

    @Override
    public void inspect(double[] initialDisplacement) {
        RigidBodyModeCheck.find(
                space.problem(), space.mesh(), space.dirichlet(), space.communicator(), space.diagnostics());
    }

    @Override
    public double kineticEnergy() {
        return 0;
    }

    @Override
    public double trialKineticEnergy(double span) {
        return 0;
    }

    @Override
    public double waveLoss(Step step) {
        return 0;
    }

    @Override
    void predictDisplacement(Step step) {
        state.copy(Field.DISPLACEMENT, Field.TRIAL_DISPLACEMENT);
        predicting = true;
    }

    @Override
    Update extrapolateTrial(SolveOutcome outcome) {
        return super.extrapolateTrial(path == null ? outcome : path.scale(stateAtAlpha(), outcome));
    }

    @Override
    double applyLoads(Step step) {
        double loadFactor = path == null ? 1 : path.loadFactor();
        prescribe(step, loadFactor);
        space.loads().at(step.end(), loadFactor, force);
        setPressure(step.end(), loadFactor);
        loaded = findLoad(step.end(), loadFactor);
        if (!loaded) {
            // The solution is u = 0. Iterates that only approach it would never pass the test on max|δu| / max|u|.
            Arrays.fill(state.get(Field.TRIAL_DISPLACEMENT), 0);
        }
        return 0;
    }

    @Override
    void advanceRates(Step step) {}

    /**
     * Takes the best combination of the accepted displacement and its last increment. That is exact for loads that grow
     * in proportion, and does not repeat the jump of a crack that has run, as an extrapolation in time would.
     */
    private void extrapolate(Step step) {
        double[] accepted = state.get(Field.DISPLACEMENT);
        double[] previous = state.get(Field.PREVIOUS_DISPLACEMENT);
        double[] increment = new double[accepted.length];
        for (int dof = 0; dof < increment.length; dof++) {
            increment[dof] = accepted[dof] - previous[dof];
        }

        BodyState at = new BodyState(
                accepted, state.get(Field.PHASE), BodyState.trial(state, 0).temperature(), step.size());
        momentum.predict(forceAt(at), at, state.get(Field.TRIAL_DISPLACEMENT), accepted.clone(), increment);
        interpolateTrial();
    }

    /** Under {@code time.control}, every iteration changes the load factor. */
    private void reapplyPattern() {
        if (path != null) {
            applyLoads(prepared);
            interpolateTrial();
        }
    }

    private boolean findLoad(double time, double loadFactor) {
        double[] trial = state.get(Field.TRIAL_DISPLACEMENT);
        BitSet constrained = (BitSet) space.dirichlet().prescribedDofs().clone();
        double[] found = {
            space.crackPressure().filter(pressure -> pressure.trial() != 0).isPresent() ? 1 : 0
        };
        found[0] += hasThermalStrain() ? 1 : 0;
        int dimension = space.mesh().dimension();
        // A rigid boundary's nodes also hold its free modes, which are no load.
        for (RigidBoundary rigid : space.dirichlet().rigidBoundaries()) {
            rigid.nodes().stream().forEach(node -> constrained.clear(node * dimension, (node + 1) * dimension));
            found[0] += rigid.boundary().motions().stream()
                            .anyMatch(motion -> loadFactor * motion.value().at(0, 0, 0, time) != 0)
                    ? 1
                    : 0;
        }
        for (int dof = 0; dof < force.length && found[0] == 0; dof++) {
            found[0] = (constrained.get(dof) ? trial[dof] : force[dof]) != 0 ? 1 : 0;
        }
        space.communicator().allReduceSum(found);
        return found[0] > 0;
    }
}
