package org.fissura.jobs.input.casefile.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.Group;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Material;
import org.fissura.core.model.Model;
import org.fissura.core.model.Region;
import org.fissura.core.model.Selection;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.formula.RandomField;
import org.fissura.jobs.input.formula.Scope;
import org.fissura.jobs.text.Phrases;

/**
 * What {@code material} and {@code regions} say.
 *
 * @param reference has the median over the body of each parameter that varies
 * @param regions starts with one for those parameters, if there are any
 */
record MaterialKeys(Material reference, List<Region> regions) {
    /** A field that varies less counts as uniform. */
    private static final double LEAST_VARIATION = 1e-4;

    /** Every material may have these, though only some cases read them. */
    private static final List<String> OPTIONAL_KEYS = List.of(
            "young",
            "poisson",
            "orthotropic",
            "angle",
            "axes",
            "anisotropy",
            "expansion",
            "conductivity",
            "specific-heat");

    /** {@code massive} says whether the body has inertia or weight. If not, its density is 0 unless given. */
    static MaterialKeys read(Section material, List<Section> entries, Model model, MeshSource mesh, boolean massive) {
        Scope scope = new Scope(mesh.dimension(), Scope.Time.REFUSED);
        Map<Parameter, Formula> varying = new HashMap<>();
        Map<Parameter, Double> directed = DirectionKeys.read(material, model, mesh.dimension());
        Material reference = Material.of(model.law().parameters(), parameter -> {
            if (directed.containsKey(parameter) || DirectionKeys.isComponent(parameter)) {
                return directed.getOrDefault(parameter, parameter.fallback());
            }
            Entry key = material.key(parameter.key());
            if (!parameter.required() && !key.isGiven()) {
                return key.number(parameter.range(), parameter.fallback());
            }
            if (parameter.equals(Parameter.DENSITY) && !massive && (!key.isGiven() || key.isNumber())) {
                return key.isGiven() ? key.number(Range.NOT_NEGATIVE) : 0;
            }
            Formula value = value(key, parameter, scope);
            if (!value.usesPosition()) {
                return value.at(0, 0, 0, 0);
            }
            varying.put(parameter, value);
            return median(key, parameter, value, mesh);
        });
        List<Region> regions = new ArrayList<>();
        if (!varying.isEmpty()) {
            regions.add(new Region(material.path(), Selection.EVERYTHING, varying, null));
        }
        for (Section entry : entries) {
            regions.add(region(entry, model, mesh, scope));
            if (model.orthotropic()
                    && material.gives("orthotropic")
                    && entry.gives("young") != entry.gives("poisson")) {
                entry.reject("an isotropic part of an orthotropic material needs both young and poisson");
            }
        }
        Stream.concat(Stream.of(material), entries.stream()).forEach(each -> each.accept(OPTIONAL_KEYS));
        return new MaterialKeys(reference, regions);
    }

    private static Region region(Section entry, Model model, MeshSource mesh, Scope scope) {
        Entry on = entry.key("on");
        Group group = Target.ofRegion(on, mesh).group();
        Formula where = entry.key("where").condition(scope);
        Map<Parameter, Formula> values = new HashMap<>();
        DirectionKeys.read(entry, model, mesh.dimension())
                .forEach((parameter, value) -> values.put(parameter, new Formula.Constant(value)));
        List<Parameter> parameters = model.law().parameters().stream()
                .filter(parameter -> !DirectionKeys.isComponent(parameter) && !values.containsKey(parameter))
                .toList();
        for (Parameter parameter : parameters) {
            Entry key = entry.key(parameter.key());
            if (key.isGiven()) {
                values.put(parameter, value(key, parameter, scope));
            }
        }
        Entry intactKey = entry.key("intact");
        Boolean intact = intactKey.isGiven() ? intactKey.flag(false) : null;
        if (!on.isGiven() && where == null) {
            entry.lacks("on or where to say which cells it means");
        } else if (values.isEmpty() && intact == null) {
            entry.lacks(Phrases.alternatives(Stream.concat(parameters.stream().map(Parameter::key), Stream.of("intact"))
                    .toList()));
        }
        return new Region(entry.path(), new Selection(group, null, where, false, List.of()), values, intact);
    }

    /** A number, an expression in position, or a random field. */
    static Formula value(Entry key, Parameter parameter, Scope scope) {
        return key.isSection()
                ? randomField(key.section(), parameter, scope)
                : key.formula(scope, parameter.range(), parameter.range().description());
    }

    private static Formula randomField(Section field, Parameter parameter, Scope scope) {
        Entry distributionKey = field.key("distribution");
        RandomField.Distribution distribution = distributionKey.isGiven()
                ? distributionKey.choice(RandomField.Distribution.WEIBULL)
                : distributionKey.missing("weibull or lognormal", RandomField.Distribution.WEIBULL);
        Formula mean = field.key("mean")
                .formula(scope, parameter.range(), parameter.range().description());
        double variation = field.key("variation")
                .number(Range.closed(0, 2).describedAs("the standard deviation over the mean, from 0 to 2"));
        double correlation = field.key("correlation").number(Range.POSITIVE.describedAs("a length above 0"));
        double seed = field.key("seed").number(Range.whole(-1e15, 1e15), 1);
        if (Double.isNaN(variation + correlation + seed) || mean.equals(Entry.NO_FORMULA)) {
            return Entry.NO_FORMULA;
        }
        return variation < LEAST_VARIATION
                ? mean
                : RandomField.of(distribution, mean, variation, correlation, (long) seed, scope.dimension());
    }

    /** Invalid samples are passed over, since they may lie in a hole or under a region. */
    private static double median(Entry key, Parameter parameter, Formula value, MeshSource mesh) {
        double[] valid = MaterialExtremes.samplePoints(mesh).stream()
                .mapToDouble(point -> value.at(point, 0))
                .filter(parameter.range()::contains)
                .sorted()
                .toArray();
        if (valid.length > 0) {
            return valid[valid.length / 2];
        }
        if (!Double.isNaN(mesh.bounds().longestSide())) {
            key.reject("it must be " + parameter.range().description() + ", but is so nowhere in the body");
        }
        return Double.NaN;
    }
}
