package org.fissura.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.text.Phrases;
import org.fissura.jobs.text.Spelling;
import org.fissura.spark.ClusterFailedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fissura example}. The build copies the examples from conf/. */
@Command(name = "example", description = "Lists the bundled cases, or prints one.")
final class ExampleCommand implements Callable<Integer> {
    private static final String CASE = ".conf";

    /** In the order in which a newcomer might try them. */
    private static final List<Example> EXAMPLES = List.of(
            new Example("branching.conf", "A crack runs from a slit and forks; mesh and step adapt"),
            new Example("notched-tension.conf", "The notched square in tension, quasi-static"),
            new Example("notched-shear.conf", "The notched square in shear, quasi-static"),
            new Example("cohesive-bar.conf", "A concrete bar of given strength, followed through snap-back"),
            new Example("notched-beam.conf", "A concrete beam in bending, followed by its crack's opening"),
            new Example("size-effect.conf", "A study of that beam in three sizes, for fissura sweep"),
            new Example("l-panel.conf", "Winkler's L-shaped panel, with its measured curves"),
            new Example("brazilian.conf", "A disc of rock splits along its diameter"),
            new Example("holed-beam.conf", "Bittencourt's beam, whose crack ends in a hole"),
            new Example("holed-plate.conf", "A notched plate with a hole, pulled by rigid pins"),
            new Example("surfing.conf", "The J-integral of a steadily growing crack"),
            new Example("quench.conf", "A hot ceramic slab is quenched, and a row of cracks forms"),
            new Example("quench-block.conf", "The same in 3D, where the cracks form polygons"),
            new Example("sneddon.conf", "A crack grows as a fluid is injected"),
            new Example("penny.conf", "The same for a round crack, with axisymmetry"),
            new Example("fatigue.conf", "A crack grows over a million cycles"),
            new Example("off-axis.conf", "A crack in an orthotropic ply turns along the fibres"),
            new Example("random-bar.conf", "A bar whose strength varies at random"),
            new Example("weakest-link.conf", "A study of its strength over many seeds, for fissura sweep"),
            new Example("fragments.conf", "A bar that expands fast and bursts into pieces"),
            new Example("beam-fit.conf", "Finds the notched beam's material from a test, for fissura sweep"),
            new Example("oblique-notch.conf", "The 3D beam of the Damage Mechanics Challenge"),
            new Example("twisting.conf", "A crack in 3D that twists as it grows"),
            new Example("kalthoff.conf", "The Kalthoff-Winkler impact on a steel plate"),
            new Example("borden.conf", "Borden's branching plate, with split stress"),
            new Example("pmma-strip.conf", "A crack is let go in a stretched strip of PMMA"),
            new Example("strip.conf", "A slit strip, stretched and held"),
            new Example("load-toughness.conf", "A study of that strip, for fissura sweep"),
            new Example("plate-fixed.conf", "The branching plate on a fixed mesh"),
            new Example("plate-fine.conf", "The branching plate, refined to a millimetre"),
            new Example("cubic-regular.conf", "The branching plate with cubic degradation"),
            new Example("cubic-irregular.conf", "The same, from an irregular mesh"),
            new Example("irregular-plate.msh", "That mesh"),
            new Example("l-panel.msh", "The mesh of l-panel"),
            new Example("beam-test.csv", "The curve that beam-fit reads"),
            new Example("disc.msh", "The mesh of brazilian"),
            new Example("holed-beam.msh", "The mesh of holed-beam"),
            new Example("holed-plate.msh", "The mesh of holed-plate"),
            new Example("oblique-notch.msh", "The mesh of oblique-notch"));

    @Parameters(
            paramLabel = "NAME",
            arity = "0..1",
            completionCandidates = Names.class,
            description = "The example to print.")
    private @Nullable String name;

    @Spec
    private CommandSpec command = CommandSpec.create();

    private record Example(String file, String about) {
        String name() {
            return file.replace(CASE, "");
        }

        String text() throws IOException {
            try (InputStream stream = Objects.requireNonNull(Example.class.getResourceAsStream("examples/" + file))) {
                return new String(stream.readAllBytes(), UTF_8);
            }
        }
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names().iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        if (name == null) {
            EXAMPLES.forEach(example -> out.printf("%-21s%s%n", example.name(), example.about()));
            return ExitCode.FINISHED;
        }
        String text = find(name).text();
        out.print(text);
        if (out.checkError()) {
            throw new ClusterFailedException(
                    ClusterFailedException.Kind.STORAGE, "cannot write the example to standard output");
        }
        for (Example other : EXAMPLES) {
            if (text.contains("= \"" + other.file() + "\"")) {
                command.commandLine()
                        .getErr()
                        .printf("it needs a file beside it: fissura example %s > %s%n", other.name(), other.file());
            }
        }
        return ExitCode.FINISHED;
    }

    private static Example find(String name) {
        return EXAMPLES.stream()
                .filter(example ->
                        example.name().equalsIgnoreCase(name) || example.file().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("there is no example " + name
                        + Spelling.suggestion(name, names()) + "; it must be " + Phrases.alternatives(names())));
    }

    private static List<String> names() {
        return EXAMPLES.stream().map(Example::name).toList();
    }
}
