package org.fissura.core.explicit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.InternalForces;
import org.fissura.core.field.Field;
import org.fissura.core.model.Formula;
import org.fissura.core.post.WorkAndDissipation;
import org.jspecify.annotations.Nullable;

/**
 * Takes a burst of steps on one subdomain, by central differences in their leapfrog form:
 *
 * <pre>  v_{n+½} = v_{n−½} + Δt M⁻¹ (f(tₙ) − f_int(uₙ, φₙ)),    u_{n+1} = uₙ + Δt v_{n+½}</pre>
 *
 * A burst begins and ends with half a kick, so between bursts the velocity belongs to the same time as u. The steps
 * advance the trial u and φ, the velocity and the history field. All methods that do so are collective.
 */
public final class Leapfrog {
    private final Discretization space;
    private final LumpedMass mass;
    private final InternalForces forces;
    private final PhaseRelaxation phase;
    private final PhaseIndicator indicator;
    private final Coupling coupling;
    private final double[] displacement;
    private final double[] velocity;
    private final double[] impulses;
    private final double[] inverseMasses;

    /** This rank's contribution to the nodal loads, or nothing if they do not change with time. */
    private final double[] loads;

    private @Nullable Plan plan;
    private double dissipated;

    /** What depends on the levels. */
    private record Plan(Levels levels, Neighbours neighbours, List<BoundaryImpulses> boundaries) {}

    /**
     * What a burst did, summed over the ranks.
     *
     * @param steps the steps of the smallest cells
     * @param lostByModel the energy that the model itself has lost
     * @param triggered whether a cell that may be refined has passed the energy trigger
     * @param largestError the largest error of φ in such a cell
     * @param mostCellSteps the most steps that the cells of one rank took together
     */
    public record Outcome(
            int steps,
            double lostByModel,
            boolean triggered,
            double largestError,
            long cellSteps,
            long mostCellSteps,
            long relaxations) {
        public Outcome plus(Outcome other) {
            return new Outcome(
                    steps,
                    lostByModel + other.lostByModel,
                    triggered || other.triggered,
                    Math.max(largestError, other.largestError),
                    cellSteps + other.cellSteps,
                    Math.max(mostCellSteps, other.mostCellSteps),
                    relaxations + other.relaxations);
        }
    }

    public Leapfrog(Discretization space, LumpedMass mass, InternalForces forces) {
        this.space = space;
        this.mass = mass;
        this.forces = forces;
        phase = new PhaseRelaxation(space);
        indicator = new PhaseIndicator(space);
        coupling = new Coupling(space, forces, phase, indicator);
        displacement = space.state().get(Field.TRIAL_DISPLACEMENT);
        velocity = space.state().get(Field.VELOCITY);
        impulses = new double[velocity.length];
        inverseMasses = new double[velocity.length];
        int dimension = space.mesh().dimension();
        for (int node = 0; node < space.mesh().nodeCount(); node++) {
            Arrays.fill(inverseMasses, node * dimension, (node + 1) * dimension, 1 / mass.at(node));
        }
        Arrays.stream(space.dirichlet().axisDofs()).forEach(dof -> inverseMasses[dof] = 0);
        loads = new double[space.problem().conditions().loads().anyMatch(Formula::usesTime) ? velocity.length : 0];
    }

    /** Advances from the accepted state to a new trial. */
    public Outcome advance(Burst burst) {
        Plan current = planFor(burst);
        space.state().copy(Field.DISPLACEMENT, Field.TRIAL_DISPLACEMENT);
        space.state().copy(Field.PHASE, Field.TRIAL_PHASE);
        coupling.start(burst.phaseStep(), 0.5 + 0.5 / (1 << burst.phaseLevel()));
        applyForces(current, burst, 0, 0, 0.5);
        current.neighbours.exchangeImpulses(burst.topLevel(), impulses, /* withResiduals= */ false);
        coupling.predictFromRate(burst.phaseStep());
        move(current, burst, 0, 0, 0.5);
        int steps = 0;
        int cycles = 0;
        boolean last = false;
        while (!last) {
            for (int k = 1; k < burst.stepsInCycle(); k++) {
                step(current, burst, ++steps, /* last= */ false);
            }
            cycles++;
            last = cycles == burst.cycles() || needsRefinement(burst, cycles);
            step(current, burst, ++steps, last);
        }
        double largestError = indicator.estimate(phase.crack(), coupling.drives(), coupling.atCentroids());
        long cellSteps = cycles * current.levels.cellStepsInCycle();
        return new Outcome(
                steps,
                coupling.lostByModel(),
                coupling.triggered(),
                largestError,
                cellSteps,
                cellSteps,
                phase.relaxations());
    }

