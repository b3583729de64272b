package org.fissura.core.equation;

import java.util.function.DoubleBinaryOperator;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.CrackModel;
import org.fissura.core.model.Material;
import org.fissura.core.model.Problem;

/**
 * The terms of the phase-field equation that come from the crack's energy, by cell: reaction · φ − ∇·(diffusion ∇φ) −
 * source. They are divided by Gc/ℓ of the problem's material, which makes the equation dimensionless.
 *
 * @param concavity the coefficient of 1 − φ for a concave crack model, which is left to the {@link CentroidTerms}
 */
public record CrackTerms(
        CellValues reaction,
        CellValues diffusion,
        CellValues source,
        CellValues concavity,
        BlockMatrix diffusionMatrix) {
    /** Each cell's Gc/ℓ, divided by that of the problem's material. */
    public static CellValues weights(Discretization space) {
        Material material = space.problem().material();
        double reference = material.toughness() / material.length();
        CellMaterials materials = space.materials();
        return materials.toughness().combine(materials.length(), (toughness, length) -> toughness / length / reference);
    }

    /** {@code weight} is the result of {@link #weights}. */
    public static CrackTerms of(Discretization space, CellValues weight, BlockMatrix zeroMatrix) {
        Problem problem = space.problem();
        CrackModel crack = problem.model().crack();
        CellValues scale = weight.map(w -> 2 * w / crack.normalization());
        CellValues length = space.materials().length();
        CellValues profileLength =
                problem.model().griffith() ? new BrokenRow(problem, space.mesh()).correct(length) : length;
        CellValues diffusion = scale.combine(profileLength, (w, l) -> w * l * l);
        addDiffusion(space, diffusion, zeroMatrix);
        double quadratic = 1 - crack.linearFraction();
        double concavity = Math.max(0, -quadratic);
        return new CrackTerms(
                scale.map(w -> w * Math.max(0, quadratic)),
                diffusion,
                scale.map(w -> w * (1 - crack.linearFraction() / 2 + concavity)),
                concavity > 0 ? scale.map(w -> w * concavity) : CellValues.uniform(0),
                zeroMatrix);
    }

    /** This rank's contribution to the accepted state's fracture energy (68). */
    public double energy(Discretization space, CellValues weight) {
        return energy(space, weight, space.state().get(Field.PHASE));
    }

    /** This rank's contribution to the accepted state's crack area: the fracture energy over Gc, cell by cell. */
    public static double area(Discretization space, double fractureEnergy) {
        CellValues toughness = space.materials().toughness();
        if (toughness.isUniform()) {
            return fractureEnergy / toughness.at(0);
        }
        CellValues weight = weights(space).combine(toughness, (w, gc) -> w / gc);
        return of(space, weight, BlockMatrix.of(space.edges(), 1)).energy(space, weight);
    }

    /** This rank's contribution to the fracture energy of any phase field. */
    double energy(Discretization space, CellValues weight, double[] phase) {
        Assembler cells = space.cells();
        double[] damage = new double[phase.length];
        for (int node = 0; node < damage.length; node++) {
            damage[node] = 1 - phase[node];
        }
        double twice = diffusionMatrix.multiply(damage, new double[damage.length])
                + cells.integrateSquare(reaction, damage, 1);
        CrackModel model = space.problem().model().crack();
        double linearTerm = 2
                * model.linearFraction()
                / model.normalization()
                / space.mesh().corners();
        for (int cell = 0; model.concave() && cell < cells.count(); cell++) {
            double mean = cells.cornerSum(cell, damage) / space.mesh().corners();
            twice -= concavity.at(cell) * cells.volume(cell) * mean * mean;
        }
        for (int cell = 0; linearTerm != 0 && cell < cells.count(); cell++) {
            twice += linearTerm * weight.at(cell) * cells.volume(cell) * cells.cornerSum(cell, damage);
        }
        Material material = space.problem().material();
        return twice / 2 * material.toughness() / material.length();
    }

    /** The terms for a toughness that is multiplied by a factor in each cell. */
    CrackTerms times(CellValues factor, Discretization space, BlockMatrix zeroMatrix) {
        DoubleBinaryOperator product = (term, by) -> term * by;
        CellValues scaledDiffusion = diffusion.combine(factor, product);
        addDiffusion(space, scaledDiffusion, zeroMatrix);
        return new CrackTerms(
                reaction.combine(factor, product),
                scaledDiffusion,
                source.combine(factor, product),
                concavity.combine(factor, product),
                zeroMatrix);
    }

    private static void addDiffusion(Discretization space, CellValues diffusion, BlockMatrix matrix) {
        space.cells().addDiffusion(diffusion, matrix);
        space.preferredDirections().ifPresent(directions -> directions.addDiffusion(diffusion, matrix));
    }
}
