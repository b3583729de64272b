package org.fissura.core.fem;

import org.fissura.core.field.CellValues;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.Split;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;

/** The kernels for linear tetrahedra. */
final class Tetrahedra extends Assembler {
    private static final Bubble BUBBLE = new Bubble(32.0 / 105, 8192.0 / 51975, 4096.0 / 945);

    /** ∇λ₁, ∇λ₂ and ∇λ₃ of each cell; ∇λ₀ is minus their sum. */
    final double[] gradients;

    private final int nodes;
    private final Edges edges;
    private final PrincipalStrains principal = new PrincipalStrains(512);

    Tetrahedra(Mesh mesh, Edges edges) {
        super(mesh, edges);
        this.edges = edges;
        nodes = mesh.nodeCount();
        gradients = new double[9 * count()];
        double[] xyz = mesh.coordinates();
        for (int cell = 0; cell < count(); cell++) {
            findGradients(cell, xyz);
        }
    }

    @Override
    public boolean mirrored(int cell) {
        double[] g = gradients;
        int k = 9 * cell;
        return g[k] * (g[k + 4] * g[k + 8] - g[k + 5] * g[k + 7])
                        + g[k + 1] * (g[k + 5] * g[k + 6] - g[k + 3] * g[k + 8])
                        + g[k + 2] * (g[k + 3] * g[k + 7] - g[k + 4] * g[k + 6])
                < 0;
    }

    @Override
    public Bubble bubble() {
        return BUBBLE;
    }

    /**
     * Six such cells fill a cube of side a = ∛(6V). The matching triangle has the area a²/2, so the thickness is a/3.
     */
    @Override
    public double thickness(int cell) {
        return StrictMath.cbrt(6 * volumes[cell]) / 3;
    }

    @Override
    public double shapeGradient(int cell, int corner, int axis) {
        int k = 9 * cell + axis;
        return corner == 0 ? -gradients[k] - gradients[k + 3] - gradients[k + 6] : gradients[k + 3 * (corner - 1)];
    }

    @Override
    public double gradientSquared(int cell, double[] field) {
        double x = derivative(cell, field, 1, 0, 0);
        double y = derivative(cell, field, 1, 0, 1);
        double z = derivative(cell, field, 1, 0, 2);
        return x * x + y * y + z * z;
    }

    @Override
    double meanDegradation(int cell, Degradation degradation, double[] phase) {
        int k = 4 * cell;
        return degradation.mean(
                phase[cellNodes[k]], phase[cellNodes[k + 1]], phase[cellNodes[k + 2]], phase[cellNodes[k + 3]]);
    }

    @Override
    public void tensileEnergies(Split split, CellMaterials materials, double[] u, double[] energies) {
        principal.tensileEnergies((strain, cell) -> strain(cell, u, strain), split, materials, energies);
    }

    @Override
    public void strain(int cell, double[] u, double[] out) {
        double xx = derivative(cell, u, 3, 0, 0);
        double yy = derivative(cell, u, 3, 1, 1);
        double zz = derivative(cell, u, 3, 2, 2);
        double xy = derivative(cell, u, 3, 0, 1) + derivative(cell, u, 3, 1, 0);
        double yz = derivative(cell, u, 3, 1, 2) + derivative(cell, u, 3, 2, 1);
        double xz = derivative(cell, u, 3, 0, 2) + derivative(cell, u, 3, 2, 0);
        out[0] = xx;
        out[1] = yy;
        out[2] = zz;
        out[3] = xy / 2;
        out[4] = yz / 2;
        out[5] = xz / 2;
    }

    /** A rigid translation causes no force, so the diagonal blocks follow from the sums of the off-diagonal blocks. */
    @Override
    public void setElasticity(CellMaterials materials, double[] degradation, double massFactor, BlockMatrix matrix) {
        matrix.clear();
        double[] a = matrix.values();
        for (int cell = 0; cell < degradation.length; cell++) {
            double weight = degradation[cell] * volumes[cell];
            addEdgeBlocks(
                    cell,
                    weight * materials.lambda().at(cell),
                    weight * materials.mu().at(cell),
                    massFactor * materials.density().at(cell) * pairIntegral(cell),
                    a);
        }
        for (int first = 0; first < 9 * nodes; first += 9) {
            a[first + 4] = a[first];
            a[first + 8] = a[first];
        }
        subtractEdgeBlocks(a);
    }

