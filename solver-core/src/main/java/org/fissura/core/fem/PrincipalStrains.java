package org.fissura.core.fem;

import java.util.function.ObjIntConsumer;
import org.fissura.core.material.PrincipalAxes;
import org.fissura.core.material.Split;
import org.fissura.core.material.Voigt;

/**
 * Computes the principal strains and ψ⁺ of solid cells, faster than {@link PrincipalAxes} would. The eigenvalues need
 * only arithmetic and square roots, so they are bitwise the same on any machine. Two nearly equal eigenvalues lose half
 * their digits, but their errors have opposite signs, and cancel in a symmetric function.
 *
 * <p>Each stage loops over a batch of cells, so that the processor can overlap their slow square roots and divisions.
 */
final class PrincipalStrains {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final double[] strain = new double[Voigt.SIZE];
    private final double[] means;
    private final double[] radii;
    private final double[] targets;
    private final double[] roots;

    /** {@code capacity} is the number of strains in a batch. */
    PrincipalStrains(int capacity) {
        means = new double[capacity];
        radii = new double[capacity];
        targets = new double[capacity];
        roots = new double[capacity];
    }

    /** Sets the ψ⁺ of all cells. */
    void tensileEnergies(ObjIntConsumer<double[]> findStrain, Split split, CellMaterials materials, double[] energies) {
        for (int first = 0; first < energies.length; first += means.length) {
            int count = Math.min(means.length, energies.length - first);
            for (int k = 0; k < count; k++) {
                findStrain.accept(strain, first + k);
                set(k, strain);
            }
            solve(count);
            for (int k = 0; k < count; k++) {
                energies[first + k] = tensileEnergy(
                        k,
                        split,
                        materials.lambda().at(first + k),
                        materials.mu().at(first + k));
            }
        }
    }

    void set(int k, double[] e) {
        set(k, e[0], e[1], e[2], e[3], e[4], e[5]);
    }

    /**
     * Puts a strain at position k of the batch. Its largest eigenvalue is mean + 2 · radius · cos(θ/3), and this method
     * stores cos θ in {@code targets}.
     */
    void set(int k, double xx, double yy, double zz, double xy, double yz, double xz) {
        double mean = (xx + yy + zz) * (1.0 / 3);
        double x = xx - mean;
        double y = yy - mean;
        double z = zz - mean;
        double radius = Math.sqrt((x * x + y * y + z * z + 2 * (xy * xy + yz * yz + xz * xz)) * (1.0 / 6));
        // Scaled first: the cube of a tiny strain underflows.
        double s = radius == 0 ? 0 : 1 / radius;
        targets[k] = determinant(x * s, y * s, z * s, xy * s, yz * s, xz * s) / 2;
        means[k] = mean;
        radii[k] = radius;
    }

    double tensileEnergy(int k, Split split, double lambda, double mu) {
        return split.tensileEnergy(lambda, mu, largest(k), middle(k), smallest(k));
    }

    double largest(int k) {
        return means[k] + 2 * radii[k] * cosine(k);
    }

    double middle(int k) {
        return means[k] - radii[k] * cosine(k) + halfGap(k);
    }

    double smallest(int k) {
        return means[k] - radii[k] * cosine(k) - halfGap(k);
    }

    private double cosine(int k) {
        return roots[k] * roots[k] - 1;
    }

    private double halfGap(int k) {
        return radii[k] * Math.sqrt(3 * Math.abs(1 - cosine(k) * cosine(k)));
    }

    /**
     * Finds the eigenvalues of the first strains of the batch. In w = √(1 + cos(θ/3)) the cubic is 2w³ − 3w = √(1 + cos
     * θ), whose root is never double.
     */
    void solve(int count) {
        for (int k = 0; k < count; k++) {
            targets[k] = Math.min(ROOT_TWO, Math.sqrt(Math.abs(1 + targets[k])));
        }
        for (int k = 0; k < count; k++) {
            roots[k] = 1.2249 + targets[k] * (0.1608 - 0.0191 * targets[k]);
        }
        for (int newton = 0; newton < 3; newton++) {
            improveRoots(count);
        }
    }

    private void improveRoots(int count) {
        for (int k = 0; k < count; k++) {
            double w = roots[k];
            roots[k] = (4 * w * w * w + targets[k]) / (6 * w * w - 3);
        }
    }

    private static double determinant(double xx, double yy, double zz, double xy, double yz, double xz) {
        return xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    }
}
