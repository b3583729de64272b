package org.fissura.core.fem;

import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Split;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;

/**
 * Triangles that stand for rings about the y axis. Each integral over a cell takes the radius at the centroid, and so
 * does the hoop strain u_x / x, which is the component zz. With that rule a uniform stress is in exact equilibrium.
 */
final class Rings extends Triangles {
    private static final int HOOP = Voigt.index(2, 2);

    private final PrincipalStrains principal = new PrincipalStrains(512);
    private final double[] radii;

    Rings(Mesh mesh, Edges edges) {
        super(mesh, edges);
        radii = new double[count()];
        for (int cell = 0; cell < radii.length; cell++) {
            radii[cell] = cornerSum(cell, mesh.coordinates(), 2, 0) / 3;
            volumes[cell] *= thickness(cell);
        }
    }

    @Override
    public double circumference(double[] point) {
        return 2 * Math.PI * point[0];
    }

    @Override
    public double hoop(int cell) {
        return 1 / (3 * radii[cell]);
    }

    @Override
    public double thickness(int cell) {
        return 2 * Math.PI * radii[cell];
    }

    @Override
    public void strain(int cell, double[] u, double[] out) {
        super.strain(cell, u, out);
        out[HOOP] = hoop(cell) * cornerSum(cell, u, 2, 0);
    }

    @Override
    public void tensileEnergies(Split split, CellMaterials materials, double[] u, double[] energies) {
        principal.tensileEnergies((strain, cell) -> strain(cell, u, strain), split, materials, energies);
    }

    @Override
    public void setElasticity(CellMaterials materials, double[] degradation, double massFactor, BlockMatrix matrix) {
        super.setElasticity(materials, degradation, massFactor, matrix);
        for (int cell = 0; cell < degradation.length; cell++) {
            double lambda = degradation[cell] * materials.lambda().at(cell);
            addHoopStiffness(
                    cell,
                    lambda,
                    lambda,
                    0,
                    lambda + 2 * degradation[cell] * materials.mu().at(cell),
                    matrix);
        }
    }

    @Override
    double meshVolume(int cell) {
        return volumes[cell] / thickness(cell);
    }

    @Override
    void addForce(int cell, double factor, double[] stress, double[] force) {
        super.addForce(cell, factor, stress, force);
        for (int corner = 0; corner < 3; corner++) {
            force[2 * cellNodes[3 * cell + corner]] += factor * volumes[cell] * hoop(cell) * stress[HOOP];
        }
    }

    @Override
    void addTangent(int cell, double[] tangent, double density, BlockMatrix matrix) {
        super.addTangent(cell, tangent, density, matrix);
        int row = Voigt.SIZE * HOOP;
        addHoopStiffness(cell, tangent[row], tangent[row + 1], tangent[row + 3], tangent[row + HOOP], matrix);
    }

    /** Takes the hoop stress per ε_xx, ε_yy, 2ε_xy and hoop strain. */
    private void addHoopStiffness(int cell, double xx, double yy, double xy, double zz, BlockMatrix matrix) {
        double[] values = matrix.values();
        double weight = volumes[cell] * hoop(cell);
        int edge = 3 * cell;
        for (int a = 0; a < 3; a++) {
            double xa = shapeGradient(cell, a, 0);
            double ya = shapeGradient(cell, a, 1);
            for (int b = a; b < 3; b++) {
                double xb = shapeGradient(cell, b, 0);
                double yb = shapeGradient(cell, b, 1);
                int at = 4 * (a == b ? cellNodes[3 * cell + a] : mesh.nodeCount() + cellEdges[edge++]);
                values[at] += weight * (xx * (xa + xb) + xy * (ya + yb) + zz * hoop(cell));
                values[at + 1] += weight * (yy * yb + xy * xb);
                values[at + 2] += weight * (yy * ya + xy * xa);
            }
        }
    }
}
