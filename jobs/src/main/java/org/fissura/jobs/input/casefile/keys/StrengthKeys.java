package org.fissura.jobs.input.casefile.keys;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fissura.core.material.MaterialLimits;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.StrengthModel;
import org.fissura.core.material.UniaxialStrength;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.formula.Scope;

/** Checks the strengths of a material against the model, and says which strength the model implies. */
public final class StrengthKeys {
    /** A strength that the length sets counts as the stated one within this fraction. */
    private static final double AGREEMENT = 0.02;

    /** The usual width of a broken row, as a fraction of the limit on its cells' longest edge. */
    private static final double ROW_WIDTH = 0.8;

    private StrengthKeys() {}

    /** Lines for {@code fissura check}. There are none for an orthotropic body or a user's law. */
    public static List<String> describe(Problem problem, Config resolved) {
        if (!problem.model().law().builtIn() || problem.model().orthotropic()) {
            return List.of();
        }
        double compressive = strength(problem, -1);
        String line = "strength of a bar"
                + (problem.mesh().dimension() == 2 && !problem.model().axisymmetric()
                        ? " in plane " + Entry.spelling(problem.model().plane())
                        : "")
                + ": " + shown(strength(problem, 1)) + " in tension, "
                + (Double.isFinite(compressive) ? shown(compressive) : "unlimited") + " in compression";
        if (problem.model().crack() instanceof StrengthModel model) {
            return List.of(
                    line, "material.length may be at most about " + shown(model.largestLength(materialOf(problem))));
        }
        return Stream.concat(
                        Stream.of(line),
                        stated(resolved, Parameter.STRENGTH).stream().mapToObj(stated -> advice(problem, stated)))
                .toList();
    }

    /** Warns of a stated strength that the model does not have. */
    public static Stream<String> warnings(Problem problem, Config resolved) {
        Model model = problem.model();
        List<String> warnings = new ArrayList<>();
        if (model.law().builtIn() && !model.orthotropic() && !(model.crack() instanceof StrengthModel)) {
            stated(resolved, Parameter.STRENGTH).stream()
                    .filter(stated -> Math.abs(strength(problem, 1) / stated - 1) > AGREEMENT)
                    .forEach(stated -> warnings.add("with this model.crack the length sets the tensile strength, to "
                            + shown(strength(problem, 1)) + "; " + advice(problem, stated)
                            + ", and so would model.crack = cohesive or strength-surface"));
            if (resolved.hasPath("material.strength")
                    && stated(resolved, Parameter.STRENGTH).isEmpty()) {
                warnings.add("material.strength has no effect without model.crack = cohesive or strength-surface;"
                        + " with this model.crack, vary material.toughness");
            }
        }
        if (!model.law().declares(Parameter.COMPRESSIVE_STRENGTH)
                && resolved.hasPath("material.compressive-strength")) {
            warnings.add("material.compressive-strength has no effect without model.crack ="
                    + " strength-surface or model.split = star-convex");
        }
        return warnings.stream();
    }

    /**
     * Accepts the strengths that the model does not use, so that one material serves all models. It also refuses a
     * uniform material beyond the model's limits. Other materials are checked on the mesh.
     */
    static void check(Section material, MaterialKeys materials, Model model, int dimension) {
        for (Parameter parameter : List.of(Parameter.STRENGTH, Parameter.COMPRESSIVE_STRENGTH)) {
            if (!model.law().declares(parameter)) {
                Entry key = material.key(parameter.key());
                if (key.isGiven()) {
                    MaterialKeys.value(key, parameter, new Scope(dimension, Scope.Time.REFUSED));
                }
            }
        }
        if (materials.regions().stream().allMatch(region -> region.values().isEmpty())) {
            MaterialLimits.find(
                            model.crack(), model.split(), materials.reference().in(model.plane()))
                    .ifPresent(found -> material.asked(found.parameter().key()).reject(found.reason()));
        }
    }

    private static OptionalDouble stated(Config resolved, Parameter parameter) {
        String key = "material." + parameter.key();
        return resolved.hasPath(key) && resolved.getAnyRef(key) instanceof Number value
                ? OptionalDouble.of(value.doubleValue())
                : OptionalDouble.empty();
    }

    /** The strength falls with the root of the length. */
    private static String advice(Problem problem, double stated) {
        double ratio = strength(problem, 1) / stated;
        return "material.length = " + shown(problem.material().length() * ratio * ratio)
                + " would give the stated strength of " + shown(stated);
    }

    private static double strength(Problem problem, int sign) {
        Model model = problem.model();
        return UniaxialStrength.of(
                model.crack(),
                model.degradation(),
                model.isotropicOptions(problem.mesh().dimension()),
                materialOf(problem),
                ROW_WIDTH * problem.finestCellSize(),
                sign);
    }

    private static MaterialPoint materialOf(Problem problem) {
        return problem.material().in(problem.model().plane());
    }

    private static String shown(double value) {
        return ProblemWarnings.shown(value);
    }
}
