package org.fissura.core.integrator;

import java.util.Arrays;
import org.fissura.core.command.Command;
import org.fissura.core.command.Worker;
import org.fissura.core.control.Activity;
import org.fissura.core.control.AdaptiveMesh;
import org.fissura.core.control.PreparationCommands;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.equation.Update;
import org.fissura.core.estimate.SpaceError;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Problem;
import org.fissura.core.time.Step;

/** Prepares the mesh and the fields at time zero, for any integrator. */
final class InitialState {
    private final RunContext context;
    private final Problem problem;
    private final AdaptiveMesh mesh;

    /** Counts the iterations of the solves. */
    private final StaggeredIteration solves;

    InitialState(RunContext context, AdaptiveMesh mesh, StaggeredIteration solves) {
        this.context = context;
        this.problem = context.problem();
        this.mesh = mesh;
        this.solves = solves;
    }

    /**
     * Resolves the curved boundaries, the random fields and the initial cracks, in a mesh that coarsening never goes
     * below.
     */
    void prepareMesh() {
        mesh.resolveCurves();
        mesh.subdivide(problem.mesh().subdivisions());
        mesh.resolveRandomFields();
        if (!problem.conditions().cracks().isEmpty() || problem.model().seedsSlits()) {
            resolveInitialCracks();
        }
        mesh.makePermanent();
    }

    /** Whether the case gives the body a displacement or a velocity at time zero. */
    boolean isStrained() {
        Conditions conditions = problem.conditions();
        return conditions.equilibrium()
                || !conditions.displacement().isEmpty()
                || !conditions.velocity().isEmpty();
    }

    /** Sets the displacement and the velocity of a body with inertia, and may solve for φ or its rate. */
    void findMotionAndPhase(boolean solvesPhase) {
        Step firstStep = new Step(0, problem.time().firstStep(), 0, 0);
        // A body in equilibrium is strained most at its crack tips. If the first step refined the mesh there, the
        // equilibrium would be lost.
        boolean resolvesPhase = problem.conditions().equilibrium() && !problem.viscous();
        do {
            findMotion(firstStep);
            if (solvesPhase) {
                findPhase();
            }
        } while (resolvesPhase && mesh.refineAroundCracks(estimateSpaceError()));
    }

    /** Resolves the profile of φ around the initial cracks, so that later refinement does not change their energy. */
    private void resolveInitialCracks() {
        mesh.cutInitialCracks();
        do {
            solves.solve(Activity.PHASE, new StepCommands.SolveCrackProfile(), "phase field", 0);
        } while (mesh.refineAroundCracks(estimateSpaceError()));
        context.rankGroup().call(new PreparationCommands.Diagnose()).diagnostics().stream()
                .filter(diagnostic -> !diagnostic.fatal())
                .forEach(diagnostic -> context.observer().warn(diagnostic.sentence()));
    }

    /** Sets the initial displacement and velocity, on a mesh that is refined for their error. */
    private void findMotion(Step firstStep) {
        do {
            if (problem.conditions().equilibrium()) {
                solves.count(SolveStaticEquilibrium.call(context), "displacement", 0);
            }
            context.call(Activity.LOADING, new SetInitialValues(firstStep.size()));
        } while (isStrained() && mesh.refineForDisplacement(firstStep));
    }

    private void findPhase() {
        double tolerance = problem.solver().staggeredTolerance();
        int remaining = problem.solver().maxStaggered();
        Update phase;
        do {
            phase = solves.solve(Activity.PHASE, new StartPhase(), "phase field", 0);
        } while (phase.change() >= tolerance && --remaining > 0);
        if (phase.change() >= tolerance || phase.stalled()) {
            throw SolverGaveUpException.noInitialState();
        }
    }

    private SpaceError estimateSpaceError() {
        SpaceError error = mesh.estimateError();
        solves.count(error.outcome(), "error estimate of the phase field", 0);
        return error;
    }

    /** Also sets the trial displacement to u₀ + v₀ · span, so that one error estimate covers both initial fields. */
    record SetInitialValues(double span) implements Command.Action {
        @Override
        public void execute(Worker worker) {
            Discretization space = worker.solver().space();
            Subdomain state = space.state();
            double[] u = state.get(Field.DISPLACEMENT);
            double[] v = state.get(Field.VELOCITY);
            Conditions conditions = space.problem().conditions();
            space.interpolate("initial.displacement", conditions.displacement(), u);
            space.interpolate("initial.velocity", conditions.velocity(), v);
            space.dirichlet().start(u, v);
            Arrays.setAll(state.get(Field.TRIAL_DISPLACEMENT), dof -> u[dof] + span * v[dof]);
            state.copy(Field.PHASE, Field.TRIAL_PHASE);
        }
    }

    record StartPhase() implements StepCommands.Solve {
        @Override
        public Update run(Worker worker) {
            return worker.solver().phase().start();
        }
    }
}
