package org.fissura.core.equation;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.CellDegradations;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.PhaseTermsListener;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.linear.BoundedSolver;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Material;
import org.fissura.core.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Solves the second line of the paper's weak form (33), discretized as in (51). For AT2 its strong form is
 *
 * <pre>  Gc/ℓ (η φ̇ + φ − 1) + H g′(φ) − ∇·(Gc ℓ ∇φ) = 0</pre>
 *
 * The unknown is x = φ_{n+α_f}. After substituting g′(φ) = s φ and the time scheme, the equation reads
 *
 * <pre>  (linearReaction + drive · s) x − ∇·(diffusion ∇x) = source + damping · oldStateTerm</pre>
 *
 * Under the irreversibility constraint, H is the current driving energy, and 0 ≤ x ≤ φ_n. Some models
 * add {@link CentroidTerms}. Each solve is collective.
 */
public final class PhaseEquation {
    private static final double START_REDUCTION = 1e-12;

    /** The most Newton steps in a staggered iteration, for a concave crack model. */
    private static final int NEWTON_STEPS = 3;

    /** The same for the initial state, which has no staggered iteration. */
    private static final int START_NEWTON_STEPS = 200;

    private final Discretization space;
    private final Subdomain state;
    private final Assembler cells;
    private final Material material;
    private final CellDegradations degradations;
    private final CentroidTerms atCentroids;
    private final PhaseNewton newton;
    private final boolean viscous;
    private final GeneralizedAlpha alpha;
    private final LinearSystem system;
    private final @Nullable BoundedSolver bounded;

    /** Each cell's Gc/ℓ, divided by that of the problem's material. */
    private final CellValues weight;

    private final ViscousTerm viscosity;

    /** The fracture terms for the case's toughness, before the law's factor on it. */
    private final CrackTerms nominal;

    private CrackTerms crack;

    private final double[] linearRhs;

    /** The right-hand side with the terms at the centroids; the same array as the other if there are none. */
    private final double[] rhs;

    private final double[] phiAlpha;
    private final double[] lastTrial;
    private final double[] secant;
    private final double[] drivingEnergy;
    private final double[] toughnessFactor;

    /** The factors for which {@link #crack} was assembled. */
    private final double[] factorInTerms;

    private final double[] trialHistory;
    private final double[] drive;
    private CellValues linearReaction;
    private double timeStep;

    /** {@code alpha} has the weights for the viscous term. */
    public PhaseEquation(Discretization space, GeneralizedAlpha alpha) {
        Problem problem = space.problem();
        this.space = space;
        this.state = space.state();
        this.cells = space.cells();
        this.material = problem.material();
        this.degradations = space.materials().degradations();
        this.atCentroids = new CentroidTerms(space);
        this.newton = new PhaseNewton(space, atCentroids.includeDrive());
        this.viscous = problem.viscous();
        this.system =
                new LinearSystem(space.subdomainInterface(), 1, problem.solver().preconditioning());
        system.constrain(space.constrainedPhase());
        this.bounded = problem.model().constrained() ? new BoundedSolver(system, space.constrainedPhase()) : null;
        // The rate drops to zero at a bound, which would make generalized-α oscillate; backward Euler does not.
        this.alpha = viscous && bounded == null ? alpha : GeneralizedAlpha.AT_END;
        this.weight = CrackTerms.weights(space);
        this.viscosity = new ViscousTerm(space, weight, this.alpha);
        this.nominal = CrackTerms.of(space, weight, system.newMatrix());
        this.crack = nominal;
        this.linearReaction = nominal.reaction();
        int nodes = state.mesh().nodeCount();
        this.linearRhs = new double[nodes];
        this.rhs = atCentroids.exist() ? new double[nodes] : linearRhs;
        this.phiAlpha = new double[nodes];
        this.lastTrial = new double[nodes];
        this.secant = new double[nodes];
        this.drivingEnergy = new double[cells.count()];
        this.toughnessFactor = new double
                [problem.model().law().ownPhaseTerms() || space.fatigue().isPresent() ? cells.count() : 0];
        this.factorInTerms = new double[toughnessFactor.length];
        Arrays.fill(factorInTerms, 1);
        this.trialHistory = new double[cells.count()];
        this.drive = new double[cells.count()];
    }

    /** Sets φ = 0 at the nodes of the initial cracks, and solves for φ around them. The body must be at rest. */
    public SolveOutcome solveCrackProfile() {
        double[] phase = state.get(Field.PHASE);
        double[] initialDamage = state.get(Field.INITIAL_DAMAGE);
        space.crackedNodes().stream().forEach(node -> phase[node] = 0);
        assembleWithoutRate();
        // The profile from a coarser mesh is only a first guess, and must not act as the upper bound of φ.
        Arrays.fill(phase, 1);
        SolveOutcome outcome = improve(START_REDUCTION, START_NEWTON_STEPS);
        for (int node = 0; node < phase.length; node++) {
            phase[node] = phiAlpha[node];
            initialDamage[node] = 1 - phiAlpha[node];
        }
        return outcome;
    }

