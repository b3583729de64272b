package org.fissura.core.time;

import java.util.Arrays;
import org.fissura.core.check.start.DirichletCheck;
import org.fissura.core.equation.GeneralizedAlpha;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;

/**
 * M a_{n+α_m} + f_int(u_{n+α_f}, φ_{n+α_f}) = f(t_{n+α_f}), as in (39) to (45) of the paper. The scheme is that of
 * Chung and Hulbert (1993, doi:10.1115/1.2900803).
 */
public final class GeneralizedAlphaScheme extends TimeScheme {
    private final double[] oldStateTerm;

    GeneralizedAlphaScheme(Discretization space) {
        super(
                space,
                GeneralizedAlpha.secondOrder(space.problem().time().spectralRadius()),
                GeneralizedAlpha.firstOrder(space.problem().time().spectralRadius()));
        oldStateTerm = new double[force.length];
    }

    /** Solves M a₀ = f − f_int(u₀), with a₀ = 0 at the constrained degrees of freedom. */
    public SolveOutcome solveInitialAcceleration() {
        space.findForces(0, 1, state.get(Field.PHASE), force);
        return momentum.solveAcceleration(force, BodyState.accepted(state), state.get(Field.ACCELERATION));
    }

    @Override
    public void inspect(double[] initialDisplacement) {
        new DirichletCheck(space).findShocks(initialDisplacement);
    }

    @Override
    public double kineticEnergy() {
        return integrateWithDensity(state.get(Field.VELOCITY)) / 2;
    }

    @Override
    public double trialKineticEnergy(double span) {
        double[] trial = state.get(Field.TRIAL_DISPLACEMENT);
        double[] u = state.get(Field.DISPLACEMENT);
        double[] velocity = new double[u.length];
        Arrays.setAll(velocity, dof -> (trial[dof] - u[dof]) / span);
        return integrateWithDensity(velocity) / 2;
    }

    /**
     * At a spectral radius of 0.5, a wave loses the fraction (ωΔt)⁴ / 27 of its energy in a step, which amounts to ∫ ρ
     * |τ|² / (3 Δt²). The same formula serves for other radii, since a wave that is damped less still has a phase
     * error.
     */
    @Override
    public double waveLoss(Step step) {
        if (!step.hasEstimate()) {
            return 0;
        }
        double[] trial = state.get(Field.TRIAL_DISPLACEMENT);
        double[] u = state.get(Field.DISPLACEMENT);
        double[] previous = state.get(Field.PREVIOUS_DISPLACEMENT);
        double[] earlier = state.get(Field.EARLIER_DISPLACEMENT);
        TimeError.Truncation truncation = TimeError.Truncation.of(step);
        double[] tau = new double[u.length];
        for (int dof = 0; dof < tau.length; dof++) {
            tau[dof] = truncation.at(trial[dof], u[dof], previous[dof], earlier[dof]);
        }
        return integrateWithDensity(tau) / (3 * step.size() * step.size());
    }

    /** Extrapolates the polynomial through the last three accepted displacements. */
    @Override
    void predictDisplacement(Step step) {
        double[] u = state.get(Field.DISPLACEMENT);
        double[] previous = state.get(Field.PREVIOUS_DISPLACEMENT);
        double[] earlier = state.get(Field.EARLIER_DISPLACEMENT);
        double[] trial = state.get(Field.TRIAL_DISPLACEMENT);
        double cLast = step.previousSize() > 0 ? step.size() / step.previousSize() : 0;
        double cEarlier = 0;
        if (step.hasEstimate()) {
            double curvature =
                    step.size() * (step.size() + step.previousSize()) / (step.previousSize() + step.earlierSize());
            cLast += curvature / step.previousSize();
            cEarlier = -curvature / step.earlierSize();
        }
        for (int dof = 0; dof < u.length; dof++) {
            trial[dof] = u[dof] + cLast * (u[dof] - previous[dof]) + cEarlier * (previous[dof] - earlier[dof]);
        }
    }

    /**
     * By (39) and (41), a_{n+α_m} = massFactor · u_{n+α_f} − oldStateTerm. The known term is added to the loads, as in
     * (52).
     */
    @Override
    double applyLoads(Step step) {
        prescribe(step, 1);
        space.loads().at(step.start() + alpha.alphaF() * step.size(), force);
        setPressure(step.start() + alpha.alphaF() * step.size(), 1);
        double[] u = state.get(Field.DISPLACEMENT);
        double[] v = state.get(Field.VELOCITY);
        double[] a = state.get(Field.ACCELERATION);
        double cAcceleration = alpha.alphaM() / (2 * alpha.beta()) - 1;
        double cVelocity = alpha.alphaM() / (alpha.beta() * step.size());
        double massFactor = cVelocity / (alpha.alphaF() * step.size());

        for (int dof = 0; dof < u.length; dof++) {
            oldStateTerm[dof] = cAcceleration * a[dof] + cVelocity * v[dof] + massFactor * u[dof];
        }
        space.cells()
                .addMassProduct(
                        space.materials().density(), oldStateTerm, space.mesh().dimension(), force);
        return massFactor;
    }

    /** Newmark's formulas (41) and (43). */
    @Override
    void advanceRates(Step step) {
        double dt = step.size();
        double[] u = state.get(Field.DISPLACEMENT);
        double[] v = state.get(Field.VELOCITY);
        double[] a = state.get(Field.ACCELERATION);
        double[] trial = state.get(Field.TRIAL_DISPLACEMENT);
        for (int dof = 0; dof < u.length; dof++) {
            double increment = trial[dof] - u[dof];
            double jump = (increment - dt * v[dof] - dt * dt / 2 * a[dof]) / (alpha.beta() * dt * dt);
            v[dof] += dt * (a[dof] + alpha.gamma() * jump);
            a[dof] += jump;
        }
    }

    /** This rank's contribution to ∫ ρ |w|². */
    private double integrateWithDensity(double[] w) {
        return space.cells()
                .integrateSquare(space.materials().density(), w, space.mesh().dimension());
    }
}
