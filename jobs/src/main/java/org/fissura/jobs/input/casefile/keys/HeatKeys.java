package org.fissura.jobs.input.casefile.keys;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Heat;
import org.fissura.core.model.HeatCondition;
import org.fissura.core.model.Material;
import org.fissura.core.model.TimeCalculus;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.formula.Scope;
import org.jspecify.annotations.Nullable;

/** Reads {@code temperature}, and the thermal keys of {@code boundaries}. */
final class HeatKeys {
    private static final List<Parameter> PARAMETERS =
            List.of(Parameter.EXPANSION, Parameter.CONDUCTIVITY, Parameter.SPECIFIC_HEAT);
    private static final List<String> BOUNDARY_KEYS = List.of("temperature", "heat-flux", "convection");
    private static final double DEFAULT_TOLERANCE = 0.002;
    private static final int SAMPLED_INTERVALS = 32;

    /** The span is sampled at no more than this many points. It is a prime, so that they lie on no few lines. */
    private static final int SAMPLED_POINTS = 61;

    private final Entry key;
    private final LoadKeys loads;
    private final @Nullable Section section;

    HeatKeys(Entry key, LoadKeys loads) {
        this.key = key;
        this.loads = loads;
        this.section = key.isGiven() ? key.section() : null;
    }

    boolean conducted() {
        return section != null && !section.gives("value");
    }

    /**
     * The thermal parameters that the case needs, and those that it gives in any case, so that one material serves all
     * runs.
     */
    List<Parameter> parameters(Section material, LawDeclaration law, Consumer<String> warnings) {
        if (section == null && material.gives(Parameter.EXPANSION.key()) && !law.declares(Parameter.EXPANSION)) {
            warnings.accept("material.expansion has no effect without a section temperature");
        }
        return PARAMETERS.stream()
                .filter(parameter -> material.gives(parameter.key())
                        || conducted()
                        || (section != null && parameter.equals(Parameter.EXPANSION)))
                .toList();
    }

    /** Whether an entry of {@code boundaries} gives any thermal key. */
    static boolean isThermal(Section entry) {
        return BOUNDARY_KEYS.stream().anyMatch(entry::gives);
    }

    HeatCondition condition(Section entry) {
        List<Entry> keys = BOUNDARY_KEYS.stream().map(entry::key).toList();
        if (!conducted()) {
            keys.stream()
                    .filter(Entry::isGiven)
                    .forEach(each -> each.reject(
                            section == null
                                    ? "it needs heat conduction, as in temperature { initial = 300 }"
                                    : "temperature.value prescribes the temperature everywhere; give"
                                            + " temperature.initial in its place"));
            return HeatCondition.NONE;
        }
        Entry temperature = keys.get(0);
        Entry flux = keys.get(1);
        Section convection = keys.get(2).isGiven() ? keys.get(2).section() : null;
        if (temperature.isGiven() && (flux.isGiven() || convection != null)) {
            temperature.reject(
                    "a prescribed temperature leaves no room for a heat-flux or convection in the same entry");
        }
        return new HeatCondition(
                temperature.isGiven() ? loads.read(temperature) : null,
                flux.isGiven() ? loads.read(flux) : null,
                convection == null
                        ? null
                        : new HeatCondition.Convection(
                                loads.read(convection.key("coefficient")), loads.read(convection.key("ambient"))));
    }

    /** Returns null if the case has no temperature. */
    @Nullable
    Heat read(
            Section refinement,
            AnalysisKeys analysis,
            Material material,
            List<Boundary> boundaries,
            MeshSource mesh,
            double end) {
        if (section == null) {
            return null;
        }
        analysis.checkEffect(key);
        Entry referenceKey = section.key("reference");
        Formula given = given(section, mesh.dimension());
        double reference = conducted() && !given.usesPosition()
                ? referenceKey.isGiven() ? referenceKey.number(Range.ANY) : given.at(0, 0, 0, 0)
                : referenceKey.number(Range.ANY.describedAs("the temperature at which there is no thermal strain"));
        Entry insulatingKey = section.key("insulating-cracks");
        if (!conducted() && insulatingKey.isGiven()) {
            insulatingKey.reject("temperature.value prescribes the temperature everywhere, so leave it out");
        }
        List<double[]> all = MaterialExtremes.samplePoints(mesh);
        List<double[]> points = IntStream.range(0, SAMPLED_POINTS)
                .mapToObj(k -> all.get(k * all.size() / SAMPLED_POINTS))
                .toList();
        List<HeatCondition> conditions = boundaries.stream().map(Boundary::heat).toList();
        double[] times = TimeCalculus.sampleTimes(
                end,
                SAMPLED_INTERVALS,
                Stream.concat(Stream.of(given), conditions.stream().flatMap(HeatCondition::formulas))
                        .toList());
        double resistance = conducted() ? resistance(material, mesh, end) : 0;
        double span = points.stream()
                .flatMapToDouble(point -> Arrays.stream(times)
                        .flatMap(time -> DoubleStream.concat(
                                DoubleStream.of(given.at(point, time) - reference),
                                conditions.stream()
                                        .filter(each -> conducted())
                                        .mapToDouble(
                                                each -> change(each, given.at(point, 0), point, time, resistance)))))
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return new Heat(
                reference,
                given,
                conducted(),
                conducted() && insulatingKey.flag(false),
                span,
                refinement.key("temperature-tolerance").limit(Range.open(0, 1), DEFAULT_TOLERANCE));
    }

    private Formula given(Section temperature, int dimension) {
        Entry valueKey = temperature.key("value");
        Entry initialKey = temperature.key("initial");
        if (valueKey.isGiven()) {
            if (initialKey.isGiven()) {
                initialKey.reject(
                        "temperature.value prescribes the temperature at all times, so leave one of them out");
            }
            return loads.read(valueKey);
        }
        Scope scope = new Scope(dimension, Scope.Time.ZERO);
        return initialKey.formula(
                scope,
                Range.ANY,
                "a number or an expression in " + scope.variables()
                        + ", unless temperature.value prescribes the temperature");
    }

    /** About how far a condition would move the surface temperature. */
    private static double change(
            HeatCondition condition, double initial, double[] point, double time, double resistance) {
        if (condition.temperature() != null) {
            return condition.temperature().at(point, time) - initial;
        }
        HeatCondition.Convection convection = condition.convection();
        double coefficient = convection == null ? 0 : convection.coefficient().at(point, time);
        double flux = (condition.flux() == null ? 0 : condition.flux().at(point, time))
                + (convection == null ? 0 : coefficient * (convection.ambient().at(point, time) - initial));
        return flux * resistance / (1 + coefficient * resistance);
    }

    /** The rise of the surface temperature per flux, once the heat has crossed the body or the run has ended. */
    private static double resistance(Material material, MeshSource mesh, double end) {
        double conductivity = material.get(Parameter.CONDUCTIVITY);
        double depth = Math.sqrt(end * conductivity / (material.density() * material.get(Parameter.SPECIFIC_HEAT)));
        return IntStream.range(0, mesh.dimension())
                        .mapToDouble(mesh.bounds()::side)
                        .reduce(depth, Math::min)
                / conductivity;
    }
}
