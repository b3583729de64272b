package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;
import org.fissura.core.field.Field;
import org.fissura.core.material.CrackModel;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.IsotropicOptions;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.material.MaterialAxes;
import org.fissura.core.material.NoSplit;
import org.fissura.core.material.Orthotropy;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Split;
import org.fissura.core.material.StrengthModel;
import org.fissura.core.material.StrengthSurfaceModel;
import org.fissura.core.material.Variable;

/**
 * The choice of equations.
 *
 * @param split says which part of the energy drives the crack
 * @param residualStiffness the fraction k of the stiffness that broken material keeps
 * @param griffith whether cracks are made to start and grow at the given toughness, whatever the cells' size
 * @param thickness of a 2D body; it multiplies the forces and energies that are reported, and nothing else
 */
public record Model(
        Analysis analysis,
        LawDeclaration law,
        Plane plane,
        CrackModel crack,
        Degradation degradation,
        Split split,
        Stress stress,
        Irreversibility irreversibility,
        double residualStiffness,
        boolean griffith,
        OutOfPlaneStrain outOfPlaneStrain,
        double thickness)
        implements Serializable {

    /** What a 2D body does in the third direction. */
    public enum Plane {
        STRAIN,
        STRESS,
        /** The body is round about the y axis, and x is the radius. */
        AXISYMMETRIC
    }

    /** Whether damage degrades the whole stress, or its tensile part alone. */
    public enum Stress {
        HYBRID,
        SPLIT
    }

    /** Whether the history field drives the crack, or the current ψ⁺ does and a bound keeps φ from rising. */
    public enum Irreversibility {
        HISTORY,
        CONSTRAINT
    }

    /** Whether the split includes ε_zz in plane stress, or takes it as zero. */
    public enum OutOfPlaneStrain {
        IGNORED,
        INCLUDED
    }

    /** The field that stores an internal variable of the law. */
    public Field fieldOf(Variable variable) {
        return Field.ofLaw(
                law.variables().indexOf(variable), variable.name(), variable.components(), variable.initial());
    }

    /** Whether the toughness is corrected for the size of the finest cells. */
    public boolean correctsForCells() {
        return griffith || crack instanceof StrengthSurfaceModel;
    }

    /** Whether the tips of slits start broken. A model with a strength starts its cracks there unaided. */
    public boolean seedsSlits() {
        return griffith && !(crack instanceof StrengthModel);
    }

    public boolean constrained() {
        return irreversibility == Irreversibility.CONSTRAINT;
    }

    public Model with(OutOfPlaneStrain choice) {
        return new Model(
                analysis,
                law,
                plane,
                crack,
                degradation,
                split,
                stress,
                irreversibility,
                residualStiffness,
                griffith,
                choice,
                thickness);
    }

    /** The same model, whose materials have these parameters too. */
    public Model with(List<Parameter> further) {
        return new Model(
                analysis,
                law.with(further),
                plane,
                crack,
                degradation,
                split,
                stress,
                irreversibility,
                residualStiffness,
                griffith,
                outOfPlaneStrain,
                thickness);
    }

    public boolean axisymmetric() {
        return plane == Plane.AXISYMMETRIC;
    }

    /** Whether any part of the body is orthotropic. */
    public boolean orthotropic() {
        return law.declares(Orthotropy.CONSTANTS.get(0));
    }

    /** Whether cracks prefer a direction in any part of the body. */
    public boolean prefersDirection() {
        return law.declares(Parameter.ANISOTROPY) && law.declares(MaterialAxes.VECTORS.get(0));
    }

    public boolean includesOutOfPlaneStrain() {
        return plane == Plane.STRESS && outOfPlaneStrain == OutOfPlaneStrain.INCLUDED;
    }

    /** The variant of the isotropic model that a law's default methods follow. */
    public IsotropicOptions isotropicOptions(int dimension) {
        // The tangent needs its components across the plane if the strain across it changes with the displacement.
        boolean solid = axisymmetric() || (orthotropic() && plane != Plane.STRESS);
        return new IsotropicOptions(
                split,
                !degradesWholeStress(),
                solid ? 3 : dimension,
                plane == Plane.STRESS,
                includesOutOfPlaneStrain());
    }

    /** Whether the stress is gₖ C:ε, which is linear in the strain. */
    public boolean linear() {
        return degradesWholeStress() && !law.ownStress() && !law.ownTangent();
    }

    /** Whether the isotropic model degrades compressive stress too. */
    public boolean degradesWholeStress() {
        return stress == Stress.HYBRID || split instanceof NoSplit;
    }
}
