package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way of a flag to the summary, the console, the report and a study's table. */
class FlaggedChecksTest {
    /** A bar that breaks in cells larger than the length, if it is pulled far enough. */
    private static final String BAR = """
            parameters.pull = 0.03
            mesh.rectangle { size = [1, 1], cells = [2, 2] }
            material { young = 1000, poisson = 0, toughness = 0.01, length = 0.25 }
            model.analysis = quasi-static
            boundaries = [{ on = right, displacement = ["pull * t", 0] }, { on = left, displacement = [0, 0] }]
            time { end = 1, step = 0.0125 }
            refinement { enabled = false, displacement-tolerance = off }
            output.frames = 0
            """;

    @TempDir
    Path folder;

    private Path bar;
    private Path out;

    @BeforeEach
    void writeTheCase() throws IOException {
        bar = Files.writeString(folder.resolve("bar.conf"), BAR);
        out = folder.resolve("out");
    }

    @Test
    void aRunEndsWithItsFlagsAndKeepsItsExitCode() throws IOException {
        String log = Invocation.of("run", bar, "-o", out, "--master", "local[1]", "--log-format", "json")
                .exitedWith(0)
                .err();

        List<JsonNode> checks =
                ResultFiles.summary(out).get("checks").valueStream().toList();
        assertThat(checks)
                .filteredOn(check -> check.get("status").asText().equals("flagged"))
                .singleElement()
                .satisfies(check -> {
                    assertThat(check.get("name").asText()).isEqualTo("Mesh at the crack");
                    assertThat(check.get("message").asText()).contains("Set refinement.enabled = true");
                });
        assertThat(log.lines().filter(line -> line.contains("\"event\":\"flagged\"")))
                .singleElement()
                .satisfies(line -> assertThat(
                                new ObjectMapper().readTree(line).get("name").asText())
                        .isEqualTo("Mesh at the crack"));
        assertThat(Files.readString(out.resolve("report.html")))
                .contains(checks.stream()
                        .map(check -> "\"name\":" + check.get("name"))
                        .toList());
    }

    @Test
    void aRunThatFailsHasTheSolversChecksToo() throws IOException {
        String force = "boundaries=[{on=right,traction=[\"4*t\",0]},{on=left,displacement=[0,0]}]";
        String log = Invocation.of(
                        "run", bar, "-o", out, "--master", "local[1]", "--set", force, "--set", "time.step=0.25")
                .exitedWith(3)
                .err();

        assertThat(log).contains("flagged: Peak force. ", "the body broke under its loads");
        assertThat(ResultFiles.summary(out).get("checks"))
                .map(check ->
                        check.get("name").asText() + " " + check.get("status").asText())
                .contains("Peak force flagged", "Convergence unknown", "Loaded faces passed");
        assertThat(Files.readString(out.resolve("report.html"))).contains("\"name\":\"Peak force\"");
    }

    @Test
    void aStudyCountsTheFlagsOfEachCase() throws IOException {
        Path study = StudyFiles.write(folder, bar, "grid { parameters.pull = [0.001, 0.03] }");

        assertThat(Invocation.of("sweep", study, "-o", out, "--master", "local[1]")
                        .exitedWith(0)
                        .err())
                .contains("flagged: Mesh at the crack, in 1 of 2 cases", "a check is flagged in 1 of 2 cases");
        assertThat(Files.readAllLines(out.resolve("cases.csv")))
                .zipSatisfy(
                        List.of(
                                ",flagged_checks,coarsening_loss,peak_force,fragments",
                                ",0,0.0,[0-9.]+,1",
                                ",1,0.0,[0-9.]+,[0-9]+"),
                        (line, end) -> assertThat(line).matches(".*" + end));
    }
}
