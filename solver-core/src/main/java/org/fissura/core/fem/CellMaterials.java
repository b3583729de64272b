package org.fissura.core.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.field.CellValues;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.material.Parameter;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.fissura.core.model.Region;
import org.fissura.core.model.TagKind;
import org.fissura.core.model.WaveSpeeds;

/**
 * The material of each cell of a subdomain.
 *
 * @param parameters the values of every parameter of the law, by its key
 * @param lambda Lamé's λ, or 2λμ / (λ + 2μ) in plane stress
 */
public record CellMaterials(
        Model.Plane plane,
        Map<String, CellValues> parameters,
        CellValues lambda,
        CellValues mu,
        CellValues density,
        CellValues toughness,
        CellValues length,
        CellValues viscosity,
        CellDegradations degradations,
        ElasticStrain strain) {
    private static final int NO_REGION = -1;

    public static CellMaterials of(Problem problem, Mesh mesh, Diagnostics diagnostics) {
        CheckedFormulas formulas = new CheckedFormulas(mesh.dimension(), diagnostics);
        Map<String, CellValues> parameters = new HashMap<>();
        for (Parameter parameter : problem.model().law().parameters()) {
            parameters.put(parameter.key(), values(parameter, problem, mesh, formulas));
        }
        Function<Parameter, CellValues> read = parameter -> Objects.requireNonNull(parameters.get(parameter.key()));
        Model.Plane plane = problem.model().plane();
        CellValues young = read.apply(Parameter.YOUNG);
        CellValues poisson = read.apply(Parameter.POISSON);
        CellMaterials plain = new CellMaterials(
                plane,
                parameters,
                young.combine(poisson, (e, nu) -> WaveSpeeds.lambda(e, nu, plane)),
                young.combine(poisson, WaveSpeeds::mu),
                read.apply(Parameter.DENSITY),
                read.apply(Parameter.TOUGHNESS),
                read.apply(Parameter.LENGTH),
                read.apply(Parameter.VISCOSITY),
                degradations(problem, mesh, parameters),
                ElasticStrain.total());
        return plain.with(ElasticStrain.of(problem, mesh.cellCount(), plain));
    }

    private CellMaterials with(ElasticStrain other) {
        return new CellMaterials(
                plane, parameters, lambda, mu, density, toughness, length, viscosity, degradations, other);
    }

    /** The values of a parameter that the law declares. */
    public CellValues get(Parameter parameter) {
        return Objects.requireNonNull(parameters.get(parameter.key()), parameter.key());
    }

    /** All parameters of one cell. */
    public MaterialPoint at(int cell) {
        return at(parameters, plane, cell);
    }

    private static MaterialPoint at(Map<String, CellValues> parameters, Model.Plane plane, int cell) {
        return MaterialPoint.of(
                parameter -> Objects.requireNonNull(parameters.get(parameter.key()), parameter.key())
                        .at(cell),
                plane == Model.Plane.STRESS);
    }

    private static CellDegradations degradations(Problem problem, Mesh mesh, Map<String, CellValues> parameters) {
        Model model = problem.model();
        IntFunction<Degradation> function =
                cell -> model.degradation().forMaterial(at(parameters, model.plane(), cell));
        return parameters.values().stream().allMatch(CellValues::isUniform)
                ? CellDegradations.uniform(function.apply(0), model.residualStiffness())
                : CellDegradations.of(mesh.cellCount(), function, model.residualStiffness());
    }

    private static CellValues values(Parameter parameter, Problem problem, Mesh mesh, CheckedFormulas formulas) {
        double base = problem.material().get(parameter);
        if (problem.regions().stream().noneMatch(region -> region.values().containsKey(parameter))) {
            return CellValues.uniform(base);
        }
        int[] deciding = decidingRegions(parameter, problem.regions(), mesh);
        double[] point = new double[3];
        double[] values = new double[deciding.length];
        Arrays.setAll(
                values,
                cell -> deciding[cell] == NO_REGION
                        ? base
                        : formulas.evaluate(
                                problem.regions().get(deciding[cell]),
                                parameter,
                                mesh.centroid(cell, mesh.allCorners(), point)));
        return CellValues.of(values);
    }

    /** For each cell, the last region that contains the cell and gives the parameter. */
    private static int[] decidingRegions(Parameter parameter, List<Region> regions, Mesh mesh) {
        int[] deciding = new int[mesh.cellCount()];
        Arrays.fill(deciding, NO_REGION);
        for (int r = 0; r < regions.size(); r++) {
            if (regions.get(r).coversEverything() && regions.get(r).values().containsKey(parameter)) {
                Arrays.fill(deciding, r);
            }
        }
        EntityTags tags = mesh.tags();
        for (int tag = 0; tag < tags.count(); tag++) {
            int r = TagKind.entryOf(tags.label(tag));
            if (TagKind.REGION.matches(tags.label(tag))
                    && regions.get(r).values().containsKey(parameter)) {
                deciding[tags.cell(tag)] = Math.max(deciding[tags.cell(tag)], r);
            }
        }
        return deciding;
    }
}
