package org.fissura.core.linear;

import static org.fissura.core.linear.Vectors.addScaled;
import static org.fissura.core.linear.Vectors.dot;
import static org.fissura.core.linear.Vectors.scaleAndAdd;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.mesh.Edges;
import org.fissura.core.parallel.Communicator;
import org.fissura.core.parallel.InterfaceExchange;
import org.jspecify.annotations.Nullable;

/**
 * A distributed symmetric positive definite system, solved by conjugate gradients (CG) with a Schwarz preconditioner.
 */
public final class LinearSystem {
    private static final int MAX_ITERATIONS = 20_000;
    /** A residual whose r·z is below this fraction of x·A x is rounding noise. */
    private static final double NOISE = 1e-29;

    /** A vector counts as parallel to another if less than this fraction of its energy is orthogonal to that one. */
    private static final double INDEPENDENT = 1e-10;

    private final Communicator communicator;
    private final Edges edges;
    private final BlockMatrix matrix;
    private final Preconditioner preconditioner;
    private final InterfaceExchange vectorExchange;
    private final BitSet ownedElsewhere;

    private final double[] residual;
    private final double[] work;
    private final double[] term = new double[1];
    private double[] direction = new double[0];
    private @Nullable EisenstatCg eisenstat;
    private BitSet constrained = new BitSet();
    private int[] constrainedIndices = new int[0];

    /** The energy of the error that {@link #improveAlong} has removed since the last solve. */
    private double gained;

    /** The multilevel preconditioner needs a block size of 1 or, for a displacement, of the mesh's dimension. */
    public LinearSystem(SubdomainInterface subdomainInterface, int block, Preconditioning choice) {
        communicator = subdomainInterface.communicator();
        edges = subdomainInterface.edges();
        matrix = BlockMatrix.of(edges, block);
        preconditioner = new Preconditioner(subdomainInterface, matrix, choice);
        vectorExchange = subdomainInterface.vectorExchange(block);
        ownedElsewhere = subdomainInterface.mesh().sharedNodes().ownedElsewhere(communicator.rank());
        int size = subdomainInterface.edges().nodeCount() * block;
        residual = new double[size];
        work = new double[size];
    }

    /** Returns this rank's part of the matrix, into which the caller assembles its own cells. */
    public BlockMatrix matrix() {
        return matrix;
    }

    /** Returns a zero matrix with the sparsity pattern of this system's matrix. */
    public BlockMatrix newMatrix() {
        return BlockMatrix.of(edges, matrix.block);
    }

    /**
     * Sets the constrained degrees of freedom, whose values a solve does not change. All ranks that share a node must
     * agree on them.
     */
    public void constrain(BitSet dofs) {
        constrained = dofs;
        constrainedIndices = dofs.stream().toArray();
    }

    public BitSet constrainedDofs() {
        return constrained;
    }

    /** Discards the coarse levels and their statistics, so that later solves do not depend on earlier ones. */
    public void resetPreconditioner() {
        forgetEarlierSolves();
        preconditioner.reset();
    }

    /** Builds the global preconditioner for the present matrix. This call is collective. */
    public void buildPreconditioner() {
        preconditioner.build(constrained);
    }

    /** Keeps the global preconditioner, and discards all else that later solves would inherit from earlier ones. */
    public void restartPreconditioner() {
        forgetEarlierSolves();
        preconditioner.restart();
    }

    /** Whether a solve has replaced the preconditioner since its last restart. */
    public boolean preconditionerRebuilt() {
        return preconditioner.rebuilt();
    }

    /** Whether a solve since its last restart has replaced the preconditioner, or was slowed by its age. */
    public boolean preconditionerOutdated() {
        return preconditioner.outdated();
    }

