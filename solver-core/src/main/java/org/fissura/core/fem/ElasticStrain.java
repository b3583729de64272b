package org.fissura.core.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fissura.core.field.CellValues;
import org.fissura.core.material.MaterialAxes;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.material.Orthotropy;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.StrainMap;
import org.fissura.core.material.Voigt;
import org.fissura.core.model.Heat;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The strain that a law sees. It is the strain of the displacement, less the thermal strain α (T − T_ref), and mapped
 * by a {@link StrainMap} where the material is orthotropic. An instance serves one thread.
 */
public final class ElasticStrain {
    private final @Nullable CellValues expansion;
    private final double reference;

    /** A sheet in plane stress expands freely across its plane, so only two normal strains count. */
    private final int normalStrains;

    /** Empty if the whole body is isotropic, and null for an isotropic cell. */
    private final @Nullable StrainMap[] maps;

    private final double[] work = new double[Voigt.SIZE];

    private ElasticStrain(
            @Nullable CellValues expansion, double reference, Model.Plane plane, @Nullable StrainMap[] maps) {
        this.expansion = expansion;
        this.reference = reference;
        this.normalStrains = plane == Model.Plane.STRESS ? 2 : 3;
        this.maps = maps;
    }

    /** For an isotropic body without thermal strain. */
    public static ElasticStrain total() {
        return new ElasticStrain(null, 0, Model.Plane.STRAIN, new StrainMap[0]);
    }

    static ElasticStrain of(Problem problem, int cells, CellMaterials materials) {
        Heat heat = problem.effects().heat();
        return new ElasticStrain(
                heat == null ? null : materials.get(Parameter.EXPANSION),
                heat == null ? 0 : heat.reference(),
                materials.plane(),
                findMaps(problem.model().orthotropic() ? cells : 0, materials));
    }

    /** Whether it equals the strain of the displacement. */
    public boolean isTotal() {
        return expansion == null && maps.length == 0;
    }

    public boolean isThermal() {
        return expansion != null;
    }

    /** Sets a cell's strain, as in {@link Voigt}. */
    public void find(Assembler cells, int cell, BodyState at, double[] strain) {
        cells.strain(cell, at.displacement(), strain);
        if (expansion != null) {
            double thermal = thermal(cells, cell, at);
            for (int k = 0; k < normalStrains; k++) {
                strain[k] -= thermal;
            }
        }
        StrainMap map = mapOf(cell);
        if (map != null) {
            map.mapStrain(strain, work);
        }
    }

    /** A cell's mean of α (T − T_ref). */
    public double thermal(Assembler cells, int cell, BodyState at) {
        return expansion == null || at.temperature().length == 0
                ? 0
                : expansion.at(cell) * (cells.cornerSum(cell, at.temperature()) / cells.mesh.corners() - reference);
    }

    /** By what factor a cell is at most stiffer than its λ and μ say. */
    public double stiffening(int cell) {
        StrainMap map = mapOf(cell);
        return map == null ? 1 : map.stiffening();
    }

    /** A number of order 1 that differs between cells whose strains differ for one displacement and temperature. */
    public double signature(int cell) {
        StrainMap map = mapOf(cell);
        // 10⁻⁶ per kelvin is little expansion for any solid.
        double ofExpansion = expansion == null ? 0 : Math.log1p(1e6 * Math.abs(expansion.at(cell)));
        return ofExpansion + (map == null ? 0 : map.signature());
    }

    /** Turns the stress that a law has given for this strain into the true stress. */
    void toTrueStress(int cell, double[] stress) {
        StrainMap map = mapOf(cell);
        if (map != null) {
            map.unmapStress(stress, work);
        }
    }

    void toTrueTangent(int cell, double[] tangent) {
        StrainMap map = mapOf(cell);
        if (map != null) {
            map.unmapTangent(tangent, work);
        }
    }

    private @Nullable StrainMap mapOf(int cell) {
        return maps.length == 0 ? null : maps[cell];
    }

    /** Neighbours of one material and orientation share one map. */
    private static @Nullable StrainMap[] findMaps(int cells, CellMaterials materials) {
        @Nullable StrainMap[] maps = new StrainMap[cells];
        List<CellValues> deciding = cells == 0
                ? List.of()
                : Stream.of(Orthotropy.CONSTANTS, MaterialAxes.VECTORS, List.of(MaterialAxes.ANGLE))
                        .flatMap(List::stream)
                        .map(materials::get)
                        .toList();
        Map<Orthotropy, StrainMap> onOwnAxes = new HashMap<>();
        for (int first = 0, end; first < cells; first = end) {
            end = cells;
            for (CellValues values : deciding) {
                end = values.endOfStretch(first, end);
            }
            MaterialPoint material = materials.at(first);
            double lambda = materials.lambda().at(first);
            double mu = materials.mu().at(first);
            Arrays.fill(
                    maps,
                    first,
                    end,
                    Orthotropy.of(material)
                            .map(constants -> onOwnAxes.computeIfAbsent(
                                    constants, each -> StrainMap.of(each, lambda, mu, material.planeStress())))
                            .map(map -> map.turned(MaterialAxes.of(material)))
                            .orElse(null));
        }
        return maps;
    }
}
