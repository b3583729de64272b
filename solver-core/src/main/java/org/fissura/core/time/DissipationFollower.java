package org.fissura.core.time;

import java.util.Arrays;
import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.equation.Update;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.material.CrackModel;
import org.fissura.core.text.Numbers;

/**
 * Follows the equilibrium path by the fracture energy that has been gained. Each staggered iteration keeps the shape of
 * the displacement, and searches for the amplitude with which the phase field has the wanted energy.
 */
final class DissipationFollower extends PathFollower {
    /** The search needs the energy more accurately than a rough solve gives it. */
    private static final double REDUCTION = 0.01;

    /** The next iteration changes the shape, so the search reduces the miss only by this factor. */
    private static final double MISS_REDUCTION = 0.2;

    private static final int MAX_TRIES = 12;

    /** The first and the longest change of the amplitude's logarithm, until the search has a bracket. */
    private static final double FIRST_MOVE = 0.02;

    private static final double LONGEST_MOVE = 0.5;

    /** The first load drives the most strained cell by this ψ⁺ ℓ / Gc at most, which is near AT2's strength. */
    private static final double FIRST_DRIVE = 0.1;

    /** A body counts as broken once the residual stiffness holds this fraction of its elastic energy. */
    private static final double BROKEN = 0.5;

    private double target;

    /** The last measured slope of the energy against the amplitude's logarithm; zero if there is none. */
    private double slope;

    DissipationFollower(Discretization space, PhaseEquation phase) {
        super(space, phase);
    }

    @Override
    void prepare(Step next) {
        super.prepare(next);
        double[] initial = Arrays.stream(space.state().get(Field.INITIAL_DAMAGE))
                .map(damage -> 1 - damage)
                .toArray();
        target = sum(phase.fractureEnergy(initial)) + perThickness(next.end());
        slope = 0;
    }

    /** Only the first displacement is scaled here, to about the amplitude at which damage starts. */
    @Override
    boolean scale(BodyState solved) {
        for (int round = 0; guessing && round < MAX_TRIES; round++) {
            double excess = largestDrive(solved);
            if (excess == 0) {
                giveUp("the loads drive no damage");
                return false;
            }
            multiply(solved.displacement(), 1 / Math.sqrt(excess));
        }
        return true;
    }

    @Override
    Update solvePhase(double reduction) {
        if (step.end() == 0) {
            return phase.solve(reduction);
        }
        double[] before = space.state().get(Field.TRIAL_PHASE).clone();
        double tolerance = space.problem().solver().staggeredTolerance();
        Update update = phase.solve(REDUCTION);
        SolveOutcome outcome = update.outcome();
        double miss = miss();
        double enough = Math.max(tolerance * perThickness(step.size()) / 2, MISS_REDUCTION * Math.abs(miss));
        double amplitude = 0;
        double move = 0;
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int tries = 0; tries < MAX_TRIES && Math.abs(miss) > enough && outcome.converged(); tries++) {
            low = miss < 0 ? amplitude : low;
            high = miss > 0 ? amplitude : high;
            double longest = Math.min(LONGEST_MOVE, Math.max(FIRST_MOVE, 3 * Math.abs(move)));
            move = -Math.copySign(slope > 0 ? Math.min(longest, Math.abs(miss) / slope) : longest, miss);
            if (amplitude + move <= low || amplitude + move >= high) {
                move = (low + high) / 2 - amplitude;
            }
            amplitude += move;
            multiply(space.state().get(Field.TRIAL_DISPLACEMENT), StrictMath.exp(move));
            update = phase.solve(REDUCTION);
            outcome = update.outcome().after(outcome.iterations());
            double lastMiss = miss;
            miss = miss();
            slope = Math.max(0, (miss - lastMiss) / move);
        }
        if (amplitude >= FIRST_MOVE && hasBroken()) {
            giveUp("the body has broken in two, and can dissipate no more. Lower time.end to "
                    + Numbers.rounded(step.start()));
            outcome = new SolveOutcome(outcome.iterations(), SolveOutcome.Status.NOT_FINITE);
        }
        double change = Math.max(
                phase.change(before), Math.max(Math.abs(amplitude), Math.abs(miss) / perThickness(step.size())));
        return new Update(change, update.magnitude(), outcome);
    }

    private double miss() {
        return sum(phase.fractureEnergy(space.state().get(Field.TRIAL_PHASE))) - target;
    }

    /** The largest driving energy, as a multiple of that of the first load. */
    private double largestDrive(BodyState at) {
        CellMaterials materials = space.materials();
        CrackModel crack = space.problem().model().crack();
        double[] energies = new double[space.cells().count()];
        space.law().drivingEnergies(at, energies);
        double[] largest = {0};
        for (int cell = 0; cell < energies.length; cell++) {
            double toughness = materials.toughness().at(cell);
            double length = materials.length().at(cell);
            double onset = crack.onsetEnergy(
                    toughness, length, materials.degradations().at(cell));
            double first = Math.min(FIRST_DRIVE * toughness / length, onset > 0 ? onset : Double.POSITIVE_INFINITY);
            // The strain of an initial crack's cells is their opening.
            double intact = space.cells().degradation(cell, materials.degradations(), at.phase());
            largest[0] = Math.max(largest[0], intact * energies[cell] / first);
        }
        space.communicator().allReduceMax(largest);
        return largest[0];
    }

    private boolean hasBroken() {
        BodyState trial = BodyState.trial(space.state(), step.size());
        double undamaged = 0;
        for (int cell = 0; cell < space.cells().count(); cell++) {
            undamaged += space.cells().volume(cell) * space.law().undamagedEnergy(cell, trial);
        }
        return sum(space.problem().model().residualStiffness() * undamaged
                        - BROKEN * space.law().elasticity().energy(trial))
                > 0;
    }

    private double perThickness(double energy) {
        return energy / space.problem().model().thickness();
    }

    private double sum(double term) {
        return phase.system().allReduceSum(term);
    }
}