    /**
     * Makes the initial state satisfy the equation, without which the scheme is only first order. With viscosity it
     * solves for φ̇₀. Without viscosity it takes one iteration towards φ₀.
     */
    public Update start() {
        double[] phase = state.get(Field.PHASE);
        assembleWithoutRate();
        if (!viscous) {
            return alpha.extrapolate(phase, phiAlpha, phase, improve(START_REDUCTION, START_NEWTON_STEPS));
        }
        if (bounded != null) { // Backward Euler needs no rate.
            return new Update(0, 1, new SolveOutcome(0, SolveOutcome.Status.CONVERGED));
        }
        double[] residual = new double[phase.length];
        system.matrix().multiply(phase, residual);
        Arrays.setAll(residual, node -> rhs[node] - residual[node]);
        system.matrix().clear();
        viscosity.addRateMatrix(system.matrix());
        return new Update(0, 1, system.solve(residual, state.get(Field.PHASE_RATE), START_REDUCTION));
    }

    /** Takes the accepted phase field as the first trial of a step. */
    public void predict() {
        system.resetPreconditioner();
        state.copy(Field.PHASE, Field.TRIAL_PHASE);
    }

    /** Sets the terms that depend on the size of the step and on the accepted state. */
    public void prepare(double stepSize) {
        timeStep = stepSize;
        if (viscous) {
            viscosity.prepare(stepSize);
        }
        assembleLinearTerms();
        interpolateTrial();
    }

    /** Interpolates the trial φ to n + α_f. Must be called after other code has changed the trial. */
    public void interpolateTrial() {
        alpha.interpolate(state.get(Field.PHASE), state.get(Field.TRIAL_PHASE), phiAlpha);
    }

    /** Improves the trial phase field for the current trial displacement, until the residual has fallen by a factor. */
    public Update solve(double reduction) {
        System.arraycopy(state.get(Field.TRIAL_PHASE), 0, lastTrial, 0, lastTrial.length);
        callLaw();
        assembleMatrix();
        SolveOutcome outcome = improve(reduction, NEWTON_STEPS);
        double[] trial = state.get(Field.TRIAL_PHASE);
        Update update = alpha.extrapolate(state.get(Field.PHASE), phiAlpha, trial, outcome);
        return atCentroids.includeDrive() ? new Update(change(lastTrial), update.magnitude(), outcome) : update;
    }

    /** The largest change from an earlier trial, as the staggered iteration measures it. */
    public double change(double[] earlier) {
        return newton.change(earlier, state.get(Field.TRIAL_PHASE));
    }

    /** By how much the last solve changed φ at a node. */
    public double lastChange(int node) {
        return Math.abs(state.get(Field.TRIAL_PHASE)[node] - lastTrial[node]);
    }

    /** The nodes whose φ the last solve changed by more than {@code change}. */
    public BitSet nodesChangedByMoreThan(double change) {
        double[] trial = state.get(Field.TRIAL_PHASE);
        BitSet changed = new BitSet();
        for (int node = 0; node < trial.length; node++) {
            if (Math.abs(trial[node] - lastTrial[node]) > change) {
                changed.set(node);
            }
        }
        return changed;
    }

    /** Makes the trial the accepted state, and returns this rank's contribution to the step's viscous dissipation. */
    public double accept(double stepSize) {
        double dissipated = viscous ? viscosity.advanceRate(stepSize) : 0;
        state.copy(Field.TRIAL_PHASE, Field.PHASE);
        System.arraycopy(trialHistory, 0, state.get(Field.HISTORY), 0, trialHistory.length);
        return dissipated;
    }

    /** This rank's contribution to the accepted state's fracture energy (68), for the toughness that the case gives. */
    public double fractureEnergy() {
        return nominal.energy(space, weight);
    }

    /** This rank's contribution to the fracture energy of any phase field. */
    public double fractureEnergy(double[] phase) {
        return nominal.energy(space, weight, phase);
    }

    /** The linear system, with the constraints of the last solve. Each solve assembles its matrix anew. */
    public LinearSystem system() {
        return system;
    }

    /** The unknown x, as last solved for. */
    public double[] solution() {
        return phiAlpha;
    }

    /** A cell's mean of the right-hand side. */
    public double meanSource(int cell) {
        return crack.source().at(cell) + atCentroids.source(cell) + (viscous ? viscosity.meanSource(cell) : 0);
    }

    /** The coefficient of x in a cell in which x has the given value. */
    public double reaction(int cell, double phase) {
        return linearReaction.at(cell) + drivenReaction(cell, phase) + atCentroids.reaction(cell);
    }

    public double diffusion(int cell) {
        return crack.diffusion().at(cell);
    }

    /** The diffusion for the toughness that the case gives, whatever factor the law puts on that toughness. */
    public double nominalDiffusion(int cell) {
        return nominal.diffusion().at(cell);
    }

    public BlockMatrix diffusionMatrix() {
        return crack.diffusionMatrix();
    }

    /** The history field (28) of the trial that was last solved for. */
    public double trialHistory(int cell) {
        return trialHistory[cell];
    }

