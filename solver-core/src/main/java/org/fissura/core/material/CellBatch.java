package org.fissura.core.material;

/**
 * Some cells, as a law sees them. A cell is an index from 0 up to {@link #count}, which says nothing of its place in
 * the mesh. Its strain is uniform, so it has one quadrature point. Tensors are laid out as in {@link Voigt}. In 2D,
 * ε_zz is 0, apart from a hoop strain, and from the thermal strain that plane strain prevents.
 */
public interface CellBatch {
    int count();

    /** That of the mesh: 2 or 3. */
    int dimension();

    /** The time since the last accepted step, to which the internal variables belong. It is 0 for an accepted state. */
    double timeStep();

    /**
     * The strain ε, less any thermal strain. The array is a fresh copy in each call of the law, so the law may change
     * it.
     */
    double[] strain(int cell);

    /** The mean of the phase field φ, which is 1 where the material is intact and 0 where it is broken. */
    double phase(int cell);

    /** The fraction gₖ of the stiffness that is left: the mean of (1 − k) g(φ) + k. */
    double degradation(int cell);

    /** The cell's function g(φ). */
    Degradation degradationFunction(int cell);

    /** The width of a broken row of cells here, once refinement has reached the smallest size. */
    double crackCellSize(int cell);

    /** All parameters of a cell. */
    MaterialPoint material(int cell);

    /** Lamé's λ. In plane stress it is the 2λμ / (λ + 2μ) that acts in the plane. */
    double lambda(int cell);

    /** The shear modulus μ. */
    double mu(int cell);

    double get(Parameter parameter, int cell);

    /** A component of an internal variable, as the last accepted step left it. */
    double get(Variable variable, int cell, int component);

    /** Changes a component of an internal variable. Only {@link ConstitutiveLaw#update} may call it. */
    void set(Variable variable, int cell, int component, double value);

    /** The six components of the stress σ, for the law to fill. */
    double[] stress(int cell);

    /** The symmetric 6 × 6 tangent ∂σ/∂γ, row by row, for the law to fill. γ is the strain with its shears doubled. */
    double[] tangent(int cell);

    /** Sets the elastic energy per unit volume. */
    void setEnergy(int cell, double energy);

    /** The value that {@link #setDrivingEnergy} last set in this call of the law. */
    double drivingEnergy(int cell);

    /** Sets ψ⁺ ≥ 0, the undamaged energy per unit volume that drives the crack. */
    void setDrivingEnergy(int cell, double energy);

    /**
     * Adds force + slope · (φ − {@link #phase}) to ψ⁺ g′(φ) in the phase-field equation, at the cell's centroid. The
     * slope only speeds up the iteration. Both are 0 unless they are set, and both act only under the irreversibility
     * constraint, since the history field has no record of them.
     */
    void setExtraForce(int cell, double force, double slope);

    /** Sets a factor above 0 on the toughness Gc in the phase-field equation. It is 1 unless it is set. */
    void setToughnessFactor(int cell, double factor);

    /** Sets the energy per unit volume that the step has dissipated, apart from fracture. It is 0 unless it is set. */
    void setDissipation(int cell, double energy);
}
