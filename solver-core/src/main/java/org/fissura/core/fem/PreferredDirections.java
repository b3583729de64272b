package org.fissura.core.fem;

import org.fissura.core.field.CellValues;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.MaterialAxes;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.material.Parameter;
import org.fissura.core.mesh.Mesh;

/** The direction a that cracks prefer in each cell. It adds β (a·∇φ)² to |∇φ|² in the energy of a crack. */
public final class PreferredDirections {
    private final Assembler cells;

    /** The components of √β a, cell by cell. */
    private final double[] directions;

    PreferredDirections(Assembler cells, CellMaterials materials) {
        this.cells = cells;
        int dimension = cells.mesh.dimension();
        directions = new double[dimension * cells.count()];
        for (int cell = 0; cell < cells.count(); cell++) {
            MaterialPoint material = materials.at(cell);
            double[] axes = MaterialAxes.of(material);
            for (int axis = 0; axis < dimension; axis++) {
                directions[dimension * cell + axis] = Math.sqrt(material.get(Parameter.ANISOTROPY)) * axes[axis];
            }
        }
    }

    /** β (a·∇λᵢ) (a·∇λⱼ) for two corners of a cell. */
    public double product(int cell, int first, int second) {
        return along(cell, first) * along(cell, second);
    }

    /** Adds ∫ diffusion β (a·∇p) (a·∇q). */
    public void addDiffusion(CellValues diffusion, BlockMatrix matrix) {
        double[] values = matrix.values();
        Mesh mesh = cells.mesh;
        for (int cell = 0, edge = 0; cell < cells.count(); cell++) {
            for (int a = 0; a < mesh.corners(); a++) {
                for (int b = a; b < mesh.corners(); b++) {
                    values[a == b ? mesh.node(cell, a) : mesh.nodeCount() + cells.cellEdges[edge++]] +=
                            diffusion.at(cell) * cells.volume(cell) * product(cell, a, b);
                }
            }
        }
    }

    private double along(int cell, int corner) {
        int dimension = cells.mesh.dimension();
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += directions[dimension * cell + axis] * cells.shapeGradient(cell, corner, axis);
        }
        return sum;
    }
}
