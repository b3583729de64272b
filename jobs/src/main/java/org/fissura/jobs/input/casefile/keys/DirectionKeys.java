package org.fissura.jobs.input.casefile.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.material.MaterialAxes;
import org.fissura.core.material.Orthotropy;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.Point;
import org.fissura.core.model.Model;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;

/** Reads the keys of a material that give it directions: {@code orthotropic}, {@code angle} and {@code axes}. */
final class DirectionKeys {
    private static final String ORTHOTROPIC = "orthotropic";
    private static final String AXES = "axes";

    /** Axes count as at right angles up to this cosine, which allows for rounding to three digits. */
    private static final double SQUARE = 2e-3;

    private DirectionKeys() {}

    /** The parameters that these keys and {@code anisotropy} add to a law, if any material gives them. */
    static List<Parameter> parameters(List<Section> materials, LawDeclaration law, Consumer<String> warnings) {
        Predicate<String> given = key -> materials.stream().anyMatch(material -> material.gives(key))
                && law.parameters().stream().noneMatch(own -> own.key().equals(key));
        List<Parameter> added = new ArrayList<>();
        if (given.test(ORTHOTROPIC)) {
            added.addAll(Orthotropy.CONSTANTS);
        }
        if (given.test(Parameter.ANISOTROPY.key())) {
            added.add(Parameter.ANISOTROPY);
        }
        boolean turned = given.test(MaterialAxes.ANGLE.key()) || given.test(AXES);
        if (turned && added.isEmpty()) {
            warnings.accept("a material's angle or axes have no effect without orthotropic or anisotropy");
        }
        if (turned || !added.isEmpty()) {
            added.add(MaterialAxes.ANGLE);
            added.addAll(MaterialAxes.VECTORS);
        }
        return added;
    }

    /** Whether a parameter is a component of one of these keys, and so has no key of its own. */
    static boolean isComponent(Parameter parameter) {
        return Orthotropy.CONSTANTS.contains(parameter) || MaterialAxes.VECTORS.contains(parameter);
    }

    /** The values that one material or region gives by these keys, and those that its other keys take back. */
    static Map<Parameter, Double> read(Section material, Model model, int dimension) {
        Map<Parameter, Double> values = new HashMap<>();
        if (model.orthotropic() && material.gives(ORTHOTROPIC)) {
            values.putAll(orthotropic(material, model));
        } else if (model.orthotropic() && (material.gives("young") || material.gives("poisson"))) {
            values.put(Orthotropy.CONSTANTS.get(0), 0.0);
        }
        if (!model.law().declares(MaterialAxes.VECTORS.get(0))) {
            return values;
        }
        if (material.gives(AXES)) {
            values.putAll(axes(material, dimension));
        } else if (material.gives(MaterialAxes.ANGLE.key())) {
            MaterialAxes.VECTORS.forEach(component -> values.put(component, component.fallback()));
        }
        return values;
    }

    private static Map<Parameter, Double> orthotropic(Section material, Model model) {
        Entry key = material.key(ORTHOTROPIC);
        Section section = key.section();
        Entry poissonKey = section.key("poisson");
        Orthotropy constants = new Orthotropy(
                section.key("young").vector(3, Range.POSITIVE),
                poissonKey.vector(3, Range.ANY),
                section.key("shear").vector(3, Range.POSITIVE));
        for (String replaced : List.of("young", "poisson")) {
            if (material.gives(replaced)) {
                material.key(replaced).reject(key.key() + " takes its place, so leave one of them out");
            }
        }
        if (model.law().ownStress()
                || model.law().ownTangent()
                || model.law().ownPhaseTerms()
                || model.law().ownUpdate()) {
            key.reject(
                    model.law().builtIn()
                            ? "one strength does not describe an orthotropic material, so it needs model.crack"
                                    + " = at2 or at1, and another model.split than star-convex"
                            : "the law " + model.law().name()
                                    + " decides the stress and the damage itself, so leave one of them out");
        }
        boolean complete = Stream.of(constants.young(), constants.poisson(), constants.shear())
                .flatMap(List::stream)
                .allMatch(Double::isFinite);
        if (complete && constants.stable()) {
            return constants.parameters();
        }
        if (complete) {
            poissonKey.reject("with these moduli some strains would store no energy; each ratio must at least be below"
                    + " √(Eᵢ / Eⱼ), for the order 12, 13, 23");
        }
        return Map.of(Parameter.YOUNG, Double.NaN, Parameter.POISSON, Double.NaN);
    }

    private static Map<Parameter, Double> axes(Section material, int dimension) {
        Entry key = material.key(AXES);
        List<Point> axes = key.items(2, "a direction, as in [1, 0, 0]").stream()
                .map(item -> Point.of(item.vector(3, Range.ANY)))
                .toList();
        if (dimension == 2) {
            key.reject("it is for 3D meshes; in 2D give the angle");
        } else if (material.gives(MaterialAxes.ANGLE.key())) {
            key.reject("the angle is given too, so leave one of them out");
        } else if (axes.stream().anyMatch(axis -> axis.length() == 0)) {
            key.reject("neither direction may be zero");
        } else if (!axes.isEmpty()
                && Math.abs(axes.get(0).unit().dot(axes.get(1).unit())) > SQUARE) {
            key.reject("the two directions must be at right angles");
        }
        Map<Parameter, Double> values = new HashMap<>(Map.of(MaterialAxes.ANGLE, 0.0));
        if (!axes.isEmpty()) {
            Point first = axes.get(0).unit();
            Point second =
                    axes.get(1).minus(first.times(first.dot(axes.get(1)))).unit();
            for (int k = 0; k < MaterialAxes.VECTORS.size(); k++) {
                values.put(MaterialAxes.VECTORS.get(k), (k < 3 ? first : second).toArray()[k % 3]);
            }
        }
        return values;
    }
}
