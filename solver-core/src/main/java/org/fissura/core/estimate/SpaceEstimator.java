package org.fissura.core.estimate;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.Bubble;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.EnergyTrigger;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.refine.Wake;
import org.fissura.core.model.RefinementSettings;

/**
 * Estimates the phase field's error by the paper's residual minimization (61) on the linear functions plus one bubble
 * in each cell, in the norm of the phase-field operator. In that norm the saddle-point problem splits: the error ε is
 * the enriched solution minus the current solution. A bubble touches only its own cell, so it is condensed out and ε
 * costs one scalar solve.
 */
public final class SpaceEstimator {
    /** The factor by which the solve for ε reduces its residual in a run. */
    public static final double REDUCTION = 1e-2;

    /** On a patch, cells are marked from this fraction of the energy trigger, which refines ahead of the tip. */
    private static final double AHEAD_FRACTION = 0.6;

    private final Discretization space;
    private final Subdomain state;
    private final Mesh mesh;
    private final Assembler cells;
    private final PhaseEquation phase;
    private final LinearSystem system;
    private final EnergyTrigger trigger;

    private final RefinementSettings settings;
    private final double perCorner;
    private final double[] sizes;
    private final double[] weights;
    private final double[] errors;
    private final double[] reactions;
    private final double[] residuals;
    private final double[] inverseNorms;
    private final double[] rhs;
    private final double[] linearPart;

    /** Reuses the linear system of the phase-field equation, which assembles its matrix anew for each solve. */
    public SpaceEstimator(Discretization space, PhaseEquation phase) {
        this.space = space;
        this.state = space.state();
        this.mesh = space.mesh();
        this.cells = space.cells();
        this.phase = phase;
        this.system = phase.system();
        this.trigger = new EnergyTrigger(space, Field.TRIAL_PHASE);
        this.settings = space.problem().refinement();
        this.perCorner = 1.0 / mesh.corners();
        this.sizes = mesh.sizes();
        this.weights = new double[cells.count()];
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] = 1 / (phase.nominalDiffusion(cell) * cells.thickness(cell));
        }
        this.errors = new double[cells.count()];
        this.reactions = new double[cells.count()];
        this.residuals = new double[cells.count()];
        this.inverseNorms = new double[cells.count()];
        this.rhs = new double[mesh.nodeCount()];
        this.linearPart = new double[mesh.nodeCount()];
    }

    /** Estimates the error of the last phase solve. This call is collective. */
    public SpaceError estimate(double reduction) {
        condense();
        SolveOutcome outcome = system.solveFromZero(rhs, linearPart, reduction);
        findErrors();
        return summary(outcome);
    }

    private SpaceError summary(SolveOutcome outcome) {
        double largest = 0;
        boolean triggered = false;
        for (int cell = 0; cell < errors.length; cell++) {
            if (refinable(cell)) {
                largest = Math.max(largest, errors[cell]);
                triggered |= triggered(cell, 1);
            }
        }
        return new SpaceError(largest, triggered, outcome);
    }

    /** ‖ε‖ / ℓ of each cell, from the last estimate. In 3D it is per unit of the cell's equivalent thickness. */
    public double[] errors() {
        return errors;
    }

    /** The cells to refine: those whose error reaches the threshold, and those that hold too much energy. */
    public BitSet mark(double threshold) {
        return mark(threshold, 1);
    }

    /** Also marks the cells that a running tip is about to trigger, which saves a round of refinement. */
    public BitSet markAhead(double threshold) {
        return mark(threshold, AHEAD_FRACTION);
    }

    private BitSet mark(double threshold, double triggerFraction) {
        BitSet marked = new BitSet();
        for (int cell = 0; cell < errors.length; cell++) {
            if (refinable(cell)
                    && (errors[cell]
                                    >= Wake.threshold(
                                            settings, threshold, phase.drivingEnergy(cell), phase.trialHistory(cell))
                            || triggered(cell, triggerFraction))) {
                marked.set(cell);
            }
        }
        return marked;
    }

    private boolean refinable(int cell) {
        return Wake.mayMark(settings, state, cell);
    }

    private boolean triggered(int cell, double triggerFraction) {
        double energy = Wake.triggeringEnergy(settings, phase.drivingEnergy(cell), phase.trialHistory(cell));
        return trigger.fires(triggerFraction, cell, energy, sizes[cell]);
    }

    private void condense() {
        Bubble bubble = cells.bubble();
        BlockMatrix matrix = system.matrix();
        matrix.set(phase.diffusionMatrix());
        Arrays.fill(rhs, 0);
        boolean anyConstrained = !system.constrainedDofs().isEmpty();
        for (int cell = 0; cell < errors.length; cell++) {
            double meanPhase = perCorner * cells.cornerSum(cell, phase.solution());
            double reaction = phase.reaction(cell, meanPhase);
            reactions[cell] = reaction;
            double residual = cells.volume(cell) * bubble.mean() * (phase.meanSource(cell) - reaction * meanPhase);
            // Where an initial crack or the bound keeps φ from rising, a residual that would raise φ is no error.
            residuals[cell] = anyConstrained && residual > 0 && allNodesConstrained(cell) ? 0 : residual;
            double stiffness = phase.diffusion(cell) * bubble.gradientFactor() * cells.shapeGradientSquareSum(cell);
            inverseNorms[cell] = 1 / (cells.volume(cell) * (reaction * bubble.meanSquare() + stiffness));
            double coupling = coupling(cell);
            double ratio = coupling * inverseNorms[cell];
            cells.addMass(cell, reaction, -ratio * coupling, matrix);
            cells.addToCorners(cell, -ratio * residuals[cell], rhs);
        }
    }

    private boolean allNodesConstrained(int cell) {
        for (int corner = 0; corner < mesh.corners(); corner++) {
            if (!system.constrainedDofs().get(mesh.node(cell, corner))) {
                return false;
            }
        }
        return true;
    }

    /** The operator between the bubble and any one of the cell's shape functions. */
    private double coupling(int cell) {
        return reactions[cell] * cells.volume(cell) * cells.bubble().mean() * perCorner;
    }

    private void findErrors() {
        for (int cell = 0; cell < errors.length; cell++) {
            double coupled = coupling(cell) * cells.cornerSum(cell, linearPart);
            double ofBubble = (residuals[cell] * residuals[cell] - coupled * coupled) * inverseNorms[cell];
            double linear = reactions[cell] * cells.integrateSquare(cell, linearPart)
                    + phase.diffusion(cell) * cells.volume(cell) * cells.gradientSquared(cell, linearPart);
            // Only rounding can make the sum negative.
            errors[cell] = Math.sqrt(Math.abs(linear + ofBubble) * weights[cell] / space.fatigueFactor(cell));
        }
    }
}
