package org.fissura.core.control;

import java.util.Optional;
import org.fissura.core.command.Command;
import org.fissura.core.estimate.DisplacementError;
import org.fissura.core.estimate.SpaceError;
import org.fissura.core.estimate.SpaceEstimator;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.post.MeshCensus;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.Step;

/** The driver's side of the mesh: refines and coarsens it by the error estimates, and keeps the subdomains balanced. */
public final class AdaptiveMesh {
    /** The command that {@link #estimateError} sends. */
    public static final Command<SpaceError> ESTIMATE = new MeshCommands.EstimateSpaceError(SpaceEstimator.REDUCTION);

    private final RefinementSettings settings;

    private final BalanceMonitor monitor = new BalanceMonitor();
    private final CoarseningControl coarsening;
    private final DisplacementControl displacement;
    private final RunContext context;
    private MeshCensus census;
    private boolean warnedOfMaxCells;
    private boolean postponed;

    public AdaptiveMesh(RunContext context, DisplacementControl displacement, CoarseningControl coarsening) {
        this.context = context;
        this.coarsening = coarsening;
        this.displacement = displacement;
        this.settings = context.problem().refinement();
        this.census = context.call(Activity.LOADING, new MeshCommands.TakeCensus());
    }

    public void save(NamedArrays state) {
        monitor.save(state);
        displacement.save(state);
        coarsening.save(state);
    }

    public void restore(NamedArrays state) {
        monitor.restore(state);
        displacement.restore(state);
        coarsening.restore(state);
    }

    public MeshCensus census() {
        return census;
    }

    public boolean mayRefine() {
        return settings.enabled() && census.cells() < settings.maxCells();
    }

    public boolean mayRefineForDisplacement() {
        return mayRefine() && settings.estimatesDisplacementError();
    }

    /** Estimates the error (61) of the last solve for φ. */
    public SpaceError estimateError() {
        return context.call(Activity.ESTIMATES, ESTIMATE);
    }

    /**
     * Refines for the error of φ, and returns whether the mesh changed. If so, the step is prepared on the new mesh.
     */
    public boolean refineForPhase(Step step, SpaceError error) {
        if (!mayRefine() || !error.callsForRefinement(settings)) {
            return false;
        }
        refine(new MeshCommands.Refine(error.threshold(settings), step), step.end());
        return true;
    }

    /** Refines the cells that the workers have marked, and returns whether the mesh changed. No step is prepared. */
    public boolean refineMarked(double time) {
        long before = census.cells();
        refine(new MeshCommands.RefineMarked(), time);
        return census.cells() > before;
    }

    /** Refines the trial state for the explicit steps of some time to come, by the errors of both u and φ. */
    public void refineAhead(double time, double duration) {
        Optional<DisplacementCommands.Refine> plan =
                planForDisplacement(new Step(time, duration, 0, 0), /* mayPostpone= */ false);
        if (mayRefine()) {
            RefineAheadCommand.Outcome outcome =
                    context.call(Activity.REFINEMENT, new RefineAheadCommand(duration, plan.orElse(null)));
            // Marking a cell adds about two cells, since its neighbours are bisected too.
            displacement.countAddedCells(
                    Math.min(2 * outcome.forDisplacement(), outcome.census().cells() - census.cells()));
            adopt(outcome.census(), time);
        }
    }

    /** Refines the curved boundaries until they lie close to their true shape. */
    public void resolveCurves() {
        long before = census.cells();
        if (mayRefine()) {
            refine(new MeshCommands.ResolveCurves(), 0);
        }
        if (census.cells() > before) {
            balance();
        }
    }

    /** Halves every edge the given number of times, whether or not refinement is enabled. */
    public void subdivide(int times) {
        for (int round = 0; round < times; round++) {
            census = context.call(Activity.REFINEMENT, new MeshCommands.Subdivide());
            balance();
        }
    }

    /**
     * Refines for the error of the trial displacement, and returns whether the mesh changed. If so, the caller must
     * prepare the step again. If not, the remaining error is recorded as a check.
     */
    public boolean refineForDisplacement(Step step) {
        return refineForDisplacement(step, /* mayPostpone= */ false);
    }

    /**
     * With {@code mayPostpone}, an error that is only a little too large is accepted for this step, which spares
     * solving it again. The caller must then call {@link #refinePostponed} once the step is accepted.
     */
    public boolean refineForDisplacement(Step step, boolean mayPostpone) {
        Optional<DisplacementCommands.Refine> plan = planForDisplacement(step, mayPostpone);
        if (plan.isEmpty()) {
            return false;
        }
        long before = census.cells();
        refine(plan.get(), step.end());
        displacement.countAddedCells(census.cells() - before);
        balance();
        return true;
    }

    /** Refines the accepted state for the error of the displacement, if that was postponed. */
    public void refinePostponed(double time) {
        if (postponed) {
            postponed = false;
            long before = census.cells();
            refineMarked(time);
            displacement.countAddedCells(census.cells() - before);
        }
    }

