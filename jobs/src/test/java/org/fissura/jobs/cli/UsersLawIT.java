package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The law and the case of docs/extending.md, built outside the source tree by the page's own commands. */
@Tag("slow")
class UsersLawIT {
    @TempDir
    Path folder;

    @Test
    void theManualsLawRunsOnTwoExecutorsAndResumes() throws Exception {
        Path caseFile = Files.writeString(folder.resolve("relaxation.conf"), block("hocon"));
        Path results = folder.resolve("results");
        List<Object> run = List.of("run", caseFile, "-o", results, "--resume", "--set", "output.frames=1");
        Path jar = build("first", block("java"));
        assertThat(block("java").lines().count()).isLessThan(60);
        assertThat(Invocation.of("check", caseFile).exitedWith(2).err()).contains("model.law", "FISSURA_JARS");

        launch(jar, run, Launched.TWO_EXECUTORS, "--partitions", 2, "--set", "time.end=20");
        Path changed = build("second", block("java").replace("\"creep_strain\"", "\"viscous_strain\""));
        assertThat(inThisJvm(changed, run, "--master", "local[1]").exitedWith(2).err())
                .contains("disagree on the internal variable creep_strain");
        assertThat(inThisJvm(jar, run, "--master", "local[2]", "--partitions", 3)
                        .exitedWith(0)
                        .err())
                .contains("from the checkpoint at t = 20");

        double[] times = ResultFiles.history(results, "time");
        double[] forces = ResultFiles.history(results, "reaction_right_x");
        double[] creep = ResultFiles.history(results, "probe_0_creep_strain_0");
        assertThat(times).hasSize(101);
        for (int step = 1; step < times.length; step++) {
            assertThat(forces[step]).isCloseTo(10 + 20 * Math.exp(-times[step] / 20), withinPercentage(1));
            assertThat(creep[step]).isCloseTo(1e-4 * (1 - forces[step] / 30), withinPercentage(0.5));
        }
        double[] elastic = ResultFiles.history(results, "elastic_energy");
        assertThat(ResultFiles.last(ResultFiles.history(results, "viscous_dissipation")))
                .isCloseTo(elastic[0] - ResultFiles.last(elastic), withinPercentage(2));
        assertThat(results.resolve("fields/00001.pvtu"))
                .content()
                .contains("Name=\"creep_strain\" NumberOfComponents=\"6\"");
    }

    private Path build(String name, String source) throws Exception {
        Path work = Files.createDirectory(folder.resolve(name));
        Files.writeString(work.resolve("Creep.java"), source);
        Map<String, String> environment = Map.of(
                "WORK", work.toString(),
                "APPLICATION_JAR",
                        Path.of("target/fissura-application.jar")
                                .toAbsolutePath()
                                .toString(),
                "PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH"));
        try (Launched shell = new Launched(environment, "sh", "-ec", "cd \"$WORK\"\n" + block("sh"))) {
            shell.awaitExit(0);
        }
        return work.resolve("creep.jar");
    }

    private static void launch(Path jar, Object... arguments) throws Exception {
        try (Launched run = new Launched(
                Map.of("FISSURA_JARS", jar.toString()), Launched.ROOT.resolve("fissura"), List.of(arguments))) {
            run.awaitExit(0);
        }
    }

    /** The jar is in a child of Fissura's class loader, as it is on a user's own Spark session. */
    private static Invocation inThisJvm(Path jar, Object... arguments) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            return Invocation.of(arguments);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static String block(String language) throws IOException {
        Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                .matcher(Files.readString(Launched.ROOT.resolve("docs/extending.md")));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }
}
