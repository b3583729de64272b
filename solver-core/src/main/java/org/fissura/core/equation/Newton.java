package org.fissura.core.equation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Subdomain;

/**
 * Newton's method with a line search, for a stress that is not linear in the strain. The search needs only the
 * residual's component along the step, which is the slope of the energy if the law derives from a convex energy.
 */
final class Newton {
    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_TRIES = 30;

    /** A step length is accepted once the slope along the step has fallen to this fraction of its initial value. */
    private static final double SLOPE_REDUCTION = 0.1;

    /** A step whose squared energy norm is below this fraction of u·diag(A) u is round-off, and so is its slope. */
    private static final double NOISE = 1e-24;

    private final Discretization space;
    private final LinearSystem system;
    private final RigidModeSolver solver;
    private final Linearization linearization;
    private final double[] start;
    private final double[] direction;
    private final double[] matrixProduct;
    private final double[] massTimesDirection;

    Newton(Discretization space, LinearSystem system, RigidModeSolver solver, Linearization linearization) {
        this.solver = solver;
        this.space = space;
        this.system = system;
        this.linearization = linearization;
        start = new double[Subdomain.length(Field.DISPLACEMENT, space.mesh())];
        direction = new double[start.length];
        matrixProduct = new double[start.length];
        massTimesDirection = new double[start.length];
    }

    /**
     * Iterates until a full Newton step needs no line search. This call is collective.
     *
     * @param firstRhs the right-hand side of the system, which must be linearized at the state
     */
    SolveOutcome solve(double massFactor, double[] force, double[] firstRhs, BodyState at, double reduction) {
        double[] u = at.displacement();
        double noiseOfStress = noiseOfStress(at);
        SolveOutcome outcome = new SolveOutcome(0, SolveOutcome.Status.CONVERGED);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] rhs = iteration == 0 ? firstRhs : linearization.assemble(massFactor, force, at);
            System.arraycopy(u, 0, start, 0, u.length);
            outcome = solver.solve(rhs, u, reduction).after(outcome.iterations());
            if (outcome.status() != SolveOutcome.Status.CONVERGED) {
                return outcome;
            }
            for (int dof = 0; dof < u.length; dof++) {
                direction[dof] = u[dof] - start[dof];
            }
            double curvature = energyNormSquared(direction);
            if (curvature < noiseOfStress) {
                System.arraycopy(start, 0, u, 0, u.length);
                return outcome;
            }
            DoubleUnaryOperator slope = slopes(massFactor, force, at);
            double atEnd = slope.applyAsDouble(1);
            if (Math.abs(atEnd) <= SLOPE_REDUCTION * curvature || curvature <= NOISE * diagonalNormSquared(u)) {
                return outcome;
            }
            if (atEnd > 0) {
                search(slope, -curvature, atEnd);
            }
        }
        return new SolveOutcome(outcome.iterations(), SolveOutcome.Status.STALLED);
    }

    /**
     * A law or a temperature may give stress without displacement, as in a clamped bar that shrinks. Round-off in that
     * stress must not move the body, since no change would ever be small relative to u = 0.
     */
    private double noiseOfStress(BodyState at) {
        return space.problem().model().law().ownStress()
                        || space.materials().strain().isThermal()
                ? NOISE * Math.abs(system.allReduceSum(space.law().elasticity().energy(at)))
                : 0;
    }

    private double energyNormSquared(double[] vector) {
        return system.allReduceSum(system.matrix().multiply(vector, matrixProduct));
    }

    /** Unlike the energy, this shows the round-off in the forces of a stiff part that moves as a rigid body. */
    private double diagonalNormSquared(double[] u) {
        int block = space.mesh().dimension();
        double[] values = system.matrix().values();
        double sum = 0;
        for (int dof = 0; dof < u.length; dof++) {
            sum += values[dof * block + dof % block] * u[dof] * u[dof];
        }
        return system.allReduceSum(sum);
    }

    /** The slope −r·δu as a function of the step length. Evaluating it moves the displacement to that length. */
    private DoubleUnaryOperator slopes(double massFactor, double[] force, BodyState at) {
        double[] u = at.displacement();
        Arrays.fill(massTimesDirection, 0);
        if (massFactor > 0) {
            space.cells()
                    .addMassProduct(
                            space.materials().density(), direction, space.mesh().dimension(), massTimesDirection);
        }
        return stepLength -> {
            double slope = 0;
            for (int dof = 0; dof < u.length; dof++) {
                u[dof] = start[dof] + stepLength * direction[dof];
                slope += massFactor * massTimesDirection[dof] * u[dof] - force[dof] * direction[dof];
            }
            return system.allReduceSum(slope + space.law().virtualWork(at, direction));
        };
    }

    /** Finds the step length at which the rising slope is about zero, by the Illinois method. */
    private static void search(DoubleUnaryOperator slope, double atStart, double atEnd) {
        double kept = 0;
        double atKept = atStart;
        double latest = 1;
        double atLatest = atEnd;
        for (int tries = 0; tries < MAX_TRIES && Math.abs(atLatest) > -SLOPE_REDUCTION * atStart; tries++) {
            double stepLength = (kept * atLatest - latest * atKept) / (atLatest - atKept);
            double atNew = slope.applyAsDouble(stepLength);
            if ((atNew > 0) == (atLatest > 0)) {
                atKept /= 2;
            } else {
                kept = latest;
                atKept = atLatest;
            }
            latest = stepLength;
            atLatest = atNew;
        }
    }
}
