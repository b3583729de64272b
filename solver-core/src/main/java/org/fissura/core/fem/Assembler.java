package org.fissura.core.fem;

import org.fissura.core.field.CellValues;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.Split;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;

/**
 * The cells of a subdomain as finite elements. This class has the code that is the same in 2D and 3D. Its subclasses
 * have the innermost kernels, unrolled for one cell shape. λᵢ is the shape function of corner i.
 */
public abstract sealed class Assembler permits Triangles, Tetrahedra {
    final Mesh mesh;
    final int[] cellNodes;
    final int[] cellEdges;
    final double[] volumes;
    private final int corners;
    /** ∫λᵢλⱼ per unit volume for i ≠ j; twice this for i = j. */
    private final double pairMean;

    private final double[] shapeGradients = new double[12];
    private final double[] forces = new double[27];

    Assembler(Mesh mesh, Edges edges) {
        this.mesh = mesh;
        this.cellNodes = mesh.cellNodes();
        this.cellEdges = edges.cellEdges();
        this.volumes = new double[mesh.cellCount()];
        this.corners = mesh.corners();
        this.pairMean = 1.0 / (corners * (corners + 1));
    }

    /** For the plane section of an axisymmetric body. */
    static Assembler ofRings(Mesh mesh, Edges edges) {
        return new Rings(mesh, edges);
    }

    public static Assembler of(Mesh mesh, Edges edges) {
        return mesh.dimension() == 2 ? new Triangles(mesh, edges) : new Tetrahedra(mesh, edges);
    }

    public final Mesh mesh() {
        return mesh;
    }

    public final int count() {
        return volumes.length;
    }

    public final double volume(int cell) {
        return volumes[cell];
    }

    /**
     * The volume, area or length of the simplex that some corners of a cell span in the mesh; 1 for a single corner.
     */
    public final double measure(int cell, int cornerBits) {
        int count = Integer.bitCount(cornerBits);
        if (count == corners) {
            return meshVolume(cell);
        }
        if (count == corners - 1) {
            return count
                    * meshVolume(cell)
                    * Math.sqrt(shapeGradientSquared(cell, Integer.numberOfTrailingZeros(~cornerBits)));
        }
        int first = mesh.node(cell, Integer.numberOfTrailingZeros(cornerBits));
        int last = mesh.node(cell, Integer.numberOfTrailingZeros(Integer.highestOneBit(cornerBits)));
        return count == 1 ? 1 : Math.sqrt(Mesh.distanceSquared(mesh.dimension(), mesh.coordinates(), first, last));
    }

    /** The length of the circle that a point of an axisymmetric mesh stands for; 1 in any other mesh. */
    public double circumference(double[] point) {
        return 1;
    }

    /** The hoop strain that a unit radial displacement of one corner causes; 0 unless the mesh is axisymmetric. */
    public double hoop(int cell) {
        return 0;
    }

    /** The cell's size in the mesh, which is an area in an axisymmetric one. */
    double meshVolume(int cell) {
        return volumes[cell];
    }

    /** ∫λᵢλⱼ over a cell for i ≠ j. */
    public final double pairIntegral(int cell) {
        return pairMean * volumes[cell];
    }

