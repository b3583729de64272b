package org.fissura.core.time;

import org.fissura.core.equation.GeneralizedAlpha;
import org.fissura.core.equation.MomentumEquation;
import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.equation.Update;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.LoadFactor;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.post.WorkAndDissipation;

/**
 * A subdomain's side of an implicit time integrator. It turns a step into a momentum equation for u_{n+α_f} and a
 * phase-field equation, and solves them for the trial solution, which is the current iterate at the end of the step. It
 * keeps nothing from one step to the next that the subdomain does not determine. Its methods are collective.
 */
public abstract sealed class TimeScheme implements Scheme permits GeneralizedAlphaScheme, QuasiStaticScheme {
    /** The displacement counts as at least this fraction of that of a free thermal expansion. */
    private static final double THERMAL_FRACTION = 1e-3;

    final Discretization space;
    final Subdomain state;
    final GeneralizedAlpha alpha;
    final MomentumEquation momentum;

    /**
     * The right-hand side of the momentum equation. It lacks the pressure in the cracks, and so serves a whole step.
     */
    final double[] force;

    private final PhaseEquation phase;
    private final double[] uAlpha;
    private final double[] phiAlpha;
    private final double[] temperatureAlpha;
    private double massFactor;
    private double stepSize;

    /** The least size of the displacement that its changes are compared with. */
    private double leastMagnitude;

    TimeScheme(Discretization space, GeneralizedAlpha alpha, GeneralizedAlpha alphaOfPhase) {
        this.space = space;
        this.state = space.state();
        this.alpha = alpha;
        this.momentum = new MomentumEquation(space);
        this.phase = new PhaseEquation(space, alphaOfPhase);
        this.force = new double[Subdomain.length(Field.DISPLACEMENT, space.mesh())];
        this.uAlpha = new double[force.length];
        this.phiAlpha = new double[space.mesh().nodeCount()];
        this.temperatureAlpha = new double[state.has(Field.TEMPERATURE) ? phiAlpha.length : 0];
    }

    @Override
    public final PhaseEquation phase() {
        return phase;
    }

    @Override
    public final double fractureEnergy() {
        return phase.fractureEnergy();
    }

    @Override
    public final double[] acceleration(double time) {
        return state.has(Field.ACCELERATION) ? state.get(Field.ACCELERATION) : new double[0];
    }

    /** Replaces the trial solution by the predictor, which is extrapolated from the accepted state. */
    public final void predict(Step step) {
        momentum.beginStep();
        predictDisplacement(step);
        phase.predict();
    }

    /** Prepares both equations for a step, keeping the current trial solution. */
    public void prepare(Step step) {
        stepSize = step.size();
        if (state.has(Field.TEMPERATURE)) {
            prepareTemperature();
        }
        massFactor = applyLoads(step);
        phase.prepare(step.size());
        interpolateTrial();
    }

    /** Interpolates the trial solution to n + α_f. Must be called after other code has changed the trial. */
    public final void interpolateTrial() {
        alpha.interpolate(state.get(Field.DISPLACEMENT), state.get(Field.TRIAL_DISPLACEMENT), uAlpha);
        phase.interpolateTrial();
    }

    /** Called between two staggered iterations. It may move the trial to a better start for the second. */
    public void accelerate() {}

    /** Improves the trial displacement for the current trial phase field, until the residual has fallen by a factor. */
    public Update solveDisplacement(double reduction) {
        BodyState at = stateAtAlpha();
        return extrapolateTrial(momentum.solve(massFactor, forceAt(at), at, reduction));
    }

    /** Improves the trial phase field for the current trial displacement, until the residual has fallen by a factor. */
    public Update solvePhase(double reduction) {
        return phase.solve(reduction);
    }

