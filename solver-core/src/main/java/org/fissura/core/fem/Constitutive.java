package org.fissura.core.fem;

import java.util.stream.IntStream;
import org.fissura.core.material.Hooke;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Model;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.model.TagKind;
import org.jspecify.annotations.Nullable;

/**
 * The constitutive law on one subdomain, as the equations use it. It uses the unrolled kernels where the law allows.
 */
public final class Constitutive {

    private final Model model;
    private final RefinementSettings refinement;
    private final Subdomain state;
    private final Assembler cells;
    private final CellMaterials materials;
    private final ElasticityOperator elasticity;
    private final int[] intactCells;
    private final double[] cellStrain = new double[Voigt.SIZE];
    private @Nullable LawAssembler general;

    Constitutive(
            Model model, RefinementSettings refinement, Subdomain state, Assembler cells, CellMaterials materials) {
        this.refinement = refinement;
        this.model = model;
        this.state = state;
        this.cells = cells;
        this.materials = materials;
        EntityTags tags = state.mesh().tags();
        this.intactCells = IntStream.range(0, tags.count())
                .filter(tag -> TagKind.INTACT.matches(tags.label(tag)))
                .map(tags::cell)
                .toArray();
        this.elasticity =
                model.linear() && !model.orthotropic() ? new LinearIsotropicOperator(cells, materials) : general();
    }

    /** The cells of the regions that are never damaged. */
    public int[] intactCells() {
        return intactCells;
    }

    public ElasticityOperator elasticity() {
        return elasticity;
    }

    /** Adds a multiple of the internal force ∫ σ : ∇v to a nodal vector. */
    public void addInternalForce(BodyState at, double factor, double[] force) {
        elasticity.forEachStress(at, (cell, stress) -> cells.addForce(cell, factor, stress, force));
    }

    /** The work ∫ σ : ε(v) of the internal force on a displacement v. */
    public double virtualWork(BodyState at, double[] v) {
        double[] strain = new double[Voigt.SIZE];
        double[] work = {0};
        elasticity.forEachStress(at, (cell, stress) -> {
            cells.strain(cell, v, strain);
            work[0] += cells.volume(cell) * Voigt.contract(stress, strain);
        });
        return work[0];
    }

    /** The work −∫ σ : Δε_th that a change of the thermal strain does against the stress of a state. */
    public double thermalWork(BodyState at, BodyState from, BodyState to) {
        ElasticStrain strain = materials.strain();
        double[] work = {0};
        if (strain.isThermal()) {
            elasticity.forEachStress(
                    at,
                    (cell, stress) -> work[0] -= cells.volume(cell)
                            * Voigt.trace(stress)
                            * (strain.thermal(cells, cell, to) - strain.thermal(cells, cell, from)));
        }
        return work[0];
    }

    /** The energy density ψ that a cell would have without its damage, by Hooke's law. */
    public double undamagedEnergy(int cell, BodyState at) {
        materials.strain().find(cells, cell, at, cellStrain);
        return Hooke.energy(materials.lambda().at(cell), materials.mu().at(cell), cellStrain);
    }

    /** Sets each cell's driving energy ψ⁺, which is zero in an intact region. */
    public void drivingEnergies(BodyState at, double[] energies) {
        phaseTerms(at, energies, PhaseTermsListener.NONE);
    }

    /** Sets the driving energies, and reports the other phase terms of a law that has its own. */
    public void phaseTerms(BodyState at, double[] energies, PhaseTermsListener listener) {
        if (model.law().ownPhaseTerms() || model.includesOutOfPlaneStrain()) {
            general().phaseTerms(at, energies, model.law().ownPhaseTerms() ? listener : PhaseTermsListener.NONE);
        } else if (materials.strain().isTotal()) {
            cells.tensileEnergies(model.split(), materials, at.displacement(), energies);
        } else {
            new PrincipalStrains(GatheredCells.CAPACITY)
                    .tensileEnergies(
                            (strain, cell) -> materials.strain().find(cells, cell, at, strain),
                            model.split(),
                            materials,
                            energies);
        }
        for (int cell : intactCells) {
            energies[cell] = 0;
        }
    }

    /**
     * Advances the law's internal variables to a state, and returns this rank's contribution to the energy dissipated.
     */
    public double update(BodyState at) {
        return model.law().ownUpdate() ? general().update(at) : 0;
    }

    /** The same mesh and material under another model. */
    public Constitutive under(Model other) {
        return new Constitutive(other, refinement, state, cells, materials);
    }

    private LawAssembler general() {
        if (general == null) {
            general = new LawAssembler(model, refinement, state, cells, materials);
        }
        return general;
    }
}
