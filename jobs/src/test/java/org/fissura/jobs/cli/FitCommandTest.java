package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.fissura.jobs.output.results.FitFile;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.SearchSize;
import org.fissura.spark.storage.HadoopFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits of a bar whose damage stays uniform, so that its force is E ε / (1 + E ε² ℓ / Gc)², times its height. */
@Tag("slow")
class FitCommandTest {
    private static final String BAR = """
            mesh.rectangle { size = [0.1, 0.1], cells = [1, 1] }
            material { young = 1, poisson = 0, toughness = 1, length = 1 }
            model { analysis = quasi-static, plane = stress }
            boundaries = [
              { on = right, displacement.x = "0.1 * t" }
              { on = left, displacement.x = 0 }
              { on = bottom, displacement.y = 0 }
            ]
            time { end = 0.5, step = 0.05 }
            refinement.enabled = false
            output.frames = 0
            """;
    private static final String RANGES = "material.young = [1, 10], material.toughness = [0.1, 10, log]";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheCaseAndItsData() throws IOException {
        Files.writeString(folder.resolve("bar.conf"), BAR);
        Files.writeString(
                folder.resolve("test.csv"),
                IntStream.rangeClosed(0, 10)
                        .mapToDouble(k -> 0.05 * k)
                        .mapToObj(strain -> strain + "," + 0.4 * strain / Math.pow(1 + 4 * strain * strain / 0.7, 2))
                        .collect(Collectors.joining("\n", "strain,force\n", "\n")));
    }

    @Test
    void findsTheValuesOfAClosedFormAndResumesToTheSameResult() throws IOException {
        Path study = study("ranges { " + RANGES + " }");
        Path whole = folder.resolve("whole");
        Path resumed = folder.resolve("resumed");

        assertThat(Invocation.of("sweep", study, "-o", whole).exitedWith(0).err())
                .contains("the misfit is");
        JsonNode fit = fitIn(whole);
        assertThat(fit.at("/best/material.young").asDouble()).isCloseTo(4, withinPercentage(0.5));
        assertThat(fit.at("/best/material.toughness").asDouble()).isCloseTo(0.7, withinPercentage(0.5));
        assertThat(fit.get("runs").asInt()).isLessThanOrEqualTo(80);
        assertThat(fit.get("warnings")).isEmpty();
        assertThat(Files.readAllLines(whole.resolve("cases.csv")))
                .hasSize(fit.get("runs").asInt() + 1);
        assertThat(Files.readString(whole.resolve("report.html")))
                .contains(fit.get("best_case").asText(), "\"across\":\"time\"");
        assertThat(Invocation.of("sweep", study, "-o", whole).exitedWith(2).err())
                .contains("already holds results");
        assertThat(Invocation.of("sweep", study, "-o", whole, "--resume")
                        .exitedWith(0)
                        .err())
                .contains("nothing to do");

        // A kill in the last batch leaves this.
        ResultFiles.copy(whole, resumed);
        Files.delete(resumed.resolve("_SUCCESS"));
        FileUtils.deleteDirectory(
                resumed.resolve("cases").resolve(fit.get("best_case").asText()).toFile());
        Invocation.of("sweep", study, "-o", resumed, "--resume", "--master", "local[1]")
                .exitedWith(0);
        assertThat(fitIn(resumed)).isEqualTo(fit);
    }

    @Test
    void keepsItsCasesWithMoreRunsOnAnotherClusterAndWithoutItsResult() throws IOException {
        Path out = folder.resolve("out");
        Invocation.of("sweep", study("runs = 20, ranges { " + RANGES + " }"), "-o", out, "--master", "local[4]")
                .exitedWith(0);
        assertThat(fitIn(out).get("status").asText()).isEqualTo("out-of-runs");
        List<String> first = Files.readAllLines(out.resolve("cases.csv"));
        Files.delete(out.resolve("fit.json"));

        Invocation.of(
                        "sweep",
                        study("runs = 60, ranges { " + RANGES + " }"),
                        "-o",
                        out,
                        "--resume",
                        "--master",
                        "local[1]")
                .exitedWith(0);

        assertThat(fitIn(out).get("status").asText()).isEqualTo("converged");
        assertThat(Files.readAllLines(out.resolve("cases.csv"))).containsAll(first);
    }

    @Test
    void passesOverRefusedValuesAndSaysWhatTheDataLeaveOpen() throws IOException {
        Path study = study("runs = 60, ranges { material.young = [-2, 10], material.density = [1, 2] }");

        String err = Invocation.of("sweep", study, "--set", "material.toughness=0.7", "-o", folder.resolve("out"))
                .exitedWith(0)
                .err();

        assertThat(err).contains("the fit will pass over some values", "the data do not determine material.density");
        assertThat(fitIn(folder.resolve("out")).at("/best/material.young").asDouble())
                .isCloseTo(4, withinPercentage(0.5));
    }

    @Test
    void failsIfNoCaseGivesACurve() throws IOException {
        Invocation failed = Invocation.of(
                "sweep",
                study("ranges { " + RANGES + " }"),
                "--set",
                "solver.max-staggered=1",
                "-o",
                folder.resolve("out"));

        assertThat(failed.exitedWith(3).err()).contains("none of the fit's first 12 cases gave a curve");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y = reaction_rigth_x | did you mean reaction_right_x
            data = "none.csv" | none.csv
            columns = [1, 3] | by number from 1 to 2
            columns = [strain, load] | load
            scale = [1, 0] | two factors other than 0
            runs = 5 | a whole number from 20
            ranges.material.young = [1, 5, whole] | since a fit changes its values smoothly
            ranges.material.young = [-5, -1] | a number above 0
            ranges.material.yuong = [1, 5] | did you mean material.young
            """)
    void refusesABadFitBeforeItStarts(String change, String reason) throws IOException {
        Path study = study("ranges { " + RANGES + " }");
        Files.writeString(study, "fit { " + change + " }\n", StandardOpenOption.APPEND);

        assertThat(Invocation.of("sweep", study, "-o", folder.resolve("out"))
                        .exitedWith(2)
                        .err())
                .contains(reason);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theFirstFormatOfTheResultStillOpens() throws IOException {
        FitFile stored = FitFile.read(
                        new HadoopFolder(ResultFiles.RESOURCES.resolve("fit-v1").toString(), new Configuration(false)))
                .orElseThrow();

        assertThat(stored.best()).containsEntry("material.strength", 2.90052);
        assertThat(stored.intervals().get("material.strength").determined()).isFalse();
        assertThat(stored.curves().best()).hasSize(17);
        assertThat(Manifest.parse("study.json", Files.readAllBytes(ResultFiles.RESOURCES.resolve("fit-v1/study.json")))
                        .search())
                .isEqualTo(new SearchSize(2, 6, 1));
    }

    private Path study(String keys) throws IOException {
        return Files.writeString(
                folder.resolve("study.conf"),
                "case = bar.conf\nfit { data = test.csv, x = time, y = reaction_right_x, " + keys + " }\n");
    }

    private static JsonNode fitIn(Path results) throws IOException {
        return new ObjectMapper().readTree(results.resolve("fit.json").toFile());
    }
}
