package org.fissura.core.check.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.CrackCells;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.HeatBoundaries;
import org.fissura.core.fem.RigidBoundary;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.material.MaterialLimits;
import org.fissura.core.material.PlaneStress;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Point;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Heat;
import org.fissura.core.model.InitialCrack;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.fissura.core.parallel.Communicator;
import org.fissura.core.post.ProbeReading;
import org.fissura.core.text.Numbers;

/** Tests a problem's formulas, cracks and probes on the starting mesh, so that errors show before the first step. */
public final class ModelChecks {
    /**
     * The fractions of the run at which formulas are tested. They are uneven, so that no periodic function hides
     * between them.
     */
    private static final double[] SAMPLE_TIMES = {0, 1e-3, 0.0137, 0.113, 0.291, 0.47, 0.659, 0.823, 1};

    private ModelChecks() {}

    /**
     * Adds its findings to the discretization's diagnostics, and changes no field. This call is collective.
     *
     * @param ofScheme makes the time scheme's own checks, given the initial displacement
     */
    public static void run(Discretization space, Consumer<double[]> ofScheme) {
        Problem problem = space.problem();
        Mesh mesh = space.mesh();
        Communicator communicator = space.communicator();
        Diagnostics diagnostics = space.diagnostics();
        CellMaterials materials = space.materials();
        double[] times = Arrays.stream(SAMPLE_TIMES)
                .map(fraction -> fraction * problem.time().end())
                .toArray();
        double[] discarded = new double[Subdomain.length(Field.DISPLACEMENT, mesh)];
        Arrays.stream(times).forEach(time -> space.loads().at(time, discarded));
        new LoadCheck(problem, space.loads(), communicator, diagnostics).inspect(times);
        space.interpolate("initial.velocity", problem.conditions().velocity(), discarded);
        double[] initialDisplacement = new double[discarded.length];
        space.interpolate("initial.displacement", problem.conditions().displacement(), initialDisplacement);
        new DirichletCheck(space).inspect(times);
        ofScheme.accept(initialDisplacement);
        if (problem.conditions().equilibrium()) {
            RigidBodyModeCheck.find(problem, mesh, space.dirichlet(), communicator, diagnostics);
        }
        findBadTemperatures(space, times);
        findRigidOverlaps(space);
        space.gauges().findOutside(problem.mesh().describeExtent(), diagnostics);
        LockingCheck.inspect(space.cells(), materials, communicator, diagnostics);
        findUnstableSplit(problem.model(), mesh, materials, diagnostics);
        findMaterialBeyondLimits(problem.model(), mesh, materials, communicator, diagnostics);
        findCoarseCells(problem, mesh, space.cells(), materials.length(), communicator, diagnostics);
        ToughnessCheck.inspect(problem, mesh, materials.length(), communicator, diagnostics);
        findOutsideTheBody(
                problem, new CrackCells(mesh, space.cells()), ProbeReading.takeAll(space), communicator, diagnostics);
    }

    /** Reports the cracks and probes that lie outside the body. This call is collective. */
    private static void findOutsideTheBody(
            Problem problem,
            CrackCells cut,
            List<ProbeReading> probes,
            Communicator communicator,
            Diagnostics diagnostics) {
        List<InitialCrack> cracks = problem.conditions().cracks();
        double[] found = DoubleStream.concat(
                        cracks.stream().mapToDouble(crack -> cut.cutBy(crack).cardinality()),
                        probes.stream().mapToDouble(reading -> reading.inBody() ? 1 : 0))
                .toArray();
        if (found.length > 0) {
            communicator.allReduceSum(found);
        }
        for (int k = 0; k < found.length; k++) {
            if (found[k] == 0) {
                diagnostics.error(
                        k < cracks.size() ? "cracks." + k : "output.probes." + (k - cracks.size()),
                        "lies outside the body; " + problem.mesh().describeExtent());
            }
        }
    }

    /** Warns of a fixed mesh that is fine enough only in places. This call is collective. */
    private static void findCoarseCells(
            Problem problem,
            Mesh mesh,
            Assembler cells,
            CellValues length,
            Communicator communicator,
            Diagnostics diagnostics) {
        if (problem.refinement().enabled()
                || problem.mesh().smallestCellSize() > problem.material().length()) {
            return;
        }
        double[] volumes = new double[2];
        for (int cell = 0; cell < cells.count(); cell++) {
            volumes[problem.mesh().subdividedEdgeFraction() * mesh.size(cell) > length.at(cell) ? 1 : 0] +=
                    cells.volume(cell);
        }
        communicator.allReduceSum(volumes);
        if (volumes[1] > 0) {
            diagnostics.warn(
                    "refinement.enabled",
                    "is false, and " + Numbers.fixed(Math.ceil(100 * volumes[1] / (volumes[0] + volumes[1])), 0)
                            + "% of the body lies in cells larger than material.length;"
                            + " a crack in those will be too tough");
        }
    }