    @Override
    public void addDiffusion(CellValues diffusion, BlockMatrix matrix) {
        double[] a = matrix.values();
        for (int cell = 0; cell < volumes.length; cell++) {
            double weight = diffusion.at(cell) * volumes[cell];
            int k = 9 * cell;
            double d12 = weight * dot(k, k + 3);
            double d13 = weight * dot(k, k + 6);
            double d23 = weight * dot(k + 3, k + 6);
            double d01 = -weight * dot(k, k) - d12 - d13;
            double d02 = -weight * dot(k + 3, k + 3) - d12 - d23;
            double d03 = -weight * dot(k + 6, k + 6) - d13 - d23;
            addToNodes(cell, -d01 - d02 - d03, -d01 - d12 - d13, -d02 - d12 - d23, -d03 - d13 - d23, a);
            addToEdges(6 * cell, d01, d02, d03, a);
            addToEdges(6 * cell + 3, d12, d13, d23, a);
        }
    }

    @Override
    public void addReaction(CellValues mass, double[] drive, double[] secant, BlockMatrix matrix) {
        double[] a = matrix.values();
        for (int cell = 0; cell < drive.length; cell++) {
            // The coefficient is linear in the cell; these are its corner values.
            double weight = volumes[cell] * (1.0 / 120);
            double c0 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[4 * cell]]);
            double c1 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[4 * cell + 1]]);
            double c2 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[4 * cell + 2]]);
            double c3 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[4 * cell + 3]]);
            double sum = c0 + c1 + c2 + c3;
            addToNodes(cell, 2 * sum + 4 * c0, 2 * sum + 4 * c1, 2 * sum + 4 * c2, 2 * sum + 4 * c3, a);
            addToEdges(6 * cell, sum + c0 + c1, sum + c0 + c2, sum + c0 + c3, a);
            addToEdges(6 * cell + 3, sum + c1 + c2, sum + c1 + c3, sum + c2 + c3, a);
        }
    }

    @Override
    public void addMass(int cell, double mass, double uniform, BlockMatrix matrix) {
        double pair = mass * pairIntegral(cell);
        addToCorners(cell, 2 * pair + uniform, matrix.values());
        addToEdges(6 * cell, pair + uniform, pair + uniform, pair + uniform, matrix.values());
        addToEdges(6 * cell + 3, pair + uniform, pair + uniform, pair + uniform, matrix.values());
    }

    @Override
    public void addToCorners(int cell, double value, double[] field) {
        addToNodes(cell, value, value, value, value, field);
    }

    @Override
    public double shapeGradientSquareSum(int cell) {
        int k = 9 * cell;
        return 2
                * (dot(k, k)
                        + dot(k + 3, k + 3)
                        + dot(k + 6, k + 6)
                        + dot(k, k + 3)
                        + dot(k, k + 6)
                        + dot(k + 3, k + 6));
    }

    /** No eigenvalue exceeds their mean by more than √2 standard deviations. */
    @Override
    public double steepestGradientSquared(int cell) {
        double trace = 0;
        double squares = 0;
        for (int row = 0; row < 3; row++) {
            for (int column = row; column < 3; column++) {
                double entry = 0;
                for (int corner = 0; corner < 4; corner++) {
                    entry += shapeGradient(cell, corner, row) * shapeGradient(cell, corner, column);
                }
                trace += row == column ? entry : 0;
                squares += (row == column ? 1 : 2) * entry * entry;
            }
        }
        return trace / 3 + Math.sqrt(Math.abs(squares - trace * trace / 3) * 2 / 3);
    }

    @Override
    double cornerSum(int cell, double[] field, int width, int component) {
        return field[cellNodes[4 * cell] * width + component]
                + field[cellNodes[4 * cell + 1] * width + component]
                + field[cellNodes[4 * cell + 2] * width + component]
                + field[cellNodes[4 * cell + 3] * width + component];
    }

    @Override
    double pairSum(int cell, double[] field, int width, int component) {
        double a = field[cellNodes[4 * cell] * width + component];
        double b = field[cellNodes[4 * cell + 1] * width + component];
        double c = field[cellNodes[4 * cell + 2] * width + component];
        double d = field[cellNodes[4 * cell + 3] * width + component];
        return a * a + b * b + c * c + d * d + (a + b + c + d) * (a + b + c + d);
    }

    @Override
    void addMassProduct(int cell, double pair, double[] x, int width, int component, double[] y) {
        int i = cellNodes[4 * cell] * width + component;
        int j = cellNodes[4 * cell + 1] * width + component;
        int k = cellNodes[4 * cell + 2] * width + component;
        int l = cellNodes[4 * cell + 3] * width + component;
        double sum = x[i] + x[j] + x[k] + x[l];
        y[i] += pair * (sum + x[i]);
        y[j] += pair * (sum + x[j]);
        y[k] += pair * (sum + x[k]);
        y[l] += pair * (sum + x[l]);
    }

    /** The gradients are the cross products of the edges from corner 0, over their determinant. */
    private void findGradients(int cell, double[] xyz) {
        int origin = 3 * cellNodes[4 * cell];
        int n1 = 3 * cellNodes[4 * cell + 1];
        int n2 = 3 * cellNodes[4 * cell + 2];
        int n3 = 3 * cellNodes[4 * cell + 3];
        int k = 9 * cell;
        cross(xyz, origin, n2, n3, k);
        cross(xyz, origin, n3, n1, k + 3);
        cross(xyz, origin, n1, n2, k + 6);
        double determinant = (xyz[n1] - xyz[origin]) * gradients[k]
                + (xyz[n1 + 1] - xyz[origin + 1]) * gradients[k + 1]
                + (xyz[n1 + 2] - xyz[origin + 2]) * gradients[k + 2];
        volumes[cell] = Math.abs(determinant) / 6;
        double inverse = 1 / determinant;
        for (int i = 0; i < 9; i++) {
            gradients[k + i] *= inverse;
        }
    }

    private void cross(double[] xyz, int origin, int a, int b, int at) {
        double ax = xyz[a] - xyz[origin];
        double ay = xyz[a + 1] - xyz[origin + 1];
        double az = xyz[a + 2] - xyz[origin + 2];
        double bx = xyz[b] - xyz[origin];
        double by = xyz[b + 1] - xyz[origin + 1];
        double bz = xyz[b + 2] - xyz[origin + 2];
        gradients[at] = ay * bz - az * by;
        gradients[at + 1] = az * bx - ax * bz;
        gradients[at + 2] = ax * by - ay * bx;
    }

    /** Also adds each corner's row sum, which is its mass, to the first entry of its block. */
    private void addEdgeBlocks(int cell, double lambda, double mu, double mass, double[] a) {
        double[] g = gradients;
        int k = 9 * cell;
        double x0 = -g[k] - g[k + 3] - g[k + 6];
        double y0 = -g[k + 1] - g[k + 4] - g[k + 7];
        double z0 = -g[k + 2] - g[k + 5] - g[k + 8];
        int edge = 6 * cell;
        addBlock(a, edge, lambda, mu, mass, x0, y0, z0, k);
        addBlock(a, edge + 1, lambda, mu, mass, x0, y0, z0, k + 3);
        addBlock(a, edge + 2, lambda, mu, mass, x0, y0, z0, k + 6);
        addBlock(a, edge + 3, lambda, mu, mass, g[k], g[k + 1], g[k + 2], k + 3);
        addBlock(a, edge + 4, lambda, mu, mass, g[k], g[k + 1], g[k + 2], k + 6);
        addBlock(a, edge + 5, lambda, mu, mass, g[k + 3], g[k + 4], g[k + 5], k + 6);
        a[9 * cellNodes[4 * cell]] += 5 * mass;
        a[9 * cellNodes[4 * cell + 1]] += 5 * mass;
        a[9 * cellNodes[4 * cell + 2]] += 5 * mass;
        a[9 * cellNodes[4 * cell + 3]] += 5 * mass;
    }

    /** The block between a corner with the gradient (x, y, z) and the one whose gradient starts at j. */
    private void addBlock(
            double[] a, int edge, double lambda, double mu, double mass, double x, double y, double z, int j) {
        int first = 9 * (nodes + cellEdges[edge]);
        double xj = gradients[j];
        double yj = gradients[j + 1];
        double zj = gradients[j + 2];
        double isotropic = mu * (x * xj + y * yj + z * zj) + mass;
        a[first] += (lambda + mu) * x * xj + isotropic;
        a[first + 1] += lambda * x * yj + mu * y * xj;
        a[first + 2] += lambda * x * zj + mu * z * xj;
        a[first + 3] += lambda * y * xj + mu * x * yj;
        a[first + 4] += (lambda + mu) * y * yj + isotropic;
        a[first + 5] += lambda * y * zj + mu * z * yj;
        a[first + 6] += lambda * z * xj + mu * x * zj;
        a[first + 7] += lambda * z * yj + mu * y * zj;
        a[first + 8] += (lambda + mu) * z * zj + isotropic;
    }

    /**
     * Subtracts each edge's block from the diagonal blocks of its ends. Those are symmetric, so its symmetric part is
     * enough.
     */
    private void subtractEdgeBlocks(double[] a) {
        int[] lowerNodes = edges.lowerNodes();
        int[] upperNodes = edges.upperNodes();
        for (int edge = 0; edge < lowerNodes.length; edge++) {
            int k = 9 * (nodes + edge);
            double xy = (a[k + 1] + a[k + 3]) / 2;
            double yz = (a[k + 5] + a[k + 7]) / 2;
            double xz = (a[k + 2] + a[k + 6]) / 2;
            subtractSymmetric(a[k], a[k + 4], a[k + 8], xy, yz, xz, a, 9 * lowerNodes[edge]);
            subtractSymmetric(a[k], a[k + 4], a[k + 8], xy, yz, xz, a, 9 * upperNodes[edge]);
        }
    }

    private static void subtractSymmetric(
            double xx, double yy, double zz, double xy, double yz, double xz, double[] a, int first) {
        a[first] -= xx;
        a[first + 1] -= xy;
        a[first + 2] -= xz;
        a[first + 3] -= xy;
        a[first + 4] -= yy;
        a[first + 5] -= yz;
        a[first + 6] -= xz;
        a[first + 7] -= yz;
        a[first + 8] -= zz;
    }

    private void addToNodes(int cell, double to0, double to1, double to2, double to3, double[] a) {
        a[cellNodes[4 * cell]] += to0;
        a[cellNodes[4 * cell + 1]] += to1;
        a[cellNodes[4 * cell + 2]] += to2;
        a[cellNodes[4 * cell + 3]] += to3;
    }

    /** Adds to three consecutive edges of a cell. */
    private void addToEdges(int first, double toFirst, double toSecond, double toThird, double[] a) {
        a[nodes + cellEdges[first]] += toFirst;
        a[nodes + cellEdges[first + 1]] += toSecond;
        a[nodes + cellEdges[first + 2]] += toThird;
    }

    private double dot(int i, int j) {
        double[] g = gradients;
        return g[i] * g[j] + g[i + 1] * g[j + 1] + g[i + 2] * g[j + 2];
    }

    private double derivative(int cell, double[] field, int width, int component, int axis) {
        double origin = field[cellNodes[4 * cell] * width + component];
        int k = 9 * cell + axis;
        return (field[cellNodes[4 * cell + 1] * width + component] - origin) * gradients[k]
                + (field[cellNodes[4 * cell + 2] * width + component] - origin) * gradients[k + 3]
                + (field[cellNodes[4 * cell + 3] * width + component] - origin) * gradients[k + 6];
    }
}
