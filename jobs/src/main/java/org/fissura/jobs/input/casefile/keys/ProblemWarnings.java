package org.fissura.jobs.input.casefile.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.text.Numbers;

/** Warns of settings that are valid, but probably unintended. */
public final class ProblemWarnings {
    /** A crack's band of damage is about this many lengths wide. */
    private static final int BAND_WIDTH = 4;

    private static final int BAR_LENGTHS = 25;

    /** A degradation function counts as flat if its slope at φ = 1 is below this. The quadratic's slope is 2. */
    private static final double FLAT_DEGRADATION = 0.1;

    private final Problem problem;
    private final MaterialExtremes extremes;
    private final Bounds bounds;
    private final AnalysisKeys analysis;
    private final List<String> warnings = new ArrayList<>();

    private ProblemWarnings(Problem problem, MaterialExtremes extremes) {
        this.problem = problem;
        this.extremes = extremes;
        this.analysis = AnalysisKeys.of(problem.model().analysis());
        this.bounds = problem.mesh().bounds();
    }

    public static List<String> about(Problem problem, MaterialExtremes extremes) {
        ProblemWarnings found = new ProblemWarnings(problem, extremes);
        found.checkResolution();
        found.checkLengthAgainstBody();
        found.analysis.warnOfUnits(problem, extremes).ifPresent(found.warnings::add);
        found.checkModel();
        found.checkStep();
        found.checkLoad();
        return found.warnings;
    }

    private void checkResolution() {
        MeshSource mesh = problem.mesh();
        RefinementSettings refinement = problem.refinement();
        double length = extremes.smallestLength();
        String lengthKey = describeLength("smallest", length);
        if (!refinement.enabled() && mesh.smallestCellSize() > length) {
            warnings.add("cells (longest edge " + shown(mesh.smallestCellSize()) + ") are larger than " + lengthKey
                    + " and refinement is off, so cracks will be too tough; use more cells or enable refinement");
        }
        if (refinement.enabled() && refinement.minSize() > length) {
            warnings.add("refinement.min-size (" + shown(refinement.minSize()) + ") is larger than " + lengthKey
                    + ", so refinement will not resolve cracks; half the length is usual");
        }
        double finest = problem.finestCellSize();
        problem.regions().stream()
                .filter(region -> region.correlationLength() < finest)
                .forEach(region -> warnings.add("a random field of " + region.key() + " has a correlation ("
                        + shown(region.correlationLength()) + ") below the size of the smallest cells (" + shown(finest)
                        + "), so the results depend on the mesh; raise the correlation, or use smaller cells"));
        if (refinement.enabled() && refinement.maxCells() < mesh.cellCount()) {
            warnings.add("refinement.max-cells (" + refinement.maxCells() + ") is below the " + mesh.cellCount()
                    + " cells of the starting mesh, so nothing will be refined");
        }
    }

    /** Compares with the body's second longest side, since a crack may well span the thickness of a slab. */
    private void checkLengthAgainstBody() {
        double[] sides =
                IntStream.range(0, 3).mapToDouble(bounds::side).sorted().toArray();
        // A bar that is thinner than ℓ and much longer stands for a problem in one dimension.
        boolean bar = sides[1] <= extremes.smallestLength() && sides[2] > BAR_LENGTHS * extremes.largestLength();
        if (BAND_WIDTH * extremes.largestLength() > sides[1] && !bar) {
            warnings.add(describeLength("largest", extremes.largestLength()) + " is large beside the body ("
                    + axes().mapToObj(axis -> shown(bounds.side(axis))).collect(Collectors.joining(" by "))
                    + "), so damage will spread across it; are both in the same unit?");
        }
    }

    private void checkModel() {
        Model model = problem.model();
        if (model.stress() == Model.Stress.SPLIT && model.degradesWholeStress()) {
            warnings.add("model.stress = split has no effect with model.split ="
                    + " none, so cracks will not close under compression");
        }
        if (model.crack().linearFraction() > 0 && model.degradation().secant(1) < FLAT_DEGRADATION) {
            warnings.add("with at1, a degradation that is flat at the start multiplies the strength by "
                    + Numbers.rounded(Math.sqrt(2 / model.degradation().secant(1)), 2)
                    + "; at1 has an elastic stage of its own, so use"
                    + " model.degradation = quadratic or a larger model.cubic-shape");
        }
    }

    private void checkStep() {
        if (problem.time().intervals().isEmpty()
                && problem.time().step() > problem.time().end()) {
            warnings.add(
                    "time.step (" + shown(problem.time().step()) + ") is longer than time.end, so the run is one step");
        }
    }

    private void checkLoad() {
        Conditions conditions = problem.conditions();
        List<Formula> loads = new ArrayList<>(conditions.gravity());
        loads.addAll(conditions.displacement());
        loads.addAll(conditions.velocity());
        Stream.ofNullable(problem.effects().crackPressure()).forEach(loads::add);
        Stream.ofNullable(problem.effects().heat())
                .forEach(heat -> loads.add(heat.conducted() ? new Formula.Constant(heat.span()) : heat.given()));
        if (problem.effects().crackPressure() != null && conditions.cracks().isEmpty()) {
            warnings.add("model.crack-pressure acts only in broken material, and cracks has no entry; the faces of a"
                    + " slit or a hole in the mesh take a pressure in boundaries");
        }
        for (Boundary boundary : conditions.boundaries()) {
            loads.addAll(boundary.loads());
            boundary.motions().forEach(motion -> loads.add(motion.value()));
        }
        // A law with a stress of its own may load the body from within, as by shrinking.
        if (loads.stream().allMatch(Formula::isZero) && !problem.model().law().ownStress()) {
            warnings.add("there is no load, so nothing will move; give a traction,"
                    + " pressure, displacement or velocity in boundaries, " + analysis.otherLoads());
        } else if (loads.stream().noneMatch(Formula::usesTime)
                && conditions.boundaries().stream()
                        .flatMap(boundary -> boundary.motions().stream())
                        .noneMatch(Boundary.Motion::velocity)
                && problem.time().firstStep() < problem.time().end()) {
            analysis.warnOfSteadyLoads(problem).ifPresent(warnings::add);
        }
    }

    private IntStream axes() {
        return IntStream.range(0, problem.mesh().dimension());
    }

    private String describeLength(String extreme, double length) {
        boolean uniform = extremes.smallestLength() == extremes.largestLength();
        return (uniform ? "material.length" : "the " + extreme + " length of the materials") + " (" + shown(length)
                + ")";
    }

    static String shown(double value) {
        return Numbers.rounded(value, 4);
    }
}
