package org.fissura.core.control;

import java.util.Optional;
import org.fissura.core.check.Check;
import org.fissura.core.estimate.CoarseningCriterion;
import org.fissura.core.estimate.DisplacementError;
import org.fissura.core.material.Parameter;
import org.fissura.core.model.Material;
import org.fissura.core.model.Problem;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.model.WaveSpeeds;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.text.Numbers;

/**
 * Chooses the cells to refine for the error of the displacement, and checks the error that remains. Two tests mark
 * cells. The global test compares the error with the body's energy, and so bounds the error of the stiffness. The local
 * test compares each cell's error with Gc, and so resolves the field around a notch however large the body is.
 */
public final class DisplacementControl {
    static final String CHECK = "Displacement error";

    /** Dörfler's bulk parameter: each round marks the cells that hold this fraction of the error. */
    private static final double BULK = 0.6;

    /** The local test is e h / Gc ≤ LOCAL_FACTOR · tolerance², where e is the energy density of a cell's error. */
    private static final double LOCAL_FACTOR = 0.15;

    /** Applies in 2D if a crack must start at G = Gc. The usual factor would raise the failure load by about 2%. */
    private static final double GRIFFITH_LOCAL_FACTOR = LOCAL_FACTOR / 4;

    /** Once a cell fails the local test, all cells above this fraction of the limit are marked, which saves rounds. */
    private static final double LOCAL_MARKING_FRACTION = 0.6;

    /** The factor on the limits up to which an error is slight. One bisection about halves a cell's error. */
    private static final double SLIGHT_EXCESS = 2;

    /** A run is flagged if the relative error of the stiffness exceeds this. */
    private static final double MAX_ERROR = 0.05;

    /** A run is flagged if the residual stiffness stores more than this fraction of the energy. */
    private static final double MAX_RESIDUAL_ENERGY = 0.03;

    /** The initial transient lasts this fraction of the run, or of a wave's time across the body if that is less. */
    private static final double TRANSIENT_FRACTION = 0.2;

    /** Coarsening must not distort the displacement even if nothing refines for its error. */
    private static final double TOLERANCE_WHEN_OFF = 0.07;

    private static final double FRONT_CELLS = 4;

    private final RefinementSettings settings;
    private final double localFactor;
    private final double transientTime;
    private final double checkedFrom;
    private final EnergyScale scale;
    private long addedCells;
    private double worst;

    /** {@code accurateOnset} says whether the load at which a crack starts must come out within about 1%. */
    public DisplacementControl(Problem problem, EnergyScale scale, boolean accurateOnset) {
        this.scale = scale;
        this.checkedFrom = timeOfThinFront(problem);
        this.settings = problem.refinement();
        // In 3D the finer cells would cost too much.
        this.localFactor = accurateOnset && problem.mesh().dimension() == 2 ? GRIFFITH_LOCAL_FACTOR : LOCAL_FACTOR;
        this.transientTime = problem.waves()
                .map(WaveSpeeds::pressureSpeed)
                .map(speed -> TRANSIENT_FRACTION
                        * Math.min(problem.time().end(), problem.mesh().bounds().longestSide() / speed))
                .orElse(0.0);
    }

    public void save(NamedArrays state) {
        state.putNumber("displacement_error.worst", worst);
        state.putCount("displacement_error.added_cells", addedCells);
    }

    public void restore(NamedArrays state) {
        if (state.has("displacement_error.worst")) {
            worst = state.number("displacement_error.worst");
            addedCells = state.count("displacement_error.added_cells");
        }
    }

    /** The refinement that this error requires, if it requires any and the cell budget is not used up. */
    Optional<DisplacementCommands.Refine> plan(DisplacementError error, double time) {
        double allowed = settings.displacementTolerance() * settings.displacementTolerance();
        boolean global = error.reducible() > allowed * referenceEnergy(error, time);
        boolean local = error.largestLocal() > localFactor * allowed;
        if (addedCells >= settings.displacementBudget() || !(global || local)) {
            return Optional.empty();
        }
        // Marking a cell adds about two cells, since its neighbours are bisected too.
        long maxMarked = (settings.displacementBudget() - addedCells + 1) / 2;
        return Optional.of(new DisplacementCommands.Refine(
                global ? error.bulkThreshold(BULK * error.reducible(), maxMarked) : Double.POSITIVE_INFINITY,
                LOCAL_MARKING_FRACTION * localFactor * allowed));
    }

