package org.fissura.core.fem;

import org.fissura.core.field.CellValues;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.Split;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;

/** The kernels for linear triangles. */
sealed class Triangles extends Assembler permits Rings {
    private static final Bubble BUBBLE = new Bubble(9.0 / 20, 81.0 / 280, 81.0 / 20);

    /** ∇λ₁ and ∇λ₂ of each cell; ∇λ₀ is minus their sum. */
    final double[] gradients;

    private final int nodes;

    Triangles(Mesh mesh, Edges edges) {
        super(mesh, edges);
        nodes = mesh.nodeCount();
        gradients = new double[4 * count()];
        double[] xy = mesh.coordinates();
        for (int cell = 0; cell < count(); cell++) {
            int n0 = 2 * cellNodes[3 * cell];
            int n1 = 2 * cellNodes[3 * cell + 1];
            int n2 = 2 * cellNodes[3 * cell + 2];
            double x1 = xy[n1] - xy[n0];
            double y1 = xy[n1 + 1] - xy[n0 + 1];
            double x2 = xy[n2] - xy[n0];
            double y2 = xy[n2 + 1] - xy[n0 + 1];
            double determinant = x1 * y2 - x2 * y1;
            double inverse = 1 / determinant;
            volumes[cell] = Math.abs(determinant) / 2;
            gradients[4 * cell] = y2 * inverse;
            gradients[4 * cell + 1] = -x2 * inverse;
            gradients[4 * cell + 2] = -y1 * inverse;
            gradients[4 * cell + 3] = x1 * inverse;
        }
    }

    @Override
    public boolean mirrored(int cell) {
        return gradients[4 * cell] * gradients[4 * cell + 3] < gradients[4 * cell + 1] * gradients[4 * cell + 2];
    }

    @Override
    public Bubble bubble() {
        return BUBBLE;
    }

    @Override
    public double thickness(int cell) {
        return 1;
    }

    @Override
    public double shapeGradient(int cell, int corner, int axis) {
        int k = 4 * cell + axis;
        return corner == 0 ? -gradients[k] - gradients[k + 2] : gradients[k + 2 * (corner - 1)];
    }

    @Override
    public double gradientSquared(int cell, double[] field) {
        double x = derivative(cell, field, 1, 0, 0);
        double y = derivative(cell, field, 1, 0, 1);
        return x * x + y * y;
    }

    @Override
    double meanDegradation(int cell, Degradation degradation, double[] phase) {
        return degradation.mean(
                phase[cellNodes[3 * cell]], phase[cellNodes[3 * cell + 1]], phase[cellNodes[3 * cell + 2]]);
    }

    @Override
    public void tensileEnergies(Split split, CellMaterials materials, double[] u, double[] energies) {
        for (int cell = 0; cell < energies.length; cell++) {
            double xx = derivative(cell, u, 2, 0, 0);
            double yy = derivative(cell, u, 2, 1, 1);
            double shear = shear(cell, u);
            double trace = xx + yy;
            double gap = Math.sqrt((xx - yy) * (xx - yy) + shear * shear);
            energies[cell] = split.tensileEnergy(
                    materials.lambda().at(cell), materials.mu().at(cell), (trace + gap) / 2, (trace - gap) / 2, 0);
        }
    }

    @Override
    public void strain(int cell, double[] u, double[] out) {
        out[0] = derivative(cell, u, 2, 0, 0);
        out[1] = derivative(cell, u, 2, 1, 1);
        out[2] = 0;
        out[3] = shear(cell, u) / 2;
        out[4] = 0;
        out[5] = 0;
    }

    @Override
    public void setElasticity(CellMaterials materials, double[] degradation, double massFactor, BlockMatrix matrix) {
        matrix.clear();
        double[] a = matrix.values();
        for (int cell = 0; cell < degradation.length; cell++) {
            double x1 = gradients[4 * cell];
            double y1 = gradients[4 * cell + 1];
            double x2 = gradients[4 * cell + 2];
            double y2 = gradients[4 * cell + 3];
            double x0 = -x1 - x2;
            double y0 = -y1 - y2;
            double lambda =
                    degradation[cell] * volumes[cell] * materials.lambda().at(cell);
            double mu = degradation[cell] * volumes[cell] * materials.mu().at(cell);
            double m = massFactor * materials.density().at(cell) * volumes[cell] * (1.0 / 12);
            int k = 3 * cell;
            addBlock(a, cellNodes[k], lambda, mu, 2 * m, x0, y0, x0, y0);
            addBlock(a, cellNodes[k + 1], lambda, mu, 2 * m, x1, y1, x1, y1);
            addBlock(a, cellNodes[k + 2], lambda, mu, 2 * m, x2, y2, x2, y2);
            addBlock(a, nodes + cellEdges[k], lambda, mu, m, x0, y0, x1, y1);
            addBlock(a, nodes + cellEdges[k + 1], lambda, mu, m, x0, y0, x2, y2);
            addBlock(a, nodes + cellEdges[k + 2], lambda, mu, m, x1, y1, x2, y2);
        }
    }

    @Override
    public void addDiffusion(CellValues diffusion, BlockMatrix matrix) {
        double[] a = matrix.values();
        for (int cell = 0; cell < volumes.length; cell++) {
            double x1 = gradients[4 * cell];
            double y1 = gradients[4 * cell + 1];
            double x2 = gradients[4 * cell + 2];
            double y2 = gradients[4 * cell + 3];
            double weight = diffusion.at(cell) * volumes[cell];
            double d11 = weight * (x1 * x1 + y1 * y1);
            double d22 = weight * (x2 * x2 + y2 * y2);
            double d12 = weight * (x1 * x2 + y1 * y2);
            addToNodes(cell, d11 + 2 * d12 + d22, d11, d22, a);
            addToEdges(cell, -d11 - d12, -d22 - d12, d12, a);
        }
    }

