package org.fissura.core.material;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The engineering constants of an orthotropic material, on its own axes.
 *
 * @param young E₁, E₂ and E₃
 * @param poisson ν₁₂, ν₁₃ and ν₂₃, where νᵢⱼ = −εⱼ / εᵢ under a stress along the axis i
 * @param shear G₁₂, G₁₃ and G₂₃
 */
public record Orthotropy(List<Double> young, List<Double> poisson, List<Double> shear) {
    /** The nine constants as parameters, in that order. The first is 0 where the material is isotropic. */
    public static final List<Parameter> CONSTANTS = Stream.of("young", "poisson", "shear")
            .flatMap(name ->
                    IntStream.range(0, 3).mapToObj(k -> new Parameter("orthotropic." + name + "." + k, Range.ANY, 0)))
            .toList();

    /** Empty where the material is isotropic. */
    public static Optional<Orthotropy> of(MaterialPoint material) {
        List<Double> all = CONSTANTS.stream().map(material::get).toList();
        return all.get(0) == 0
                ? Optional.empty()
                : Optional.of(new Orthotropy(all.subList(0, 3), all.subList(3, 6), all.subList(6, 9)));
    }

    /** Whether every strain stores energy, which limits the Poisson's ratios. */
    public boolean stable() {
        return MatrixFeatures_DDRM.isPositiveDefinite(compliance(3));
    }

    /**
     * The values of {@link #CONSTANTS}, and as Young's modulus and Poisson's ratio those of the mean over all
     * directions.
     */
    public Map<Parameter, Double> parameters() {
        DMatrixRMaj stiffness = compliance(3);
        CommonOps_DDRM.invert(stiffness);
        double bulk = CommonOps_DDRM.elementSum(stiffness) / 9;
        double mu =
                (CommonOps_DDRM.trace(stiffness) - 3 * bulk) / 10 + (shear.get(0) + shear.get(1) + shear.get(2)) / 5;
        Map<Parameter, Double> values = new HashMap<>();
        values.put(Parameter.YOUNG, 9 * bulk * mu / (3 * bulk + mu));
        values.put(Parameter.POISSON, (3 * bulk - 2 * mu) / (6 * bulk + 2 * mu));
        for (int k = 0; k < CONSTANTS.size(); k++) {
            values.put(
                    CONSTANTS.get(k), List.of(young, poisson, shear).get(k / 3).get(k % 3));
        }
        return values;
    }

    /** The normal strains per normal stress, along the first {@code axes} axes. */
    DMatrixRMaj compliance(int axes) {
        DMatrixRMaj compliance = new DMatrixRMaj(axes, axes);
        for (int i = 0; i < axes; i++) {
            compliance.set(i, i, 1 / young.get(i));
            for (int j = i + 1; j < axes; j++) {
                compliance.set(i, j, -poisson.get(i + j - 1) / young.get(i));
                compliance.set(j, i, compliance.get(i, j));
            }
        }
        return compliance;
    }
}