    /** Reports the cell with the lowest limit, which for the length is one that suits all cells. This is collective. */
    private static void findMaterialBeyondLimits(
            Model model, Mesh mesh, CellMaterials materials, Communicator communicator, Diagnostics diagnostics) {
        if (model.law().base() == null) {
            return;
        }
        IntFunction<Optional<MaterialLimits.Violation>> violation =
                cell -> MaterialLimits.find(model.crack(), model.split(), materials.at(cell));
        ToDoubleFunction<Integer> limit = cell ->
                violation.apply(cell).map(MaterialLimits.Violation::limit).orElse(Double.POSITIVE_INFINITY);
        Optional<Integer> worst = IntStream.range(0, mesh.cellCount()).boxed().min(Comparator.comparingDouble(limit));
        double[] negatedLimit = {-worst.map(limit::applyAsDouble).orElse(Double.POSITIVE_INFINITY)};
        communicator.allReduceMax(negatedLimit);
        worst.filter(cell -> limit.applyAsDouble(cell) == -negatedLimit[0])
                .ifPresent(cell -> violation
                        .apply(cell)
                        .ifPresent(found -> diagnostics.error(
                                "material." + found.parameter().key(),
                                "is " + Numbers.rounded(materials.at(cell).get(found.parameter())) + " at "
                                        + Numbers.point(
                                                mesh.centroid(cell, mesh.allCorners(), new double[3]), mesh.dimension())
                                        + "; there " + found.reason())));
    }

    private static void findUnstableSplit(Model model, Mesh mesh, CellMaterials materials, Diagnostics diagnostics) {
        CellValues lambda = model.includesOutOfPlaneStrain()
                ? materials.lambda().combine(materials.mu(), PlaneStress::solidLambda)
                : materials.lambda();
        IntStream.range(0, model.degradesWholeStress() ? 0 : mesh.cellCount())
                .filter(cell ->
                        !model.split().convex(lambda.at(cell), materials.mu().at(cell)))
                .findFirst()
                .ifPresent(cell -> diagnostics.error(
                        "model.stress",
                        "is split, but with this model.split and the negative poisson at "
                                + Numbers.point(mesh.centroid(cell, mesh.allCorners(), new double[3]), mesh.dimension())
                                + ", broken material would have no stable state;"
                                + " choose another split, or stress = hybrid"));
    }

    /** This call is collective. */
    private static void findBadTemperatures(Discretization space, double[] times) {
        Heat heat = space.problem().effects().heat();
        if (heat == null) {
            return;
        }
        HeatBoundaries boundaries = new HeatBoundaries(space);
        double[] discarded = new double[space.mesh().nodeCount()];
        for (double time : times) {
            space.interpolate(heat.key(), List.of(heat.given()), heat.conducted() ? 0 : time, discarded);
            if (time > 0) {
                boundaries.prescribe(time, discarded);
                boundaries.addFluxes(time, discarded, discarded);
            }
        }
    }

    private static void findRigidOverlaps(Discretization space) {
        List<RigidBoundary> all = space.dirichlet().rigidBoundaries();
        for (RigidBoundary rigid : all) {
            String key = Conditions.boundaryKey(rigid.entry());
            BitSet others = new BitSet();
            space.dirichlet().list().stream()
                    .filter(condition -> !condition.rigid())
                    .forEach(condition -> others.or(condition.covered()));
            all.stream().filter(other -> other.entry() != rigid.entry()).forEach(other -> others.or(other.nodes()));
            others.and(rigid.nodes());
            if (!others.isEmpty()) {
                space.diagnostics()
                        .error(
                                key + ".rigid",
                                "needs its nodes to itself, but another entry also holds the node "
                                        + Numbers.point(
                                                Point.of(space.mesh(), others.nextSetBit(0))
                                                        .toArray(),
                                                space.mesh().dimension())
                                        + "; give all components in the rigid entry, or restrict one with `where`");
            }
        }
    }
}
