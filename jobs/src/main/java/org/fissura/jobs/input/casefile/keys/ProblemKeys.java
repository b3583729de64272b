package org.fissura.jobs.input.casefile.keys;

import static org.fissura.core.material.Range.POSITIVE;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fissura.core.linear.Preconditioning;
import org.fissura.core.material.Cohesive;
import org.fissura.core.material.Range;
import org.fissura.core.material.StrengthModel;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Effects;
import org.fissura.core.model.Formula;
import org.fissura.core.model.InitialCrack;
import org.fissura.core.model.Instruments;
import org.fissura.core.model.Material;
import org.fissura.core.model.Model;
import org.fissura.core.model.PathControl;
import org.fissura.core.model.Probe;
import org.fissura.core.model.Problem;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.model.Selection;
import org.fissura.core.model.SolverSettings;
import org.fissura.core.model.TimeSettings;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.ReferencedFiles;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.formula.Scope;

/** The keys that describe the problem, each with its range and default. */
public final class ProblemKeys {
    /** In 3D, halving the error takes eight times the cells. */
    private static final double DISPLACEMENT_TOLERANCE_3D = 0.15;

    /**
     * What was read. It holds placeholders if any error was reported.
     *
     * @param extremes of the materials, over the whole body
     */
    public record Read(Problem problem, MaterialExtremes extremes, int frames) {}

    private ProblemKeys() {}

    public static Read read(
            Section root, MeshSource mesh, List<Selection> curved, ReferencedFiles files, Consumer<String> warnings) {
        int dimension = mesh.dimension();
        LoadKeys loads = new LoadKeys(dimension, files, warnings);
        Section materialSection = root.section("material");
        List<Section> regions = root.sections("regions");
        root.accept(List.of("cracks"));
        Section modelSection = root.section("model");
        Section timeSection = root.section("time");
        HeatKeys heat = new HeatKeys(root.key("temperature"), loads);

        Model model = withParametersOf(
                materialSection,
                regions,
                ModelKeys.read(modelSection, timeSection.key("scheme"), mesh, warnings),
                heat,
                warnings);
        AnalysisKeys analysis = AnalysisKeys.of(model.analysis());
        List<Formula> gravity = modelSection.key("gravity").vectorOrZero(dimension, loads.allowed(), loads::read);
        MaterialKeys materials = MaterialKeys.read(
                materialSection,
                regions,
                model,
                mesh,
                analysis.needsDensity() || !gravity.isEmpty() || heat.conducted());
        StrengthKeys.check(materialSection, materials, model, dimension);
        Conditions conditions = conditions(root, mesh, gravity, loads, analysis, heat);

        Material material = materials.reference();
        MaterialExtremes extremes = MaterialExtremes.of(material, materials.regions(), model.plane(), mesh);
        analysis.checkMaterial(materialSection, extremes);
        EffectKeys effectKeys = EffectKeys.read(
                root.key("fatigue"), modelSection.key("crack-pressure"), model, loads, heat.conducted());
        TimeSettings time = !Double.isNaN(effectKeys.cycles())
                ? TimeKeys.readForCycles(timeSection, material, effectKeys.cycles())
                : heat.conducted()
                        ? analysis.readTimeWithHeat(timeSection, materials, extremes, mesh)
                        : analysis.readTime(timeSection, materials, extremes, mesh);
        Section refinementSection = root.section("refinement");
        RefinementSettings refinement = refinement(refinementSection, extremes, model, dimension);
        Effects effects = new Effects(
                effectKeys.fatigue(),
                effectKeys.pressure(),
                heat.read(refinementSection, analysis, material, conditions.boundaries(), mesh, time.end()));
        loads.checkUntil(time.end());
        SolverSettings solver = solver(root.section("solver"));

        Section output = root.section("output");
        int frames = (int) output.key("frames").number(Range.whole(0, 1e6), 50);
        List<Probe> probes = InstrumentKeys.probes(output.key("probes"), dimension);
        Instruments instruments = InstrumentKeys.read(output, dimension);
        PathControl control =
                ControlKeys.read(timeSection.key("control"), instruments.gauges(), conditions, effects, analysis);
        Problem problem = new Problem(
                mesh,
                material,
                materials.regions(),
                model,
                conditions,
                probes,
                time,
                refinement,
                solver,
                curved,
                instruments,
                control,
                effects);
        EffectKeys.check(root, output, problem);
        MeasuredKeys.read(output.key("measured"), problem, files);
        return new Read(problem, extremes, frames);
    }

