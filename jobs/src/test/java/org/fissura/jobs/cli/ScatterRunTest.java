package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.model.Formula;
import org.fissura.jobs.input.formula.RandomField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random fields, a study over seeds, and fragments, through the command line. */
class ScatterRunTest {
    private static final Path BAR = Path.of("../conf/random-bar.conf").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void aRandomBarBreaksAtItsWeakestSpotFromAnyMeshAndPartitioning() throws IOException {
        Formula strength = RandomField.of(RandomField.Distribution.WEIBULL, new Formula.Constant(3), 0.12, 10, 4, 2);
        double weakest = IntStream.range(0, 2000)
                .mapToObj(k -> 0.1 * k)
                .min(Comparator.comparingDouble(x -> strength.at(x, 0.5, 0, 0)))
                .orElseThrow();
        for (List<String> options : List.of(
                List.of("--partitions", "1"),
                List.of(
                        "--partitions",
                        "3",
                        "--set",
                        "mesh.rectangle.cells=[2,1]",
                        "--set",
                        "refinement={enabled=true,min-size=1.5}"))) {
            Invocation.of("run", BAR, "--set", "material.strength.seed=4", options, "--overwrite", "-o", folder)
                    .exitedWith(0);

            assertThat(ResultFiles.summary(folder).get("peak_force").asDouble())
                    .isCloseTo(strength.at(weakest, 0.5, 0, 0), withinPercentage(3));
            assertThat(ResultFiles.last(ResultFiles.history(folder, "tip_x"))).isCloseTo(weakest, within(3.0));
        }
    }

    @Test
    void aStudyOverSeedsHasAFitAndAMapForEachLength() throws IOException {
        Path study = Files.writeString(
                folder.resolve("seeds.conf"),
                "case = \"" + BAR
                        + "\"\ngrid { parameters.length = [110, 220], material.strength.seed = { from = 1, to ="
                        + " 5 } }\nset.time { intervals = [{ until = 3, step = 0.2 }], end = 23, step = 5 }");

        Invocation.of("sweep", study, "-o", folder.resolve("out")).exitedWith(0);

        JsonNode data = reportData();
        int peak = data.get("outcomes").findValuesAsText("label").indexOf("Peak force");
        assertThat(data.get("groups").findValuesAsText("label"))
                .containsExactly("parameters.length = 110", "parameters.length = 220");
        for (JsonNode group : data.get("groups")) {
            assertThat(group.at("/fits/" + peak + "/scale/value").asDouble()).isBetween(2.0, 3.0);
            assertThat(group.at("/map/cases").asInt()).isEqualTo(5);
            assertThat(group.at("/map/scale/high").asDouble()).isBetween(0.2, 0.6);
        }
    }

    @Test
    void barsThatHaveNotBrokenAreNotFailures() throws IOException {
        sweep("grid { material.strength.seed = { from = 1, to = 5 } }\nset.time { intervals = null,"
                        + " end = 1, step = 1 }")
                .exitedWith(0);

        JsonNode data = reportData();
        int peak = data.get("outcomes").findValuesAsText("label").indexOf("Peak force");
        assertThat(data.at("/outcomes/" + peak + "/unreached")).hasSize(5);
        assertThat(data.at("/groups/0/fits/" + peak).isNull()).isTrue();
    }

    @Test
    void aGridIsNoSampleAndItsNamedChoicesAreRanked() throws IOException {
        sweep("grid { model.plane = [stress, strain], material.poisson = [0.4], material.young ="
                        + " [30000, 30001, 30002, 30003, 30004] }"
                        + "\nset.time { intervals = null, end = 0.1, step = 0.1 }")
                .exitedWith(0);

        JsonNode data = reportData();
        int peak = data.get("outcomes").findValuesAsText("label").indexOf("Peak force");
        assertThat(data.get("groups")).isEmpty();
        assertThat(data.at("/influences/" + peak + "/ranked").findValuesAsText("key"))
                .containsExactly("model.plane", "material.young");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from = 1, to = 10.5", "from = 1, to = 0", "from = 1, to = 9, step = 2", "from = 1"})
    void aBadRangeIsExplained(String range) throws IOException {
        assertThat(sweep("grid.material.strength.seed { " + range + " }")
                        .exitedWith(2)
                        .err())
                .contains("a range must be { from = A, to = B }");
    }

    @Test
    void aRandomStrengthThatTheModelIgnoresGivesAWarning() {
        assertThat(Invocation.of("check", BAR, "--set", "model.crack=at2")
                        .exitedWith(0)
                        .err())
                .contains("material.strength has no effect");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void thePiecesOfACutPlateAreFoundAcrossPartitions(int partitions) throws IOException {
        Path plate = Files.writeString(folder.resolve("plate.conf"), """
                mesh.rectangle { size = [3, 1], cells = [12, 4] }
                material { young = 1, poisson = 0, density = 5, toughness = 1e6, length = 0.02 }
                model.thickness = 2
                cracks = [
                  { from = [0.51, 0], to = [0.51, 1] }
                  { from = [1.51, 0], to = [1.51, 1] }
                  { from = [2.2, 0], to = [2.2, 0.9] }
                ]
                initial.velocity = ["(x > 0.51) + (x > 1.51)", 0]
                time { end = 1e-4, step = 1e-4 }
                refinement.displacement-tolerance = off
                """);
        Path out = folder.resolve("out");

        Invocation.of("run", plate, "--partitions", partitions, "-o", out).exitedWith(0);

        List<double[]> rows = Files.readAllLines(out.resolve("fragments.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(ResultFiles.summary(out).get("fragments").asInt()).isEqualTo(3);
        assertThat(rows.get(0)).containsExactly(new double[] {1, 2.96, 14.8, 2.255, 0.5, 2, 0}, within(0.07));
        assertThat(rows.get(1)).containsExactly(new double[] {2, 1.99, 9.95, 1.01, 0.5, 1, 0}, within(0.07));
        assertThat(rows.get(2)).containsExactly(new double[] {3, 1.01, 5.05, 0.255, 0.5, 0, 0}, within(0.07));
    }

    private Invocation sweep(String design) throws IOException {
        Path study = Files.writeString(folder.resolve("study.conf"), "case = \"" + BAR + "\"\n" + design);
        return Invocation.of("sweep", study, "-o", folder.resolve("out"));
    }

    private JsonNode reportData() throws IOException {
        Matcher embedded = Pattern.compile("(?s)id=\"data\"[^>]*>(.*?)</script>")
                .matcher(Files.readString(folder.resolve("out/report.html")));
        assertThat(embedded.find()).isTrue();
        return new ObjectMapper().readTree(embedded.group(1));
    }
}