    /**
     * Adds to x the combination of two complete vectors that minimizes the energy of its error. The next solve counts
     * that gain towards its reduction. Both vectors are overwritten. This call is collective.
     */
    public void improveAlong(double[] rhs, double[] x, double[] first, double[] second) {
        zeroConstrained(first);
        zeroConstrained(second);
        computeResidual(rhs, x);
        double[] sums = {
            matrix.multiply(second, work),
            matrix.multiply(first, work),
            dot(second, work),
            dot(first, residual),
            dot(second, residual)
        };
        communicator.allReduceSum(sums);
        // Gram–Schmidt in the energy's inner product: second − overlap · first is orthogonal to first.
        double overlap = sums[1] > 0 ? sums[2] / sums[1] : 0;
        double remainder = sums[0] - overlap * sums[2];
        double ofSecond = remainder > INDEPENDENT * sums[0] ? (sums[4] - overlap * sums[3]) / remainder : 0;
        double ofFirst = (sums[1] > 0 ? sums[3] / sums[1] : 0) - overlap * ofSecond;
        addScaled(ofFirst, first, x);
        addScaled(ofSecond, second, x);
        gained = ofFirst * sums[3] + ofSecond * sums[4];
    }

    /**
     * Improves the complete vector x until the residual, in the preconditioner's norm, has fallen by the factor {@code
     * reduction}. This call is collective.
     *
     * @param rhs the partial right-hand side
     */
    public SolveOutcome solve(double[] rhs, double[] x, double reduction) {
        return solveFromResidual(rhs, x, reduction, computeResidual(rhs, x));
    }

    /** Like {@link #solve}, from x = 0. */
    public SolveOutcome solveFromZero(double[] rhs, double[] x, double reduction) {
        Arrays.fill(x, 0);
        System.arraycopy(rhs, 0, residual, 0, residual.length);
        zeroConstrained(residual);
        return solveFromResidual(rhs, x, reduction, 0);
    }

    private SolveOutcome solveFromResidual(double[] rhs, double[] x, double reduction, double partialEnergy) {
        // The halo exchanges of the matrix's diagonal and of the first residual overlap, which saves one wait.
        vectorExchange.begin(residual);
        preconditioner.beginUpdate();
        double fraction = reduction * reduction;
        boolean mixed = preconditioner.staysOneLevel();
        // In mixed precision, the energy is summed with the first iteration's dot products.
        double noise = mixed ? 0 : NOISE * allReduceSum(partialEnergy);
        vectorExchange.end(residual);
        preconditioner.endUpdate(constrained);
        double enough = Math.max(noise, fraction * gained);
        gained = 0;
        return mixed
                ? solveInMixedPrecision(rhs, x, fraction, partialEnergy)
                : solveInDoublePrecision(x, fraction, enough, noise);
    }

    /**
     * Returns the relative out-of-balance force, Σ|r_free| / (Σ|b_free| + Σ|r_constrained|). It bounds the relative
     * error of the reactions. This call is collective.
     */
    public double imbalance(double[] rhs, double[] x) {
        matrix.multiply(x, residual);
        addScaled(-1, rhs, residual);
        vectorExchange.complete(residual);
        double unbalanced = 0;
        double applied = 0;
        for (int i = 0; i < x.length; i++) {
            double size = ownedElsewhere.get(i / matrix.block) ? 0 : Math.abs(residual[i]);
            unbalanced += constrained.get(i) ? 0 : size;
            applied += constrained.get(i) ? size : Math.abs(rhs[i]);
        }
        double[] sums = {unbalanced, applied};
        communicator.allReduceSum(sums);
        return sums[0] == 0 ? 0 : sums[0] / sums[1];
    }

    /** Computes the partial residual, and returns this rank's contribution to x·A x. */
    private double computeResidual(double[] rhs, double[] x) {
        double partialEnergy = matrix.multiply(x, residual);
        scaleAndAdd(-1, residual, rhs);
        zeroConstrained(residual);
        return partialEnergy;
    }