    /** Adds the parameters for heat and for directions, as far as the case needs or gives them. */
    private static Model withParametersOf(
            Section material, List<Section> regions, Model model, HeatKeys heat, Consumer<String> warnings) {
        List<Section> all = Stream.concat(Stream.of(material), regions.stream()).toList();
        return model.with(heat.parameters(material, model.law(), warnings))
                .with(DirectionKeys.parameters(all, model.law(), warnings));
    }

    private static Conditions conditions(
            Section root,
            MeshSource mesh,
            List<Formula> gravity,
            LoadKeys loads,
            AnalysisKeys analysis,
            HeatKeys heat) {
        int dimension = mesh.dimension();
        List<InitialCrack> cracks = CrackKeys.read(root.sections("cracks"), mesh);
        Section initial = root.section("initial");
        List<Formula> displacement = initialValues(initial.key("displacement"), dimension, analysis);
        List<Formula> velocity = initialValues(initial.key("velocity"), dimension, analysis);
        boolean equilibrium = startsInEquilibrium(initial.key("equilibrium"), displacement);
        List<Boundary> boundaries = BoundaryKeys.read(root.sections("boundaries"), mesh, loads, analysis, heat);
        return new Conditions(boundaries, gravity, displacement, velocity, equilibrium, cracks);
    }

    private static List<Formula> initialValues(Entry key, int dimension, AnalysisKeys analysis) {
        Scope scope = new Scope(dimension, Scope.Time.ZERO);
        String allowed = "a number or an expression in " + scope.variables();
        List<Formula> values =
                key.vectorOrZero(dimension, allowed, component -> component.formula(scope, Range.ANY, allowed));
        if (!values.isEmpty()) {
            analysis.checkGivenInitialValues(key);
        }
        return values;
    }

    private static boolean startsInEquilibrium(Entry key, List<Formula> givenDisplacement) {
        boolean equilibrium = key.flag(false);
        if (equilibrium && !givenDisplacement.isEmpty()) {
            key.reject(
                    "it finds the initial displacement, which initial.displacement gives too; leave out one of them");
        }
        return equilibrium;
    }

    /**
     * The default number of cells per length. The Griffith correction ignores a crack's angle to the mesh, whose effect
     * shrinks with the cells, so it gets finer cells in 2D. So does the strength surface. In 3D they would cost too
     * much. A cohesive crack takes Gc (1 + h/πℓ), and only its core gets the smallest cells.
     */
    private static int cellsInLength(int dimension, Model model) {
        if (model.crack() instanceof Cohesive) {
            return dimension == 2 ? 20 : 5;
        }
        return (model.griffith() || model.crack() instanceof StrengthModel) && dimension == 2 ? 3 : 2;
    }

    private static RefinementSettings refinement(
            Section refinement, MaterialExtremes extremes, Model model, int dimension) {
        double minSize = extremes.smallestLength() / cellsInLength(dimension, model);
        double displacementTolerance = dimension == 3
                ? DISPLACEMENT_TOLERANCE_3D
                : AnalysisKeys.of(model.analysis()).displacementTolerance();
        return new RefinementSettings(
                refinement.key("enabled").flag(true),
                refinement.key("tolerance").number(POSITIVE, 0.01),
                refinement.key("fraction").number(Range.openClosed(0, 1), 0.2),
                refinement.key("energy-trigger").number(POSITIVE, 0.2),
                refinement.key("min-size").number(POSITIVE, minSize),
                (long) refinement.key("max-cells").number(Range.whole(1, 1e15), 2e9),
                refinement.key("displacement-tolerance").limit(Range.open(0, 1), displacementTolerance),
                (long) refinement.key("displacement-budget").number(Range.whole(0, 1e15), 300_000),
                refinement.key("coarsen").flag(true));
    }

    private static SolverSettings solver(Section solver) {
        return new SolverSettings(
                solver.key("staggered-tolerance").number(Range.open(0, 1), 1e-3),
                (int) solver.key("max-staggered").number(Range.whole(1, 1e9), 2000),
                solver.key("preconditioner").choice(Preconditioning.AUTO));
    }
}