    /** Returns this rank's contribution since the last call. */
    public WorkAndDissipation takeWork() {
        WorkAndDissipation done = new WorkAndDissipation(
                boundaries().stream().mapToDouble(BoundaryImpulses::takeWork).sum(), dissipated);
        dissipated = 0;
        return done;
    }

    /** Adds this rank's m a of the constrained degrees of freedom to the reactions. */
    public void addInertia(double[] reactions) {
        boundaries().forEach(boundary -> boundary.addInertia(reactions));
    }

    /** This rank's contribution to the accepted state's fracture energy. */
    public double fractureEnergy() {
        return phase.fractureEnergy();
    }

    private void step(Plan current, Burst burst, int step, boolean last) {
        double after = last ? 0 : 0.5;
        applyForces(current, burst, step, 0.5, after);
        int highestLevel = highestLevel(burst, step);
        if (highestLevel < burst.phaseLevel()) {
            current.neighbours.exchangeImpulses(highestLevel, impulses, /* withResiduals= */ false);
        } else {
            coupling.solve();
            if (current.neighbours.exchangeImpulses(highestLevel, impulses, /* withResiduals= */ true)) {
                current.neighbours.relaxSharedNodes(coupling::relax);
            }
            if (last) {
                coupling.storeRate(burst.phaseStep());
            } else {
                coupling.predict();
            }
            dissipated += phase.finishStep();
        }
        move(current, burst, step, 0.5, after);
    }

    /** Adds the impulses of the cells and loads that are due. {@code before} and {@code after} are in their steps. */
    private void applyForces(Plan current, Burst burst, int step, double before, double after) {
        boolean loadsKnown = false;
        InternalForces.Listener listener = highestLevel(burst, step) < burst.phaseLevel() ? null : coupling;
        for (int level = 0; level <= highestLevel(burst, step); level++) {
            double size = Math.scalb(burst.step(), level);
            BodyState at = coupling.at(2 * before * size);
            dissipated += forces.apply(current.levels.cellRuns(level), at, (before + after) * size, impulses, listener);
            BoundaryImpulses boundary = current.boundaries.get(level);
            if (loads.length > 0 && boundary.isLoaded()) {
                if (!loadsKnown) {
                    space.loads().at(burst.timeAfter(step), loads);
                    loadsKnown = true;
                }
                boundary.setLoads(loads);
            }
            boundary.addLoads(before * size, after * size, impulses);
        }
    }

    /** Kicks the nodes that are due, and moves them to the end of their next step. */
    private void move(Plan current, Burst burst, int step, double before, double after) {
        for (int level = 0; level <= highestLevel(burst, step); level++) {
            double size = Math.scalb(burst.step(), level);
            BoundaryImpulses boundary = current.boundaries.get(level);
            boundary.constrain(burst.timeAfter(step), before * size, after * size, impulses);
            kickAndDrift(current.levels.nodeRuns(level), 2 * after * size);
            boundary.countLoadWork(after * size);
        }
    }

    private void kickAndDrift(int[] runs, double duration) {
        int dimension = space.mesh().dimension();
        for (int k = 0; k < runs.length; k += 2) {
            for (int dof = runs[k] * dimension, end = runs[k + 1] * dimension; dof < end; dof++) {
                double speed = velocity[dof] + inverseMasses[dof] * impulses[dof];
                velocity[dof] = speed;
                displacement[dof] += duration * speed;
                impulses[dof] = 0;
            }
        }
    }

    private static int highestLevel(Burst burst, int step) {
        return Math.min(burst.topLevel(), Integer.numberOfTrailingZeros(step));
    }

    private boolean needsRefinement(Burst burst, int cycles) {
        if (burst.checkInterval() == 0 || cycles % burst.checkInterval() != 0) {
            return false;
        }
        double[] triggered = {coupling.triggered() ? 1 : 0};
        space.communicator().allReduceSum(triggered);
        return triggered[0] > 0;
    }

    private List<BoundaryImpulses> boundaries() {
        return plan == null ? List.of() : plan.boundaries;
    }

    private Plan planFor(Burst burst) {
        if (plan == null || !plan.levels.suit(burst)) {
            Levels levels = new Levels(space, mass, burst);
            BitSet loaded = BoundaryImpulses.loadedNodes(space);
            List<BoundaryImpulses> boundaries = IntStream.rangeClosed(0, levels.top())
                    .mapToObj(level -> new BoundaryImpulses(space, mass, loaded, node -> levels.ofNode(node) == level))
                    .toList();
            // The impulses are zero between steps, and serve as scratch space.
            space.loads().at(0, impulses);
            boundaries.forEach(boundary -> boundary.setLoads(impulses));
            Arrays.fill(impulses, 0);
            plan = new Plan(levels, new Neighbours(space, phase, levels), boundaries);
        }
        return plan;
    }
}
