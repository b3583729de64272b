package org.fissura.core.fem;

import java.util.function.IntConsumer;
import org.fissura.core.field.CellValues;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Model;
import org.fissura.core.model.RefinementSettings;

/** Assembles any law, batch by batch: it gathers the strains, calls the law, and scatters the results. */
public final class LawAssembler implements ElasticityOperator {
    private final Assembler cells;
    private final CellValues density;
    private final GatheredCells batch;
    private final CheckedLaw law;
    private final Runnable findTangents;

    public LawAssembler(
            Model model, RefinementSettings refinement, Subdomain state, Assembler cells, CellMaterials materials) {
        int dimension = state.mesh().dimension();
        this.cells = cells;
        this.density = materials.density();
        this.batch = new GatheredCells(model, refinement, state, cells, materials);
        this.law = new CheckedLaw(model.law(), model.isotropicOptions(dimension), batch);
        this.findTangents = model.law().ownStress() && !model.law().ownTangent()
                ? new NumericalTangent(
                        law, batch, model.isotropicOptions(dimension).dimension())::find
                : law::tangent;
    }

    @Override
    public double stress(int cell, BodyState at, double[] stress) {
        batch.gather(cell, cell + 1, at);
        law.stress();
        System.arraycopy(batch.stress(0), 0, stress, 0, Voigt.SIZE);
        return batch.energies[0];
    }

    @Override
    public void forEachStress(BodyState at, StressVisitor visitor) {
        forEachCell(at, law::stress, k -> visitor.visit(batch.first() + k, batch.stress(k)));
    }

    @Override
    public double energy(BodyState at) {
        return integrate(at, law::stress, batch.energies);
    }

    @Override
    public void setTangent(BodyState at, double massFactor, BlockMatrix matrix) {
        matrix.clear();
        forEachCell(
                at,
                findTangents,
                k -> cells.addTangent(
                        batch.first() + k, batch.tangent(k), massFactor * density.at(batch.first() + k), matrix));
    }

    /** Sets each cell's driving energy, and reports its other phase terms. */
    public void phaseTerms(BodyState at, double[] drivingEnergies, PhaseTermsListener listener) {
        forEachCell(at, law::phaseTerms, k -> {
            drivingEnergies[batch.first() + k] = batch.drivingEnergy(k);
            batch.report(k, listener);
        });
    }

    /**
     * Advances the law's internal variables to a state, and returns this rank's contribution to the energy dissipated.
     */
    double update(BodyState at) {
        return integrate(at, law::update, batch.dissipations);
    }

    private double integrate(BodyState at, Runnable evaluate, double[] densities) {
        double[] total = {0};
        forEachCell(at, evaluate, k -> total[0] += cells.volume(batch.first() + k) * densities[k]);
        return total[0];
    }

    /** {@code scatter} takes a cell's index in the batch. */
    private void forEachCell(BodyState at, Runnable evaluate, IntConsumer scatter) {
        for (int first = 0; first < cells.count(); first += GatheredCells.CAPACITY) {
            batch.gather(first, cells.count(), at);
            evaluate.run();
            for (int k = 0; k < batch.count(); k++) {
                scatter.accept(k);
            }
        }
    }
}