    /** Refines the cells that the initial cracks cut down to the smallest size, and tags them as cracked. */
    public void cutInitialCracks() {
        refineUntilDone(new MeshCommands.RefineAlongCracks());
        context.call(Activity.REFINEMENT, new MeshCommands.BreakCracks());
    }

    /** A cell takes a property at its centroid, so a larger one would miss the weak spots of a random field. */
    public void resolveRandomFields() {
        if (context.problem().regions().stream().anyMatch(region -> Double.isFinite(region.correlationLength()))) {
            refineUntilDone(new MeshCommands.RefineForRandomFields());
        }
    }

    /** Refines for the error of φ around the initial cracks, and returns whether the mesh changed. */
    public boolean refineAroundCracks(SpaceError error) {
        if (!mayRefine() || !error.callsForRefinement(settings)) {
            return false;
        }
        refine(new MeshCommands.RefineAroundCracks(error.threshold(settings)), 0);
        balance();
        return true;
    }

    /** Keeps coarsening from ever going below the present mesh. It renumbers nodes, so it must precede step 0. */
    public void makePermanent() {
        if (census.cells() > context.problem().mesh().cellCount()) {
            context.call(Activity.REFINEMENT, new MeshCommands.MakePermanent());
        }
        coarsening.setPermanentCells(census.cells());
    }

    /**
     * Offers an opportunity to coarsen the accepted state, between two steps. Most opportunities pass without a
     * command.
     *
     * @return the energy that coarsening has taken out of the body
     */
    public double coarsen() {
        long before = census.cells();
        // A checkpoint from before coarsening existed does not tell the nodes of mesh.subdivide from later ones.
        boolean safe =
                coarsening.knowsPermanentCells() || context.problem().mesh().subdivisions() == 0;
        if (!settings.coarsens() || !safe || !coarsening.isDue(before)) {
            return 0;
        }
        double scale = displacement.energyScale();
        CoarsenCommand.Outcome outcome = context.call(
                Activity.REFINEMENT, new CoarsenCommand(displacement.limits(before), coarsening.allowance(scale)));
        coarsening.count(before, outcome);
        census = outcome.census();
        if (census.cells() < before) {
            displacement.countAddedCells(-outcome.undamagedRemoved());
            context.checks().record(coarsening.check(scale, outcome.fractureEnergy()));
        }
        return 0 - outcome.mechanicalGain() - outcome.fractureGain();
    }

    /** Adds up the work that the load imbalance has wasted in this many staggered iterations on the whole mesh. */
    public void countImbalanceCost(int iterations) {
        monitor.count(census, context.rankGroup().size(), iterations);
    }

    /** Repartitions if that would save time, and returns whether it did. */
    public boolean balance() {
        if (!monitor.shouldRepartition(census, context.rankGroup().size())) {
            return false;
        }
        context.timers().run(Activity.REPARTITIONING, context.rankGroup()::repartition);
        census = context.call(Activity.REPARTITIONING, new MeshCommands.TakeCensus());
        monitor.repartitioned(census);
        context.observer().repartitioned(census);
        return true;
    }

    /** The refinement that must be done at once, if there is any. */
    private Optional<DisplacementCommands.Refine> planForDisplacement(Step step, boolean mayPostpone) {
        if (!settings.estimatesDisplacementError()) {
            return Optional.empty();
        }
        double time = step.end();
        DisplacementError error = context.call(Activity.ESTIMATES, new DisplacementCommands.Estimate(step.size()));
        Optional<DisplacementCommands.Refine> plan = mayRefine() ? displacement.plan(error, time) : Optional.empty();
        postponed = plan.isPresent() && mayPostpone && displacement.isSlight(error, time);
        if (postponed) {
            context.rankGroup().defer(new DisplacementCommands.Mark(plan.get()));
        }
        if (plan.isEmpty() || postponed) {
            displacement.checkError(error, time, mayRefine()).ifPresent(context.checks()::record);
            displacement.checkResidualStiffness(error, time).ifPresent(context.checks()::recordIfWorse);
            return Optional.empty();
        }
        return plan;
    }

    private void refineUntilDone(Command<MeshCensus> round) {
        long before = 0;
        while (mayRefine() && census.cells() > before) {
            before = census.cells();
            refine(round, 0);
            balance();
        }
    }

    private void refine(Command<MeshCensus> command, double time) {
        adopt(context.call(Activity.REFINEMENT, command), time);
    }

    private void adopt(MeshCensus refined, double time) {
        census = refined;
        if (!mayRefine() && !warnedOfMaxCells) {
            warnedOfMaxCells = true;
            context.observer()
                    .warn("the mesh reached refinement.max-cells = " + settings.maxCells() + " at t = "
                            + Numbers.rounded(time) + " and is refined no further; a crack that"
                            + " runs into coarse cells will be too slow and too wide");
        }
    }
}
