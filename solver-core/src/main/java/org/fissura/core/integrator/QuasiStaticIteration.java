package org.fissura.core.integrator;

import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.fissura.core.command.Worker;
import org.fissura.core.control.Activity;
import org.fissura.core.control.RunContext;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.equation.Update;
import org.fissura.core.time.QuasiStaticScheme;
import org.fissura.core.time.Step;

/**
 * The staggered iteration of a load step, during which a crack may run far. Without inertia a local change affects the
 * whole body, so no patches are used.
 */
final class QuasiStaticIteration extends StaggeredIteration {
    /** A step's new strain starts in the cells at the Dirichlet boundary, so its first solve must be accurate. */
    private static final StepCommands.Iterate FIRST = new StepCommands.Iterate(1e-3, REDUCTION, true);

    private static final StepCommands.Iterate FIRST_ON_NEW_MESH = new StepCommands.Iterate(REDUCTION, REDUCTION, true);

    /** The mesh may be refined after this many iterations, to keep up with a running crack. */
    private static final int BETWEEN_REFINEMENTS = 10;

    private final LimitLoadDetector limitLoad;
    private final DoubleConsumer onIteration;
    private final Predicate<Step> isFarTooLong;
    private final Predicate<Step> mayShorten;

    /**
     * @param onIteration is called after each iteration, with the factor by which max|u| has grown in the step
     * @param isFarTooLong is asked every few iterations, and ends the iteration of a step that its error will reject
     * @param mayShorten whether a step in which the body collapses is to be tried again with a smaller size
     */
    QuasiStaticIteration(
            RunContext context, DoubleConsumer onIteration, Predicate<Step> isFarTooLong, Predicate<Step> mayShorten) {
        super(context);
        this.limitLoad = new LimitLoadDetector(context.problem());
        this.onIteration = onIteration;
        this.isFarTooLong = isFarTooLong;
        this.mayShorten = mayShorten;
    }

    /** Solves for the displacement at fixed φ, and adds the CG iterations to the totals of {@code counted}. */
    static Update solveEquilibrium(StaggeredIteration counted, Step step) {
        return counted.solve(Activity.MOMENTUM, new SolveEquilibrium(), "displacement", step.end());
    }

    @Override
    OptionalInt iterateToConvergence(Step step, int limit, BooleanSupplier refine) {
        double lastChange = 0;
        int done = 0;
        StepCommands.Iterate first = FIRST;
        while (done < limit) {
            StepCommands.Iteration iteration = iterate(step, done == 0 ? first : LATER);
            done++;
            stalled = iteration.stalled();
            if (stalled) {
                break;
            }
            onIteration.accept(limitLoad.growth(iteration.displacement().magnitude()));
            if (limitLoad.hasCollapsed(iteration.displacement().magnitude())) {
                if (mayShorten.test(step)) {
                    collapsed = true;
                    break;
                }
                throw SolverGaveUpException.collapse(step, context.problem().effects());
            }
            // Growing changes, however small, mean that the iteration is leaving an unstable state.
            boolean contracting = iteration.phase().change() <= lastChange;
            lastChange = iteration.phase().change();
            if (contracting && withinTolerance(iteration) && isInEquilibrium(step)) {
                return OptionalInt.of(done);
            }
            if (done % BETWEEN_REFINEMENTS == 0 && isFarTooLong.test(step)) {
                return OptionalInt.of(done);
            }
            if (done % BETWEEN_REFINEMENTS == 0 && refine.getAsBoolean()) {
                done = 0;
                lastChange = 0;
                first = FIRST_ON_NEW_MESH;
            }
        }
        return OptionalInt.empty();
    }

    @Override
    void restart() {
        super.restart();
        limitLoad.restart();
    }

    /**
     * In a stiff part, a small change of u can hide large residual forces, so a step ends with an equilibrium solve.
     */
    private boolean isInEquilibrium(Step step) {
        Update update = solveEquilibrium(this, step);
        stalled = update.stalled();
        return !stalled && update.relativeChange() < tolerance;
    }

    record SolveEquilibrium() implements StepCommands.Solve {
        @Override
        public Update run(Worker worker) {
            return worker.solver()
                    .scheme(QuasiStaticScheme.class)
                    .solveEquilibrium(worker.problem().solver().staggeredTolerance());
        }
    }
}
