package org.fissura.jobs.run.mechanics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.fissura.core.check.Check;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.LocalRankGroup;
import org.fissura.core.command.Worker;
import org.fissura.core.control.Observer;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.Timers;
import org.fissura.core.diagnostic.Diagnostic;
import org.fissura.core.field.Field;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Problem;
import org.fissura.core.post.ProbeReading;
import org.fissura.core.post.Readings;
import org.fissura.core.simulation.MeshPreparation;
import org.fissura.core.simulation.Simulation;
import org.fissura.jobs.input.casefile.CaseReader;
import org.fissura.jobs.input.file.LocalInputFiles;
import org.fissura.partitioning.HilbertRepartitioner;

/** A case file of the resources, or with its extension an example, run in this JVM without Spark. */
record Solved(Problem problem, List<StepRecord> steps, List<String> warnings, CheckLog checks, List<Subdomain> end) {

    static Problem problem(String name, String... overrides) {
        String file = name.endsWith(".conf") ? "../conf/" + name : "src/test/resources/mechanics/" + name + ".conf";
        return CaseReader.read(new LocalInputFiles(), file, List.of(overrides)).problem();
    }

    static Solved of(String name, int parts, String... overrides) {
        return of(problem(name, overrides), parts, rankGroup -> {});
    }

    /** The action may change the mesh before the first step. */
    static Solved of(Problem problem, int parts, Consumer<LocalRankGroup> beforeTheRun) {
        List<StepRecord> steps = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        CheckLog checks = new CheckLog();
        try (LocalRankGroup rankGroup = rankGroup(problem, parts)) {
            List<Diagnostic> diagnostics = MeshPreparation.run(rankGroup, checks);
            assertThat(diagnostics).noneMatch(Diagnostic::fatal);
            diagnostics.forEach(diagnostic -> warnings.add(diagnostic.sentence()));
            beforeTheRun.accept(rankGroup);
            Observer observer = new Observer() {
                @Override
                public void accepted(StepRecord record) {
                    steps.add(record);
                }

                @Override
                public void warn(String message) {
                    warnings.add(message);
                }
            };
            new Simulation(problem, rankGroup, new Timers(), observer, checks).run();
            return new Solved(problem, steps, warnings, checks, rankGroup.each(Worker::subdomain));
        }
    }

    static List<String> refusals(String name, String... overrides) {
        try (LocalRankGroup rankGroup = rankGroup(problem(name, overrides), 2)) {
            return MeshPreparation.run(rankGroup).stream()
                    .filter(Diagnostic::fatal)
                    .map(Diagnostic::sentence)
                    .toList();
        }
    }

    StepRecord last() {
        return steps.get(steps.size() - 1);
    }

    double reaction(int index) {
        return last().measured().reactions().get(index);
    }

    double peak(int reaction) {
        return steps.stream()
                .mapToDouble(step -> Math.abs(step.measured().reactions().get(reaction)))
                .max()
                .orElseThrow();
    }

    Check check(String name) {
        return checks.find(name).orElseThrow();
    }

    private static LocalRankGroup rankGroup(Problem problem, int parts) {
        return new LocalRankGroup(problem, parts, name -> OutputStream.nullOutputStream(), new HilbertRepartitioner());
    }

    /** The readings of every step after the initial state. */
    List<Readings> readings() {
        return steps.stream().skip(1).map(step -> step.measured().readings()).toList();
    }

    double probe(int probe, int quantity) {
        return last().measured().probes().get(probe).values().get(quantity);
    }

    /** The last reading of a probe, by the name of the quantity. */
    double probe(int probe, String quantity) {
        return probe(probe, ProbeReading.quantities(problem).indexOf(quantity));
    }

    /** The gap in the last energy balance, over the external work. */
    double imbalance() {
        double work = last().work().externalWork();
        return (last().energies().total()
                                - steps.get(0).energies().total()
                                + last().work().viscousDissipation())
                        / work
                - 1;
    }

    /** The least value of φ in the last state. */
    double leastPhase() {
        return end.stream()
                .flatMapToDouble(part -> Arrays.stream(part.get(Field.PHASE)))
                .min()
                .orElseThrow();
    }
}
