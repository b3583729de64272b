package org.fissura.spark.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.Command;
import org.fissura.core.command.Folder;
import org.fissura.core.command.Futures;
import org.fissura.core.command.LocalRankGroup;
import org.fissura.core.command.Worker;
import org.fissura.core.control.Activity;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.Timers;
import org.fissura.core.linear.Preconditioning;
import org.fissura.core.material.At2;
import org.fissura.core.material.IsotropicLaw;
import org.fissura.core.material.LawException;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.material.SpectralSplit;
import org.fissura.core.mesh.Side;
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
import org.fissura.core.parallel.Layout;
import org.fissura.core.simulation.MeshPreparation;
import org.fissura.core.simulation.Simulation;
import org.fissura.partitioning.HilbertRepartitioner;
import org.fissura.spark.Cluster;
import org.fissura.spark.ClusterFailedException;
import org.fissura.spark.JobCancelledException;
import org.fissura.spark.transport.Traffic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkRankGroupTest {
    private static final int RANKS = 20;
    private static final Folder NO_FILES = name -> OutputStream.nullOutputStream();
    private static final Material MATERIAL = Material.isotropic(208e6, 0.3, 2400, 0.5, 0.01, 0);
    private static final Problem PROBLEM = new Problem(
            new Rectangle(1, 0.5, 16, 8, List.of(new Rectangle.Notch(0, 4, 4, 4))),
            MATERIAL,
            List.of(),
            new Model(
                    Analysis.DYNAMIC,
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
                    1),
            new Conditions(
                    List.of(pull(Side.TOP, 2e4), pull(Side.BOTTOM, -2e4)),
                    List.of(),
                    List.of(),
                    List.of(),
                    false,
                    List.of()),
            List.of(),
            new TimeSettings(
                    0.0012,
                    2e-4,
                    List.of(),
                    TimeSettings.Adapt.OFF,
                    1e-2,
                    5e-3,
                    1e-4,
                    1e-4,
                    1e-9,
                    1,
                    0.5,
                    Double.POSITIVE_INFINITY,
                    ExplicitSettings.defaults(0.0012)),
            new RefinementSettings(true, 0.01, 0.2, 0.2, 0.02, 100_000, Double.POSITIVE_INFINITY, 0, false),
            new SolverSettings(1e-2, 100, Preconditioning.AUTO),
            List.of(),
            Instruments.NONE,
            new PathControl.ByLoads(),
            Effects.NONE);

    private static Cluster cluster;

    record FailOnRank(int rank) implements Command.Action {
        @Override
        public void execute(Worker worker) {
            if (worker.subdomain().rank() == rank) {
                throw new IllegalStateException("rank " + rank + " trips");
            }
            worker.communicator().allReduceSum(new double[1]);
        }
    }

    record BreakLaw() implements Command.Action {
        @Override
        public void execute(Worker worker) {
            if (worker.subdomain().rank() == 7) {
                throw new LawException("the law has failed", new ArithmeticException());
            }
            worker.communicator().allReduceSum(new double[1]);
        }
    }

    @BeforeAll
    static void startSpark() {
        cluster = Cluster.start(new SparkConf().setAppName("test").setMaster("local[" + RANKS + "]"));
    }

    @AfterAll
    static void stopSpark() {
        cluster.close();
    }

    /** Twenty tasks are more than the driver addresses itself, so some commands are relayed. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, RANKS})
    void givesTheBitsOfALocalRankGroupOnAnyNumberOfTasks(int tasks) {
        List<StepRecord> expected = new ArrayList<>();
        try (LocalRankGroup local = new LocalRankGroup(PROBLEM, RANKS, NO_FILES, new HilbertRepartitioner())) {
            assertThat(MeshPreparation.run(local)).isEmpty();
            new Simulation(PROBLEM, local, new Timers(), expected::add, new CheckLog()).run();
        }

        List<StepRecord> actual = new ArrayList<>();
        Timers timers = new Timers();
        try (SparkRankGroup rankGroup = start(tasks)) {
            assertThat(MeshPreparation.run(rankGroup)).isEmpty();
            new Simulation(PROBLEM, rankGroup, timers, actual::add, new CheckLog()).run();
            Traffic traffic = rankGroup.finish();
            assertThat(traffic.driverMessages()).isEqualTo(2 * Math.min(16, tasks) * traffic.commands());
        }

        assertThat(actual).hasSize(7).isEqualTo(expected);
        assertThat(timers.seconds(Activity.REPARTITIONING))
                .as("it repartitioned")
                .isPositive();
        assertThat(cluster.context().getPersistentRDDs()).isEmpty();
    }

    @Test
    void aFailingRankFreesEverySlotAndIsNamedAsTheCause() {
        try (SparkRankGroup rankGroup = start(RANKS)) {
            assertThatThrownBy(() -> rankGroup.call(new FailOnRank(18)))
                    .isInstanceOf(ClusterFailedException.class)
                    .hasMessageContaining("rank 18 trips");
        }

        try (SparkRankGroup next = start(RANKS)) {
            assertThat(next.call(new FailOnRank(-1))).isTrue();
        }
    }

    @Test
    void aLawsFailureReachesTheDriverFromARankOrFromALoader() {
        try (SparkRankGroup rankGroup = start(3)) {
            assertThatThrownBy(() -> rankGroup.call(new BreakLaw()))
                    .isInstanceOf(LawException.class)
                    .hasMessage("the law has failed");
        }

        Origin absentLaw = new Origin(1, true, rank -> {
            throw new LawException("the law is missing");
        });
        try (SparkRankGroup rankGroup = new SparkRankGroup(cluster, PROBLEM, NO_FILES, new Layout(1, 1))) {
            assertThatThrownBy(() -> rankGroup.start(absentLaw))
                    .isInstanceOf(LawException.class)
                    .hasMessage("the law is missing");
        }
    }

    /** The kill links of the Spark UI call cancelJob and cancelStage. */
    @ParameterizedTest
    @ValueSource(strings = {"all", "group", "job", "stage"})
    void aCancelIsNoFault(String what) {
        SparkContext spark = cluster.context().sc();
        String group = "notebook-" + what;
        spark.setJobGroup(group, "the caller's own", false);
        try (SparkRankGroup rankGroup = start(3)) {
            while (spark.statusTracker().getActiveStageIds().length != 1
                    || spark.statusTracker().getJobIdsForGroup(group).length == 0) {
                Futures.sleep(Duration.ofMillis(10));
            }
            switch (what) {
                case "all" -> spark.cancelAllJobs();
                case "group" -> spark.cancelJobGroup(group);
                case "job" -> spark.cancelJob(spark.statusTracker().getJobIdsForGroup(group)[0], "killed via Web UI");
                default -> spark.cancelStage(spark.statusTracker().getActiveStageIds()[0], "killed via the Web UI");
            }

            assertThatThrownBy(() -> {
                        while (true) {
                            rankGroup.call(new FailOnRank(-1));
                        }
                    })
                    .isInstanceOf(JobCancelledException.class);
        } finally {
            spark.clearJobGroup();
        }
    }

    @Test
    void anInterruptLeavesNoTaskAndNoCachedSubdomain() {
        try (SparkRankGroup rankGroup = start(3)) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> rankGroup.call(new FailOnRank(-1))).isInstanceOf(CancellationException.class);
        }

        assertThat(Thread.interrupted()).isTrue();
        assertThat(cluster.context().getPersistentRDDs()).isEmpty();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("fissura-rank"));
    }

    @Test
    void moreTasksThanSlotsFailWithoutHanging() {
        try (SparkRankGroup rankGroup =
                new SparkRankGroup(cluster, PROBLEM, NO_FILES, new Layout(RANKS + 1, RANKS + 1))) {
            assertThatThrownBy(() -> rankGroup.start(Origin.atRest(PROBLEM, RANKS + 1)))
                    .hasMessageContaining("slots");
        }
    }

    private static SparkRankGroup start(int tasks) {
        SparkRankGroup rankGroup = new SparkRankGroup(cluster, PROBLEM, NO_FILES, new Layout(RANKS, tasks));
        rankGroup.start(Origin.atRest(PROBLEM, RANKS));
        return rankGroup;
    }

    private static Boundary pull(Side side, double force) {
        return new Boundary(
                side.name(),
                new Selection(null, side, null, false, List.of()),
                List.of(new Formula.Constant(0), new Formula.Constant(force)),
                null,
                List.of());
    }
}
