package org.fissura.core.fem;

import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Hooke;
import org.fissura.core.material.Voigt;
import org.fissura.core.model.Model;

/** The stress gₖ C:ε, by the unrolled kernels. A test checks that it equals the general form, {@link LawAssembler}. */
final class LinearIsotropicOperator implements ElasticityOperator {

    private final Assembler cells;
    private final CellMaterials materials;
    private final double[] degradation;
    private final double[] strain = new double[Voigt.SIZE];

    LinearIsotropicOperator(Assembler cells, CellMaterials materials) {

        this.cells = cells;
        this.materials = materials;
        this.degradation = new double[cells.count()];
    }

    @Override
    public double stress(int cell, BodyState at, double[] stress) {
        materials.strain().find(cells, cell, at, strain);
        Hooke.stress(
                materials.lambda().at(cell),
                materials.mu().at(cell),
                cells.degradation(cell, materials.degradations(), at.phase()),
                strain,
                stress);
        if (materials.plane() == Model.Plane.STRESS) {
            stress[2] = 0;
        }
        return Voigt.contract(stress, strain) / 2;
    }

    @Override
    public void forEachStress(BodyState at, StressVisitor visitor) {
        double[] stress = new double[Voigt.SIZE];
        for (int cell = 0; cell < cells.count(); cell++) {
            stress(cell, at, stress);
            visitor.visit(cell, stress);
        }
    }

    @Override
    public double energy(BodyState at) {
        cells.degradations(materials.degradations(), at.phase(), degradation);
        double energy = 0;
        for (int cell = 0; cell < degradation.length; cell++) {
            materials.strain().find(cells, cell, at, strain);
            energy += cells.volume(cell)
                    * (degradation[cell]
                            * Hooke.energy(
                                    materials.lambda().at(cell), materials.mu().at(cell), strain));
        }
        return energy;
    }

    @Override
    public void setTangent(BodyState at, double massFactor, BlockMatrix matrix) {
        cells.degradations(materials.degradations(), at.phase(), degradation);
        cells.setElasticity(materials, degradation, massFactor, matrix);
    }
}