    @Override
    public void addReaction(CellValues mass, double[] drive, double[] secant, BlockMatrix matrix) {
        double[] a = matrix.values();
        for (int cell = 0; cell < drive.length; cell++) {
            // The coefficient is linear in the cell; these are its corner values.
            double weight = volumes[cell] * (1.0 / 60);
            double c0 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[3 * cell]]);
            double c1 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[3 * cell + 1]]);
            double c2 = weight * (mass.at(cell) + drive[cell] * secant[cellNodes[3 * cell + 2]]);
            double sum = c0 + c1 + c2;
            addToNodes(cell, 2 * sum + 4 * c0, 2 * sum + 4 * c1, 2 * sum + 4 * c2, a);
            addToEdges(cell, sum + c0 + c1, sum + c0 + c2, sum + c1 + c2, a);
        }
    }

    @Override
    public void addMass(int cell, double mass, double uniform, BlockMatrix matrix) {
        double pair = mass * pairIntegral(cell);
        addToCorners(cell, 2 * pair + uniform, matrix.values());
        addToEdges(cell, pair + uniform, pair + uniform, pair + uniform, matrix.values());
    }

    @Override
    public void addToCorners(int cell, double value, double[] field) {
        addToNodes(cell, value, value, value, field);
    }

    @Override
    public double shapeGradientSquareSum(int cell) {
        double x1 = gradients[4 * cell];
        double y1 = gradients[4 * cell + 1];
        double x2 = gradients[4 * cell + 2];
        double y2 = gradients[4 * cell + 3];
        return 2 * (x1 * (x1 + x2) + x2 * x2 + y1 * (y1 + y2) + y2 * y2);
    }

    @Override
    public double steepestGradientSquared(int cell) {
        double x1 = gradients[4 * cell];
        double y1 = gradients[4 * cell + 1];
        double x2 = gradients[4 * cell + 2];
        double y2 = gradients[4 * cell + 3];
        double halfXx = x1 * (x1 + x2) + x2 * x2;
        double halfYy = y1 * (y1 + y2) + y2 * y2;
        double xy = x1 * y1 + x2 * y2 + (x1 + x2) * (y1 + y2);
        return halfXx + halfYy + Math.sqrt((halfXx - halfYy) * (halfXx - halfYy) + xy * xy);
    }

    @Override
    double cornerSum(int cell, double[] field, int width, int component) {
        return field[cellNodes[3 * cell] * width + component]
                + field[cellNodes[3 * cell + 1] * width + component]
                + field[cellNodes[3 * cell + 2] * width + component];
    }

    @Override
    double pairSum(int cell, double[] field, int width, int component) {
        double a = field[cellNodes[3 * cell] * width + component];
        double b = field[cellNodes[3 * cell + 1] * width + component];
        double c = field[cellNodes[3 * cell + 2] * width + component];
        return a * a + b * b + c * c + (a + b + c) * (a + b + c);
    }

    @Override
    void addMassProduct(int cell, double pair, double[] x, int width, int component, double[] y) {
        int i = cellNodes[3 * cell] * width + component;
        int j = cellNodes[3 * cell + 1] * width + component;
        int k = cellNodes[3 * cell + 2] * width + component;
        double sum = x[i] + x[j] + x[k];
        y[i] += pair * (sum + x[i]);
        y[j] += pair * (sum + x[j]);
        y[k] += pair * (sum + x[k]);
    }

    private void addToNodes(int cell, double to0, double to1, double to2, double[] a) {
        a[cellNodes[3 * cell]] += to0;
        a[cellNodes[3 * cell + 1]] += to1;
        a[cellNodes[3 * cell + 2]] += to2;
    }

    private void addToEdges(int cell, double to01, double to02, double to12, double[] a) {
        a[nodes + cellEdges[3 * cell]] += to01;
        a[nodes + cellEdges[3 * cell + 1]] += to02;
        a[nodes + cellEdges[3 * cell + 2]] += to12;
    }

    /** The block between two corners whose shape functions have the gradients (xi, yi) and (xj, yj). */
    private static void addBlock(
            double[] a, int block, double lambda, double mu, double mass, double xi, double yi, double xj, double yj) {
        double xx = xi * xj;
        double yy = yi * yj;
        double xy = xi * yj;
        double yx = yi * xj;
        double isotropic = mu * (xx + yy) + mass;
        a[4 * block] += (lambda + mu) * xx + isotropic;
        a[4 * block + 1] += lambda * xy + mu * yx;
        a[4 * block + 2] += lambda * yx + mu * xy;
        a[4 * block + 3] += (lambda + mu) * yy + isotropic;
    }

    /** The engineering shear strain, twice ε_xy. */
    private double shear(int cell, double[] u) {
        return derivative(cell, u, 2, 0, 1) + derivative(cell, u, 2, 1, 0);
    }

    private double derivative(int cell, double[] field, int width, int component, int axis) {
        double origin = field[cellNodes[3 * cell] * width + component];
        return (field[cellNodes[3 * cell + 1] * width + component] - origin) * gradients[4 * cell + axis]
                + (field[cellNodes[3 * cell + 2] * width + component] - origin) * gradients[4 * cell + 2 + axis];
    }
}
