package org.fissura.kernels;

import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.fissura.core.command.LocalRankGroup;
import org.fissura.core.command.Worker;
import org.fissura.core.control.BurstPlanner;
import org.fissura.core.control.StepController;
import org.fissura.core.explicit.LumpedMass;
import org.fissura.core.fem.Discretization;
import org.fissura.core.linear.Preconditioning;
import org.fissura.core.material.At2;
import org.fissura.core.material.IsotropicLaw;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.material.SpectralSplit;
import org.fissura.core.mesh.Side;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.generate.Box;
import org.fissura.core.mesh.generate.Rectangle;
import org.fissura.core.model.Analysis;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Effects;
import org.fissura.core.model.ExplicitSettings;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Instruments;
import org.fissura.core.model.Material;
import org.fissura.core.model.Model;
import org.fissura.core.model.PathControl;
import org.fissura.core.model.Problem;
import org.fissura.core.model.RefinementSettings;
import org.fissura.core.model.Selection;
import org.fissura.core.model.SolverSettings;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.parallel.TaskRouter;
import org.fissura.core.post.MeshCensus;
import org.fissura.core.simulation.MeshPreparation;
import org.fissura.core.time.CentralDifferenceScheme;
import org.fissura.core.time.Scheme;
import org.fissura.core.time.Step;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Explicit steps, beside as many passes of a bare loop that only finds the forces on the same mesh. The run is the
 * branching plate on a fixed mesh of 262,144 triangles or 196,608 tetrahedra. Its time includes the setup, the phase
 * field, the update of the nodes, and the work at both ends of each burst.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first.
public class ExplicitStep {
    /** Until 2.5 ms there are only waves, which do slight damage. By 10 ms the crack has run and forked. */
    @Param({"0.0025", "0.01"})
    public double end;

    @Param({"2", "3"})
    public int dimension;

    private Problem problem;
    private Subdomain tagged;
    private BareForces bare;
    private int steps;

    @Setup
    public void mesh() {
        problem = plate();
        try (LocalRankGroup ranks = new LocalRankGroup(
                problem, 1, name -> OutputStream.nullOutputStream(), (group, parts) -> group.each(Worker::subdomain))) {
            MeshPreparation.run(ranks);
            tagged = ranks.each(Worker::subdomain).get(0);
        }
        bare = new BareForces(tagged.mesh());
        steps = wholeSteps();
    }

    /** Returns the number of steps. */
    @Benchmark
    public int wholeSteps() {
        Subdomain state = Subdomain.atRest(0, tagged.mesh(), problem.fields());
        CentralDifferenceScheme scheme =
                (CentralDifferenceScheme) Scheme.of(Discretization.of(problem, state, TaskRouter.alone()));
        StepController clock = new StepController(problem.time(), problem.solver());
        BurstPlanner planner = new BurstPlanner(problem);
        LumpedMass.Limit limit = scheme.mass().limit();
        MeshCensus census = MeshCensus.of(state);
        while (!clock.finished()) {
            BurstPlanner.Planned planned = planner.plan(clock, limit, census, /* mayRefine= */ false);
            clock.accept(
                    planned.end(), scheme.leapfrog().advance(planned.burst()).steps());
            scheme.accept(
                    new Step(planned.end(), planned.end() - planned.burst().start(), 0, 0));
        }
        return clock.accepted();
    }

    /** As many passes as the run has steps. */
    @Benchmark
    public void bareForceLoop() {
        for (int step = 0; step < steps; step++) {
            bare.run();
        }
    }

    private Problem plate() {
        int rows = dimension == 2 ? 256 : 64;
        Rectangle.Notch slit = new Rectangle.Notch(0, rows / 2, rows / 2, rows / 2);
        Rectangle plate = new Rectangle(2, 1, 2 * rows, rows, List.of(slit));
        Material material = Material.isotropic(208e6, 0.3, 2400, 0.5, 2.56 / rows, 0);
        Model model = new Model(
                Analysis.EXPLICIT_DYNAMIC,
                IsotropicLaw.DECLARATION,
                Model.Plane.STRAIN,
                new At2(),
                new QuadraticDegradation(),
                new SpectralSplit(),
                Model.Stress.HYBRID,
                Model.Irreversibility.HISTORY,
                1e-6,
                false,
                Model.OutOfPlaneStrain.IGNORED,
                1);
        ExplicitSettings explicit = new ExplicitSettings(ExplicitSettings.DEFAULT_COURANT, true, end);
        return new Problem(
                dimension == 2 ? plate : new Box(plate, 4.0 / rows, 4),
                material,
                List.of(),
                model,
                new Conditions(
                        List.of(pull(Side.TOP, 1e4, dimension), pull(Side.BOTTOM, -1e4, dimension)),
                        List.of(),
                        List.of(),
                        List.of(),
                        false,
                        List.of()),
                List.of(),
                new TimeSettings(end, end, List.of(), TimeSettings.Adapt.ERROR, 1, 0, 1, 0, 0, end, 0, 1, explicit),
                new RefinementSettings(false, 0.01, 0.2, 0.2, 1, 1, Double.POSITIVE_INFINITY, 0, false),
                new SolverSettings(1e-3, 1, Preconditioning.AUTO),
                List.of(),
                Instruments.NONE,
                new PathControl.ByLoads(),
                Effects.NONE);
    }

    private static Boundary pull(Side side, double traction, int dimension) {
        List<Formula> vector = DoubleStream.of(0, traction, 0)
                .limit(dimension)
                .<Formula>mapToObj(Formula.Constant::new)
                .toList();
        return new Boundary(side.name(), new Selection(null, side, null, false, List.of()), vector, null, List.of());
    }
}