    /** Whether the error exceeds neither limit by much. */
    boolean isSlight(DisplacementError error, double time) {
        double tolerated = SLIGHT_EXCESS * settings.displacementTolerance() * settings.displacementTolerance();
        return error.reducible() <= tolerated * referenceEnergy(error, time)
                && error.largestLocal() <= localFactor * tolerated;
    }

    /** Charges cells to the budget. A negative number gives back the cells that coarsening has removed. */
    public void countAddedCells(long cells) {
        addedCells = Math.max(0, addedCells + cells);
    }

    /** The largest sum of elastic and kinetic energy so far. */
    double energyScale() {
        return scale.value();
    }

    /** The limits of both tests, in a mesh of this many cells. */
    CoarseningCriterion.Limits limits(long cells) {
        double tolerance =
                settings.estimatesDisplacementError() ? settings.displacementTolerance() : TOLERANCE_WHEN_OFF;
        double allowed = tolerance * tolerance;
        return new CoarseningCriterion.Limits(allowed * scale.value() / cells, localFactor * allowed);
    }

    /** Returns the updated check if this step's error is the largest so far. */
    public Optional<Check> checkError(DisplacementError error, double time, boolean mayRefine) {
        double relative = error.outsideCracks() / referenceEnergy(error, time);
        double localError = settings.enabled() ? error.largestLocal() / localFactor : 0;
        // Dividing by localFactor has put the local error on the same scale as the global error.
        double larger = Math.max(relative, localError > MAX_ERROR ? localError : 0);
        if (!(larger > worst) || (time > 0 && time < checkedFrom)) {
            return Optional.empty();
        }
        worst = larger;
        if (larger <= MAX_ERROR) {
            return Optional.of(Check.passed(
                    CHECK, "The mesh makes the body too stiff by at most about " + Numbers.percent(worst, 1) + "."));
        }
        String finding = relative > MAX_ERROR
                ? "makes the body too stiff by an estimated " + Numbers.percent(relative, 0)
                        + ", so forces and displacements are off"
                : "is too coarse where the stress concentrates, so a crack may start late there";
        return Optional.of(Check.flagged(
                CHECK,
                "At t = " + Numbers.rounded(time, 4) + " the mesh " + finding + ". "
                        + remedy(error, mayRefine, relative > MAX_ERROR)));
    }

    /** Returns a flagged check if broken material carries load while the body holds at least half its peak energy. */
    public Optional<Check> checkResidualStiffness(DisplacementError error, double time) {
        double residualFraction = error.inResidualStiffness() / referenceEnergy(error, time);
        if (!(residualFraction > MAX_RESIDUAL_ENERGY) || 2 * error.energy() < scale.value()) {
            return Optional.empty();
        }
        return Optional.of(Check.flagged(
                "Residual stiffness",
                "At t = " + Numbers.rounded(time, 4) + ", broken material holds " + Numbers.percent(residualFraction, 0)
                        + " of the body's energy, so the cracks carry load. Lower model.residual-stiffness."));
    }

    /** No mesh resolves a thermal front until it has crossed a few of the smallest cells. */
    private static double timeOfThinFront(Problem problem) {
        if (!problem.effects().conductsHeat() || !problem.refinement().enabled()) {
            return 0;
        }
        Material material = problem.material();
        double depth = FRONT_CELLS * problem.refinement().minSize();
        double time = depth
                * depth
                * material.density()
                * material.get(Parameter.SPECIFIC_HEAT)
                / material.get(Parameter.CONDUCTIVITY);
        return Math.min(time, TRANSIENT_FRACTION * problem.time().end());
    }

    private String remedy(DisplacementError error, boolean mayRefine, boolean tooStiff) {
        if (!settings.enabled()) {
            return "Set refinement.enabled = true, or use a finer mesh.";
        }
        if (tooStiff && 2 * error.unresolved() > error.outsideCracks()) {
            return "Most of the error lies in cells of the smallest size: lower refinement.min-size. If a load or"
                    + " support acts on a single point, spread it over an area, since a point's displacement diverges.";
        }
        if (!mayRefine) {
            return "Raise refinement.max-cells, which the mesh has reached.";
        }
        return addedCells >= settings.displacementBudget()
                ? "Raise refinement.displacement-budget, which is used up."
                : "Lower refinement.displacement-tolerance.";
    }

    /**
     * The energy to which the error is relative. The first waves of a sudden load hold almost no energy, and no mesh
     * resolves them, so the energy is extrapolated linearly to the end of the initial transient.
     */
    private double referenceEnergy(DisplacementError error, double time) {
        double energy = Math.max(scale.value(), error.energy());
        return time > 0 && time < transientTime ? energy * transientTime / time : energy;
    }
}