    /**
     * The work of the loads, of a pressure in the cracks and of a thermal strain is integrated by the trapezoidal rule.
     */
    @Override
    public final WorkAndDissipation accept(Step step) {
        double[] u = state.get(Field.DISPLACEMENT);
        double factorAtStart = LoadFactor.of(space, BodyState.accepted(state));
        double workAtStart =
                space.reactions().work(step.start(), factorAtStart, u, state.get(Field.TRIAL_DISPLACEMENT));
        double addedVolume = space.crackPressure()
                .map(pressure ->
                        pressure.volume(BodyState.trial(state, 0)) - pressure.volume(BodyState.accepted(state)))
                .orElse(0.0);
        space.fatigue().ifPresent(fatigue -> fatigue.accept(step.size()));
        BodyState start = BodyState.accepted(state);
        BodyState end = BodyState.trial(state, step.size());
        double thermalWork =
                space.law().thermalWork(start, start, end) + space.law().thermalWork(end, start, end);
        double dissipated = space.law().update(end);
        advanceRates(step);
        if (state.has(Field.TEMPERATURE)) {
            state.copy(Field.TRIAL_TEMPERATURE, Field.TEMPERATURE);
        }
        state.copy(Field.PREVIOUS_DISPLACEMENT, Field.EARLIER_DISPLACEMENT);
        state.copy(Field.DISPLACEMENT, Field.PREVIOUS_DISPLACEMENT);
        state.copy(Field.TRIAL_DISPLACEMENT, Field.DISPLACEMENT);
        dissipated += phase.accept(step.size());
        momentum.endStep();
        double factorAtEnd = LoadFactor.of(space, BodyState.accepted(state));
        double workAtEnd = space.reactions().work(step.end(), factorAtEnd, state.get(Field.PREVIOUS_DISPLACEMENT), u);
        double pressures = space.crackPressure()
                .map(pressure -> pressure.at(step.start(), factorAtStart) + pressure.at(step.end(), factorAtEnd))
                .orElse(0.0);
        return new WorkAndDissipation(
                (workAtStart + workAtEnd + thermalWork + pressures * addedVolume) / 2, dissipated);
    }

    /** This rank's contribution to the energy that the scheme damps out of the waves in a trial step. */
    public abstract double waveLoss(Step step);

    abstract void predictDisplacement(Step step);

    /** Sets {@link #force} and the trial's prescribed components, and returns the factor on the mass matrix. */
    abstract double applyLoads(Step step);

    final void setPressure(double time, double loadFactor) {
        space.crackPressure().ifPresent(pressure -> pressure.setTrial(pressure.at(time, loadFactor)));
    }

    /** The right-hand side of the momentum equation, with the pressure in the cracks of a state. */
    final double[] forceAt(BodyState at) {
        return space.crackPressure()
                .map(pressure -> {
                    double[] total = force.clone();
                    pressure.addForces(pressure.trial(), at.phase(), total);
                    return total;
                })
                .orElse(force);
    }

    final void prescribe(Step step, double loadFactor) {
        space.dirichlet()
                .advance(
                        step.start(),
                        step.end(),
                        loadFactor,
                        state.get(Field.DISPLACEMENT),
                        state.get(Field.TRIAL_DISPLACEMENT));
    }

    /** Advances the time derivatives of the displacement to the trial. */
    abstract void advanceRates(Step step);

    /** The state at n + α_f, at which the momentum equation holds. Its displacement is the unknown. */
    final BodyState stateAtAlpha() {
        alpha.interpolate(state.get(Field.PHASE), state.get(Field.TRIAL_PHASE), phiAlpha);
        return new BodyState(uAlpha, phiAlpha, temperatureAlpha, alpha.alphaF() * stepSize);
    }

    /** Extrapolates the trial displacement u_{n+1} from u_n and u_{n+α_f}. */
    Update extrapolateTrial(SolveOutcome outcome) {
        Update update =
                alpha.extrapolate(state.get(Field.DISPLACEMENT), uAlpha, state.get(Field.TRIAL_DISPLACEMENT), outcome);
        return new Update(update.change(), Math.max(leastMagnitude, update.magnitude()), outcome);
    }

    /** Whether any of this rank's cells has one in the prepared step. */
    final boolean hasThermalStrain() {
        return leastMagnitude > 0;
    }

    /** A held body has thermal stress without displacement, so its displacement may be mere round-off. */
    private void prepareTemperature() {
        alpha.interpolate(state.get(Field.TEMPERATURE), state.get(Field.TRIAL_TEMPERATURE), temperatureAlpha);
        BodyState trial = BodyState.trial(state, stepSize);
        double largest = 0;
        for (int cell = 0; cell < space.cells().count(); cell++) {
            largest = Math.max(largest, Math.abs(space.materials().strain().thermal(space.cells(), cell, trial)));
        }
        leastMagnitude =
                THERMAL_FRACTION * largest * space.problem().mesh().bounds().longestSide();
    }
}
