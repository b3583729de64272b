package org.fissura.core.fem;

import org.fissura.core.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The pass over the cells in an explicit step. It finds each cell's stress, adds the impulse of the internal force to
 * the cell's nodes, and reports the cell's driving energy ψ⁺ if that exceeds the cell's threshold.
 */
public abstract sealed class InternalForces permits TriangleForces, TetrahedronForces, LawForces {
    /** The most cells in a run. Their energies are reported while their data are still in the cache. */
    public static final int LONGEST_RUN = 256;

    final Assembler cells;
    final CellMaterials materials;
    final Model model;
    final double[] degradations;
    final double[] thresholds;

    /** The cells that may have passed their thresholds, and their driving energies. */
    final int[] candidates = new int[2 * LONGEST_RUN];

    final double[] energies = new double[candidates.length];
    int candidateCount;

    /** Receives what the cells contribute to the phase-field equation. */
    public interface Listener extends PhaseTermsListener {
        void drivingEnergy(int cell, double energy);
    }

    InternalForces(Model model, Assembler cells, CellMaterials materials) {
        this.cells = cells;
        this.materials = materials;
        this.model = model;
        this.degradations = new double[cells.count()];
        this.thresholds = new double[cells.count()];
    }

    /** Chooses the unrolled kernels where the law allows. */
    public static InternalForces of(Discretization space) {
        Model model = space.problem().model();
        if (!model.law().isotropicModel()
                || model.law().ownUpdate()
                || model.includesOutOfPlaneStrain()
                || model.axisymmetric()
                || model.orthotropic()) {
            return general(space);
        }
        return space.cells() instanceof Triangles triangles
                ? new TriangleForces(model, triangles, space.materials())
                : new TetrahedronForces(model, (Tetrahedra) space.cells(), space.materials());
    }

    /** The form that calls the law. A test checks that the unrolled kernels equal it. */
    public static InternalForces general(Discretization space) {
        return new LawForces(
                space.problem().model(), space.problem().refinement(), space.state(), space.cells(), space.materials());
    }

    /**
     * Each cell's gₖ. The caller keeps the array equal to the gₖ of the phase field that it passes to {@link #apply}.
     */
    public final double[] degradations() {
        return degradations;
    }

    /** For each cell, the driving energy that is worth reporting. The caller sets it. */
    public final double[] thresholds() {
        return thresholds;
    }

    /**
     * Adds −f_int · duration to the nodal impulses, and advances the law's internal variables. Returns this rank's
     * contribution to the energy that the law dissipates.
     *
     * @param runs for each run of consecutive cells, its first cell and the cell after its last
     * @param listener null if the driving energies are not needed in this step
     */
    public final double apply(
            int[] runs, BodyState at, double duration, double[] impulses, @Nullable Listener listener) {
        double dissipated = 0;
        for (int k = 0; k < runs.length; k += 2) {
            dissipated += applyToRun(runs[k], runs[k + 1], at, duration, impulses, listener);
            if (candidateCount >= LONGEST_RUN || k + 2 == runs.length) {
                finishBatch(duration, impulses, listener != null);
                if (listener != null) {
                    report(listener);
                }
                candidateCount = 0;
            }
        }
        return dissipated;
    }

    /** The energy density that a cell gives up for each unit by which its gₖ falls: ψ if hybrid, and ψ⁺ if split. */
    public abstract double releasedEnergy(int cell, BodyState at);

    abstract double applyToRun(
            int first, int end, BodyState at, double duration, double[] impulses, @Nullable Listener listener);

    /** Does for the candidates what {@link #applyToRun} has left for later. */
    void finishBatch(double duration, double[] impulses, boolean needsEnergies) {}

    private void report(Listener listener) {
        for (int k = 0; k < candidateCount; k++) {
            if (energies[k] > thresholds[candidates[k]]) {
                listener.drivingEnergy(candidates[k], energies[k]);
            }
        }
    }
}
