package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.Folder;
import org.fissura.core.command.LocalRankGroup;
import org.fissura.core.control.Observer;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.Timers;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Problem;
import org.fissura.core.simulation.MeshPreparation;
import org.fissura.core.simulation.Simulation;
import org.fissura.core.state.NamedArrays;
import org.fissura.partitioning.HilbertRepartitioner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random valid combinations of the options, on one partition and on three, and with a resume in the middle. */
class CombinationsTest {
    private static final int STEPS = 4;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("combinations", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void partitionsChangeLittleAndAResumeNothing(int seed) {
        List<String> options = options(new SplittableRandom(seed));
        Problem problem = Solved.problem("warm-block", options.toArray(String[]::new));

        Solved one = Solved.of(problem, 1, ranks -> {});
        Solved three = Solved.of(problem, 3, ranks -> {});

        assertThat(one.last().energies().elastic()).as("%s", options).isPositive();
        assertThat(three.last().energies().total())
                .as("%s", options)
                .isCloseTo(one.last().energies().total(), withinPercentage(2));
        assertThat(resumed(problem, three.steps().size() / 2).toString())
                .as("%s", options)
                .isEqualTo(three.last().toString());
    }

    private static List<String> options(SplittableRandom random) {
        String analysis = pick(random, "quasi-static", "quasi-static", "dynamic", "explicit");
        boolean implicit = !analysis.equals("explicit");
        boolean still = analysis.equals("quasi-static");
        String shape = pick(random, "strain", "stress", "axisymmetric", "solid");
        String z = shape.equals("solid") ? ",0" : "";
        String crack = pick(random, "at2", "at2", "at1", "cohesive", "strength-surface");
        String heat = implicit ? pick(random, "none", "value", "temperature", "heat-flux", "convection") : "none";
        boolean conducted = !heat.equals("none") && !heat.equals("value");
        String fatigue = implicit ? pick(random, "none", "each", still && !conducted ? "jumps" : "each") : "none";
        boolean pressure = implicit && random.nextBoolean();
        boolean controlled = still && pressure && heat.equals("none") && fatigue.equals("none");

        List<String> options = new ArrayList<>(List.of(
                z.isEmpty()
                        ? "mesh.rectangle={size=[1,1],cells=[4,4]}"
                        : "mesh={rectangle=null,box={size=[1,1,0.25],cells=[4,4,1]}}",
                "material={young=100,density=1,toughness=0.01,length=0.15,strength=1,compressive-strength=8,"
                        + "expansion=1e-5,conductivity=0.1,specific-heat=1}",
                "model={analysis=" + (still ? "quasi-static" : "dynamic") + ",plane=" + (z.isEmpty() ? shape : "null")
                        + "}",
                "model={crack=" + crack + ",irreversibility="
                        + (crack.equals("at2") ? pick(random, "history", "constraint") : "constraint") + "}",
                "model={stress=" + pick(random, "hybrid", "split") + ",split=" + pick(random, "spectral", "volumetric")
                        + ",residual-stiffness=1e-4}",
                "time={scheme=" + (implicit ? "implicit" : "explicit") + ",end=1,step=" + 1.0 / STEPS
                        + (implicit ? ",adapt=off,min-step=1e-6}" : ",row-interval=0.25}"),
                z.isEmpty() ? "refinement.min-size=0.1" : "refinement.min-size=0.3",
                "model.griffith=" + (z.isEmpty() && !crack.equals("strength-surface") && random.nextBoolean()),
                "output.probes=[[0.8,0.3" + z + "]]",
                "boundaries=[{on=bottom,displacement=[0,0" + z + "]},{on=top,displacement.y="
                        + (controlled ? "0" : "\"0.008*t\"") + thermalCondition(heat) + "}]",
                "temperature="
                        + (heat.equals("none")
                                ? "null"
                                : conducted
                                        ? "{value=null,initial=300,insulating-cracks=" + random.nextBoolean() + "}"
                                        : "{value=\"300-200*t*x*x\"}")));
        if (pressure || random.nextBoolean()) {
            options.add(
                    z.isEmpty()
                            ? "cracks=[{from=[0,0.52],to=[0.3,0.52]}]"
                            : "cracks=[{center=[0,0.6,0],normal=[0,1,0],radius=0.2}]");
        }
        if (pressure) {
            options.add("model.crack-pressure=" + (controlled ? "1" : "\"0.1*t\""));
        }
        if (controlled) {
            options.add("time={control=crack-volume,end=4e-4,step=1e-4}");
        }
        if (!fatigue.equals("none")) {
            options.add("fatigue={threshold=2e-3" + pick(random, "", ",function=logarithmic,slope=0.2")
                    + (fatigue.equals("jumps") ? ",cycles=1}" : "}"));
        }
        if (crack.startsWith("at") && random.nextBoolean()) {
            options.add("regions=[{where=\"x>0.5\",angle=25,orthotropic={young=[200,60,80],poisson=[0.3,0.2,0.3],"
                    + "shear=[30,30,20]}}]");
        }
        if (random.nextBoolean()) {
            options.add("material={anisotropy=2,angle=-20}");
        }
        return options;
    }

    private static String thermalCondition(String kind) {
        return switch (kind) {
            case "temperature" -> ",temperature=200";
            case "heat-flux" -> ",heat-flux=-30";
            case "convection" -> ",convection={coefficient=1,ambient=100}";
            default -> "";
        };
    }

    private static String pick(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** The last step of a run that goes on from what a checkpoint holds: the driver's state and the saved fields. */
    private static StepRecord resumed(Problem problem, int afterRows) {
        List<StepRecord> rows = new ArrayList<>();
        Folder nowhere = name -> OutputStream.nullOutputStream();
        NamedArrays state = new NamedArrays();
        List<Subdomain> saved;
        try (LocalRankGroup ranks = new LocalRankGroup(problem, 3, nowhere, new HilbertRepartitioner())) {
            CheckLog checks = new CheckLog();
            MeshPreparation.run(ranks, checks);
            Simulation first = new Simulation(
                    problem,
                    ranks,
                    new Timers(),
                    new Observer() {
                        @Override
                        public void accepted(StepRecord record) {
                            rows.add(record);
                        }

                        @Override
                        public boolean shouldContinue() {
                            return rows.size() <= afterRows;
                        }
                    },
                    checks);
            first.run();
            assertThat(first.finished()).isFalse();
            first.save(state);
            saved = ranks.each(worker -> new Subdomain(
                    worker.subdomain().rank(),
                    worker.subdomain().mesh(),
                    problem.fields(),
                    field -> field.saved()
                            ? worker.subdomain().get(field)
                            : Subdomain.initialValues(field, worker.subdomain().mesh())));
        }
        try (LocalRankGroup ranks = new LocalRankGroup(problem, saved, nowhere, new HilbertRepartitioner())) {
            Simulation second = new Simulation(problem, ranks, new Timers(), rows::add, new CheckLog());
            second.restore(state);
            second.run();
        }
        return rows.get(rows.size() - 1);
    }
}