    /** One corner's shape function λ at a point, which may lie outside the cell. */
    public final double barycentric(int cell, int corner, double[] point) {
        int origin = cellNodes[cell * corners] * mesh.dimension();
        double value = corner == 0 ? 1 : 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            value += shapeGradient(cell, corner, axis) * (point[axis] - mesh.coordinates()[origin + axis]);
        }
        return value;
    }

    /** |∇λ|² of one corner's shape function. */
    public final double shapeGradientSquared(int cell, int corner) {
        double sum = 0;
        for (int axis = 0; axis < corners - 1; axis++) {
            double component = shapeGradient(cell, corner, axis);
            sum += component * component;
        }
        return sum;
    }

    /** The fraction gₖ of a cell's stiffness that is left: the mean of (1 − k) g(φ) + k. */
    public final double degradation(int cell, CellDegradations functions, double[] phase) {
        return (1 - functions.residualStiffness()) * meanDegradation(cell, functions.at(cell), phase)
                + functions.residualStiffness();
    }

    public final void degradations(CellDegradations functions, double[] phase, double[] degradation) {
        for (int cell = 0; cell < degradation.length; cell++) {
            degradation[cell] = degradation(cell, functions, phase);
        }
    }

    /** The sum of a scalar field over the cell's corners. */
    public final double cornerSum(int cell, double[] field) {
        return cornerSum(cell, field, 1, 0);
    }

    /** ∫f² over a cell, for a scalar nodal field. */
    public final double integrateSquare(int cell, double[] field) {
        return pairIntegral(cell) * pairSum(cell, field, 1, 0);
    }

    /** ∫ weight |f|² over this subdomain, for a nodal field of {@code width} components. */
    public final double integrateSquare(CellValues weight, double[] field, int width) {
        double total = 0;
        for (int component = 0; component < width; component++) {
            for (int cell = 0; cell < volumes.length; cell++) {
                total += weight.at(cell) * volumes[cell] * pairSum(cell, field, width, component);
            }
        }
        return pairMean * total;
    }

    /** Adds M x to y, where M is this subdomain's mass matrix for the density. */
    public final void addMassProduct(CellValues density, double[] x, int width, double[] y) {
        for (int component = 0; component < width; component++) {
            for (int cell = 0; cell < volumes.length; cell++) {
                addMassProduct(cell, density.at(cell) * pairIntegral(cell), x, width, component, y);
            }
        }
    }

    /** Adds ∫ weight f λᵢ over one cell to each of its corners i, for a scalar nodal field f. */
    public final void addMassProduct(int cell, double weight, double[] field, double[] y) {
        addMassProduct(cell, weight * pairIntegral(cell), field, 1, 0, y);
    }

    /** Adds a multiple of one cell's internal force ∫ σ : ∇v to a nodal vector. */
    void addForce(int cell, double factor, double[] stress, double[] force) {
        int dimension = corners - 1;
        for (int corner = 0; corner < corners; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                double traction = 0;
                for (int other = 0; other < dimension; other++) {
                    traction += stress[Voigt.index(axis, other)] * shapeGradient(cell, corner, other);
                }
                force[cellNodes[cell * corners + corner] * dimension + axis] += factor * volumes[cell] * traction;
            }
        }
    }

    /** Sets the matrix to the mass matrix. */
    public final void setMass(CellMaterials materials, BlockMatrix matrix) {
        setElasticity(materials, new double[count()], 1, matrix);
    }

    /** Adds one cell's stiffness for a law's tangent, and its mass matrix for a density. */
    void addTangent(int cell, double[] tangent, double density, BlockMatrix matrix) {
        int dimension = corners - 1;
        for (int k = 0; k < corners * dimension; k++) {
            shapeGradients[k] = shapeGradient(cell, k / dimension, k % dimension);
        }
        double[] values = matrix.values();
        double mass = density * pairIntegral(cell);
        int edge = cell * corners * dimension / 2;
        for (int a = 0; a < corners; a++) {
            findForces(a, tangent, volumes[cell]);
            for (int b = a; b < corners; b++) {
                int at = (a == b ? cellNodes[cell * corners + a] : mesh.nodeCount() + cellEdges[edge++])
                        * dimension
                        * dimension;
                for (int k = 0; k < dimension * dimension; k++) {
                    double sum = 0;
                    for (int axis = 0; axis < dimension; axis++) {
                        sum += forces[k * dimension + axis] * shapeGradients[b * dimension + axis];
                    }
                    values[at + k] += sum;
                }
                for (int axis = 0; axis < dimension; axis++) {
                    values[at + axis * (dimension + 1)] += a == b ? 2 * mass : mass;
                }
            }
        }
    }

    /**
     * For each axis, computes the volume times the stress that a unit displacement of the corner along that axis
     * causes.
     */
    private void findForces(int corner, double[] tangent, double volume) {
        int dimension = corners - 1;
        for (int moved = 0, k = 0; moved < dimension; moved++) {
            for (int row = 0; row < dimension; row++) {
                for (int column = 0; column < dimension; column++) {
                    int first = Voigt.SIZE * Voigt.index(row, column);
                    double sum = 0;
                    for (int axis = 0; axis < dimension; axis++) {
                        sum += tangent[first + Voigt.index(moved, axis)] * shapeGradients[corner * dimension + axis];
                    }
                    forces[k++] = volume * sum;
                }
            }
        }
    }

    /** Whether the cell's corners, as listed, have negative orientation. */
    public abstract boolean mirrored(int cell);

    public abstract Bubble bubble();

    /** The equivalent thickness: the cell's volume divided by the area of a triangle of the same size; 1 in 2D. */
    public abstract double thickness(int cell);

    /** One component of ∇λ of one corner's shape function. */
    public abstract double shapeGradient(int cell, int corner, int axis);

    /** |∇f|² of a scalar nodal field. */
    public abstract double gradientSquared(int cell, double[] field);

    abstract double meanDegradation(int cell, Degradation function, double[] phase);

    /** Sets each cell's ψ⁺. */
    public abstract void tensileEnergies(
            Split split, CellMaterials materials, double[] displacement, double[] energies);

    /** Sets a cell's strain, as in {@link Voigt}. */
    public abstract void strain(int cell, double[] displacement, double[] out);

    /** Sets the stiffness, scaled in each cell by its degradation, plus {@code massFactor} times the mass matrix. */
    public abstract void setElasticity(
            CellMaterials materials, double[] degradation, double massFactor, BlockMatrix matrix);

    /** Adds ∫ diffusion ∇p·∇q. */
    public abstract void addDiffusion(CellValues diffusion, BlockMatrix matrix);

    /** Adds ∫ (mass + drive · secant) p q, with the drive by cell and the secant by node. */
    public abstract void addReaction(CellValues mass, double[] drive, double[] secant, BlockMatrix matrix);

    /** Adds one cell's matrix ∫ mass p q, with {@code uniform} added to each of its entries. */
    public abstract void addMass(int cell, double mass, double uniform, BlockMatrix matrix);

    /** Adds a value to a scalar field at each corner. */
    public abstract void addToCorners(int cell, double value, double[] field);

    /** Σ|∇λᵢ|² over the corners. */
    public abstract double shapeGradientSquareSum(int cell);

    /**
     * A close upper bound on |∇f|² / Σ fᵢ², for any values fᵢ at the corners: the largest eigenvalue of Σ ∇λᵢ ⊗ ∇λᵢ.
     */
    public abstract double steepestGradientSquared(int cell);

    abstract double cornerSum(int cell, double[] field, int width, int component);

    /** Σ fᵢ² + (Σ fᵢ)² over the corners. */
    abstract double pairSum(int cell, double[] field, int width, int component);

    /** Adds pair · (xᵢ + Σ xⱼ) to each yᵢ. */
    abstract void addMassProduct(int cell, double pair, double[] x, int width, int component, double[] y);
}