    /** The driving energy ψ⁺ of the trial that was last solved for. */
    public double drivingEnergy(int cell) {
        return drivingEnergy[cell];
    }

    /** Solves the assembled equation. For a concave model it goes on with Newton steps. */
    private SolveOutcome improve(double reduction, int newtonSteps) {
        return atCentroids.includeDrive()
                ? newton.solve(phiAlpha, reduction, newtonSteps, this::solveLinearized, this::assembleMatrix)
                : solveLinearized(reduction);
    }

    private SolveOutcome solveLinearized(double reduction) {
        return bounded == null
                ? system.solve(rhs, phiAlpha, reduction)
                : bounded.solve(rhs, phiAlpha, state.get(Field.PHASE), reduction);
    }

    /** Assembles the equation for the initial state, without the viscous term. It overwrites H with the current ψ⁺. */
    private void assembleWithoutRate() {
        space.law().drivingEnergies(BodyState.accepted(state), state.get(Field.HISTORY));
        state.copy(Field.DISPLACEMENT, Field.TRIAL_DISPLACEMENT);
        state.copy(Field.PHASE, Field.TRIAL_PHASE);
        System.arraycopy(state.get(Field.PHASE), 0, phiAlpha, 0, phiAlpha.length);
        timeStep = 0;
        viscosity.leaveOut();
        assembleLinearTerms();
        callLaw();
        assembleMatrix();
    }

    private void assembleLinearTerms() {
        Arrays.fill(linearRhs, 0);
        double perCorner = 1.0 / state.mesh().corners();
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.addToCorners(cell, perCorner * crack.source().at(cell) * cells.volume(cell), linearRhs);
        }
        linearReaction = viscosity.add(linearRhs, crack.reaction());
    }

    private void callLaw() {
        Arrays.fill(toughnessFactor, 1);
        space.law().phaseTerms(BodyState.trial(state, timeStep), drivingEnergy, new PhaseTermsListener() {
            @Override
            public void toughnessFactor(int cell, double factor) {
                toughnessFactor[cell] = factor;
            }

            @Override
            public void extraForce(int cell, double offset, double slope) {
                atCentroids.setExtraForce(cell, offset, slope, 0);
            }
        });
        space.crackPressure().ifPresent(pressure -> {
            pressure.addDrivingEnergies(BodyState.trial(state, timeStep), drivingEnergy);
            Arrays.stream(space.law().intactCells()).forEach(cell -> drivingEnergy[cell] = 0);
        });
        space.fatigue()
                .ifPresent(fatigue ->
                        Arrays.setAll(toughnessFactor, cell -> toughnessFactor[cell] * fatigue.factor(cell, timeStep)));
        takeToughnessFactors();
        // The trial history always starts from the accepted one, so a rejected trial leaves no trace.
        double[] history = state.get(Field.HISTORY);
        double scale = material.length() / material.toughness();
        double alphaF = alpha.alphaF();
        for (int cell = 0; cell < history.length; cell++) {
            double present = drivingEnergy[cell];
            trialHistory[cell] = Math.max(history[cell], present);
            drive[cell] =
                    scale * (bounded != null ? present : history[cell] + alphaF * (trialHistory[cell] - history[cell]));
        }
    }

    private void assembleMatrix() {
        system.matrix().set(crack.diffusionMatrix());
        if (atCentroids.includeDrive() || !degradations.isUniform()) {
            addReactionByCell();
        } else {
            for (int node = 0; node < secant.length; node++) {
                secant[node] = degradations.at(0).secant(phiAlpha[node]);
            }
            cells.addReaction(linearReaction, drive, secant, system.matrix());
        }
        if (atCentroids.exist()) {
            System.arraycopy(linearRhs, 0, rhs, 0, rhs.length);
            for (int cell = 0; cell < cells.count(); cell++) {
                atCentroids.linearize(
                        cell, phiAlpha, drivingEnergy[cell], crack.concavity().at(cell));
                atCentroids.add(cell, atCentroids.reaction(cell), atCentroids.source(cell), system.matrix(), rhs);
            }
        }
    }

    /** A node has no secant of its own where its cells differ in their degradation functions. */
    private void addReactionByCell() {
        for (int cell = 0; cell < cells.count(); cell++) {
            double reaction = linearReaction.at(cell)
                    + drivenReaction(
                            cell, cells.cornerSum(cell, phiAlpha) / state.mesh().corners());
            if (reaction != 0) {
                cells.addMass(cell, reaction, 0, system.matrix());
            }
        }
    }

    private double drivenReaction(int cell, double phase) {
        return atCentroids.includeDrive()
                ? 0
                : drive[cell] * degradations.at(cell).secant(phase);
    }

    private void takeToughnessFactors() {
        if (!Arrays.equals(toughnessFactor, factorInTerms)) {
            System.arraycopy(toughnessFactor, 0, factorInTerms, 0, factorInTerms.length);
            crack = nominal.times(CellValues.of(factorInTerms), space, system.newMatrix());
            assembleLinearTerms();
        }
    }
}
