package org.fissura.core.equation;

import static org.fissura.core.linear.Vectors.addScaled;
import static org.fissura.core.linear.Vectors.dot;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.RigidBoundary;
import org.fissura.core.field.Field;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Subdomain;

/**
 * Solves the momentum system for the free modes of the rigid boundaries too. CG holds those boundaries still. Each mode
 * has an influence function: the displacement of the body that goes with a unit amplitude. A Galerkin step along these
 * functions then balances the boundaries' forces and moments. All solves are collective.
 */
final class RigidModeSolver {
    /** An influence function is solved for again until a solve removes less than this fraction of its energy. */
    private static final double SETTLED = 0.5;

    private static final double WORST_REDUCTION = 0.1;
    private static final int MAX_ROUNDS = 20;

    private final Discretization space;
    private final LinearSystem system;
    private final List<double[]> influences = new ArrayList<>();
    private final double[] zero;
    private final double[] product;

    /** The influence function whose turn it is to follow the matrix. */
    private int next;

    RigidModeSolver(Discretization space, LinearSystem system) {
        this.space = space;
        this.system = system;
        zero = new double[exists() ? Subdomain.length(Field.DISPLACEMENT, space.mesh()) : 0];
        product = new double[zero.length];
    }

    boolean exists() {
        return space.dirichlet().rigidBoundaries().stream().anyMatch(rigid -> rigid.freeModes().length > 0);
    }

    /** Forgets the influence functions, so that later solves do not depend on earlier ones. */
    void reset() {
        influences.clear();
        next = 0;
    }

    /**
     * Like {@link LinearSystem#solve}. The matrix changes slowly, so one influence function is updated in each solve.
     */
    SolveOutcome solve(double[] rhs, double[] x, double reduction) {
        SolveOutcome outcome = system.solve(rhs, x, reduction);
        if (!exists() || !outcome.converged()) {
            return outcome;
        }
        outcome = (influences.isEmpty()
                        ? updateAll(reduction)
                        : update(influences.get(next++ % influences.size()), reduction))
                .after(outcome.iterations());
        balance(rhs, x);
        return outcome;
    }

    /** Brings all influence functions up to date with the matrix. */
    SolveOutcome updateAll(double reduction) {
        if (influences.isEmpty()) {
            for (RigidBoundary rigid : space.dirichlet().rigidBoundaries()) {
                for (int mode : rigid.freeModes()) {
                    double[] influence = new double[zero.length];
                    rigid.add(mode, 1, influence);
                    influences.add(influence);
                }
            }
        }
        SolveOutcome outcome = new SolveOutcome(0, SolveOutcome.Status.CONVERGED);
        for (int k = 0; k < influences.size() && outcome.converged(); k++) {
            outcome = update(influences.get(k), reduction).after(outcome.iterations());
        }
        return outcome;
    }

    /** Adds to x the combination of the influence functions that minimizes the energy. */
    void balance(double[] rhs, double[] x) {
        int count = influences.size();
        DMatrixRMaj sums = new DMatrixRMaj(count, count + 1);
        for (int k = 0; k < count; k++) {
            system.matrix().multiply(influences.get(k), product);
            for (int other = 0; other < count; other++) {
                sums.set(k, other, dot(influences.get(other), product));
            }
            sums.set(k, count, dot(influences.get(k), rhs) - dot(x, product));
        }
        space.communicator().allReduceSum(sums.data);
        if (MatrixFeatures_DDRM.hasUncountable(sums)) {
            // The pseudoinverse would throw. The step is rejected anyway, since its solution is not finite either.
            return;
        }
        DMatrixRMaj inverse = new DMatrixRMaj(count, count);
        CommonOps_DDRM.pinv(CommonOps_DDRM.extract(sums, 0, count, 0, count), inverse);
        DMatrixRMaj amplitudes = CommonOps_DDRM.mult(inverse, CommonOps_DDRM.extractColumn(sums, count, null), null);
        for (int k = 0; k < count; k++) {
            addScaled(amplitudes.get(k), influences.get(k), x);
        }
    }

    /** A part that has almost broken loose follows its pin with little energy, which one rough solve would miss. */
    private SolveOutcome update(double[] influence, double reduction) {
        SolveOutcome outcome = new SolveOutcome(0, SolveOutcome.Status.CONVERGED);
        double energy = energyOf(influence);
        for (int round = 0; round < MAX_ROUNDS && outcome.converged(); round++) {
            outcome = system.solve(zero, influence, Math.min(reduction, WORST_REDUCTION))
                    .after(outcome.iterations());
            double before = energy;
            energy = energyOf(influence);
            if (energy >= (1 - SETTLED) * before) {
                break;
            }
        }
        return outcome;
    }

    private double energyOf(double[] influence) {
        return system.allReduceSum(system.matrix().multiply(influence, product));
    }
}