    /**
     * Mixed-precision iterative refinement with {@link EisenstatCg}. It falls back to double precision if a correction
     * does not reduce the true residual as predicted.
     */
    private SolveOutcome solveInMixedPrecision(double[] rhs, double[] x, double fraction, double partialEnergy) {
        if (eisenstat == null) {
            eisenstat = new EisenstatCg(preconditioner.oneLevel());
        }
        double first = eisenstat.start(residual, work, partialEnergy);
        double noise = NOISE * eisenstat.passengerSum();
        double goal = Math.max(fraction * first, noise);
        if (!Double.isFinite(goal)) {
            return new SolveOutcome(0, SolveOutcome.Status.NOT_FINITE);
        }
        double rz = first;
        int iterations = 0;
        while (rz > goal) {
            double predicted = Math.max(goal, EisenstatCg.MIN_FRACTION * rz);
            for (; rz > predicted && iterations < EisenstatCg.MAX_ITERATIONS; iterations++) {
                rz = eisenstat.iterate(predicted);
            }
            eisenstat.addCorrection(x);
            if (rz <= goal && predicted == goal && eisenstat.trusted()) {
                break;
            }
            computeResidual(rhs, x);
            complete(residual);
            rz = eisenstat.start(residual, work, 0);
            if (!(rz <= 2 * predicted) || iterations == EisenstatCg.MAX_ITERATIONS) {
                preconditioner.solved(iterations, rz / first);
                // A failed correction may have raised the residual, which must not raise the goal.
                return solveInDoublePrecision(x, fraction * Math.min(1, first / rz), goal, noise)
                        .after(iterations);
            }
        }
        preconditioner.solved(iterations, rz / first);
        return new SolveOutcome(iterations, SolveOutcome.Status.CONVERGED);
    }

    /**
     * Preconditioned CG from the current residual, until r·z has fallen to a fraction of its initial value or to {@code
     * enough}.
     */
    private SolveOutcome solveInDoublePrecision(double[] x, double fraction, double enough, double noise) {
        if (direction.length != x.length) {
            direction = new double[x.length];
        }
        double[] r = residual;
        double[] p = direction;
        double first = preconditioner.apply(r, p, enough, this);
        double goal = Math.max(fraction * first, enough);
        double rz = first;
        int iterations = 0;
        while (rz > goal && Double.isFinite(rz) && iterations < MAX_ITERATIONS) {
            if (preconditioner.needsRebuild(iterations, rz / first)) {
                preconditioner.build(constrained);
                // The new preconditioner's norm reveals errors that the old one hid, so the whole reduction is
                // repeated.
                return solveInDoublePrecision(x, fraction, noise, noise).after(iterations);
            }
            double alpha = rz / complete(work, matrix.multiply(p, work));
            addScaled(alpha, p, x);
            addScaled(-alpha, work, r);
            zeroConstrained(r);
            double previous = rz;
            rz = preconditioner.apply(r, work, goal, this);
            if (rz > goal) {
                scaleAndAdd(rz / previous, p, work);
            }
            iterations++;
        }
        preconditioner.solved(iterations, rz / first);
        if (!Double.isFinite(rz + goal)) {
            return new SolveOutcome(iterations, SolveOutcome.Status.NOT_FINITE);
        }
        return new SolveOutcome(iterations, rz > goal ? SolveOutcome.Status.STALLED : SolveOutcome.Status.CONVERGED);
    }

    /** Overlaps the halo exchange of a partial vector with the all-reduce of a number, and returns the sum. */
    double complete(double[] vector, double partialNumber) {
        vectorExchange.begin(vector);
        double total = allReduceSum(partialNumber);
        vectorExchange.end(vector);
        return total;
    }

    void complete(double[] vector) {
        vectorExchange.complete(vector);
    }

    /** Returns the shared nodes that another rank owns, and counts in sums over complete vectors. */
    BitSet ownedElsewhere() {
        return ownedElsewhere;
    }

    private void forgetEarlierSolves() {
        gained = 0;
        if (eisenstat != null) {
            eisenstat.reset();
        }
    }

    private void zeroConstrained(double[] vector) {
        for (int i : constrainedIndices) {
            vector[i] = 0;
        }
    }

    /** Sums a number over all ranks. */
    public double allReduceSum(double partialNumber) {
        term[0] = partialNumber;
        communicator.allReduceSum(term);
        return term[0];
    }
}
