package org.fissura.core.material;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Turns an orthotropic material with the stiffness C into an isotropic one with the stiffness C₀. The mapped strain
 * A ε, with A = C₀^−½ C^½, stores the same energy in the isotropic material, so every split applies to it. For a C₀
 * with ν = 0 that is the split of He and Shao (2019, doi:10.1115/1.4042217). Unlike theirs, it leaves an isotropic
 * material as it is.
 */
public final class StrainMap {
    private static final int SIZE = Voigt.SIZE;

    /** A, row by row, for strains with doubled shears. */
    private final double[] map;

    private final double stiffening;

    private StrainMap(double[] map, double stiffening) {
        this.map = map;
        this.stiffening = stiffening;
    }

    /** The map on the material's own axes. In plane stress, {@code lambda} is the value that acts in the plane. */
    public static StrainMap of(Orthotropy constants, double lambda, double mu, boolean planeStress) {
        int axes = planeStress ? 2 : 3;
        DMatrixRMaj isotropic = CommonOps_DDRM.identity(axes);
        CommonOps_DDRM.scale(2 * mu, isotropic);
        CommonOps_DDRM.add(isotropic, lambda);
        DMatrixRMaj root = inverseRoot(constants.compliance(axes));
        DMatrixRMaj normal = CommonOps_DDRM.mult(inverseRoot(isotropic), root, null);
        DMatrixRMaj whole = CommonOps_DDRM.identity(SIZE);
        CommonOps_DDRM.insert(normal, whole, 0, 0);
        double largest = NormOps_DDRM.normP2(normal);
        for (int k = 0; k < (planeStress ? 1 : 3); k++) {
            int shear = Voigt.index(k / 2, Math.min(2, k + 1));
            whole.set(shear, shear, Math.sqrt(constants.shear().get(k) / mu));
            largest = Math.max(largest, whole.get(shear, shear));
        }
        return new StrainMap(whole.data, largest * largest);
    }

    /** The same material with its axes along those that {@link MaterialAxes#of} gives. */
    public StrainMap turned(double[] axes) {
        // Row k gives the strain's component k on the material's axes, and column k of the inverse turns it back.
        double[] forwards = new double[SIZE * SIZE];
        double[] backwards = new double[SIZE * SIZE];
        for (int k = 0; k < 81; k++) {
            int own = Voigt.index(k / 27, k / 9 % 3);
            int global = Voigt.index(k / 3 % 3, k % 3);
            double cosines = axes[k / 27 * 3 + k / 3 % 3] * axes[k / 9 % 3 * 3 + k % 3];
            forwards[SIZE * own + global] += global < 3 ? cosines : cosines / 2;
            backwards[SIZE * global + own] += own < 3 ? cosines : cosines / 2;
        }
        return new StrainMap(product(backwards, product(map, forwards)), stiffening);
    }

    /** The largest ratio of the energy of a strain to its energy in the isotropic material. */
    public double stiffening() {
        return stiffening;
    }

    /** A number that tells apart the maps of most pairs of materials, and is 0 for an isotropic one. */
    public double signature() {
        return map[0] + 0.6 * map[SIZE + 1] + 0.3 * map[3 * SIZE + 3] - 1.9 + 1.7 * map[3] + 1.3 * map[4] + map[5];
    }

    /** Replaces ε by A ε. {@code work} has room for a tensor. */
    public void mapStrain(double[] strain, double[] work) {
        for (int k = 0; k < SIZE; k++) {
            work[k] = k < 3 ? strain[k] : 2 * strain[k];
        }
        for (int row = 0; row < SIZE; row++) {
            double sum = 0;
            for (int k = 0; k < SIZE; k++) {
                sum += map[SIZE * row + k] * work[k];
            }
            strain[row] = row < 3 ? sum : sum / 2;
        }
    }

    /** Replaces the stress of the isotropic material by the true one, which is Aᵀ times that. */
    public void unmapStress(double[] stress, double[] work) {
        transposeTimes(stress, 0, 1, work);
    }

    /** Replaces the tangent T of the isotropic material by Aᵀ T A. */
    public void unmapTangent(double[] tangent, double[] work) {
        for (int row = 0; row < SIZE; row++) {
            transposeTimes(tangent, SIZE * row, 1, work);
        }
        for (int column = 0; column < SIZE; column++) {
            transposeTimes(tangent, column, SIZE, work);
        }
    }

    private void transposeTimes(double[] values, int first, int stride, double[] work) {
        for (int k = 0; k < SIZE; k++) {
            work[k] = values[first + k * stride];
        }
        for (int column = 0; column < SIZE; column++) {
            double sum = 0;
            for (int k = 0; k < SIZE; k++) {
                sum += map[SIZE * k + column] * work[k];
            }
            values[first + column * stride] = sum;
        }
    }

    private static double[] product(double[] a, double[] b) {
        return CommonOps_DDRM.mult(DMatrixRMaj.wrap(SIZE, SIZE, a), DMatrixRMaj.wrap(SIZE, SIZE, b), null).data;
    }

    /** M^−½ of a symmetric positive definite matrix. */
    private static DMatrixRMaj inverseRoot(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> parts =
                DecompositionFactory_DDRM.eig(/* needVectors= */ true, /* isSymmetric= */ true);
        parts.decompose(matrix);
        DMatrixRMaj root = new DMatrixRMaj(matrix.numRows, matrix.numRows);
        for (int k = 0; k < matrix.numRows; k++) {
            DMatrixRMaj vector = parts.getEigenVector(k);
            CommonOps_DDRM.multAddTransB(1 / Math.sqrt(parts.getEigenvalue(k).real), vector, vector, root);
        }
        return root;
    }
}
