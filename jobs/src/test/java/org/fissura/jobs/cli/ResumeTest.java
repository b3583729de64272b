package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fissura.jobs.cli.ResultFiles.SMALL_CASE;
import static org.fissura.jobs.cli.ResultFiles.assertLastStepIsDrawn;
import static org.fissura.jobs.cli.ResultFiles.assertSameResults;
import static org.fissura.jobs.cli.ResultFiles.checkpoints;
import static org.fissura.jobs.cli.ResultFiles.copy;
import static org.fissura.jobs.cli.ResultFiles.history;
import static org.fissura.jobs.cli.ResultFiles.last;
import static org.fissura.jobs.cli.ResultFiles.pictures;
import static org.fissura.jobs.cli.ResultFiles.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ResumeTest {
    /** Viscous and cubic, so that every stored field has a part in what follows. */
    private static final List<String> CASE = List.of(
            "run",
            SMALL_CASE.toString(),
            "--set",
            "material.viscosity=1e-5",
            "--set",
            "model.degradation=cubic",
            "--set",
            "checkpoint.every-steps=10");

    private static final List<String> PAPERS_CONTROL =
            List.of("--set", "time.energy-tolerance=off", "--set", "refinement.displacement-tolerance=off");

    @TempDir
    static Path unbroken;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUnbroken() {
        Invocation.of(CASE, "-o", unbroken, "--partitions", 3, "--resume").exitedWith(0);
    }

    @Test
    void theTimeLimitStopsWithACheckpoint() throws IOException {
        assertThat(resume(3, "--time-limit", "1ms").exitedWith(5).err()).contains("stopped by --time-limit");
        assertThat(summary(folder).get("status").asText()).isEqualTo("stopped");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("The run was stopped");
        assertThat(checkpoints(folder)).hasSize(1);
        assertLastStepIsDrawn(folder);

        resume(3).exitedWith(0);

        assertSameResults(folder, unbroken);
    }

    @Test
    void picturesBeyondTheCheckpointGoAndOtherFilesStay() throws IOException {
        copyAsIfKilled();
        Files.delete(checkpoints(folder).get(1).resolve("manifest.txt"));
        Files.writeString(folder.resolve("pictures/specimen.jpg"), "mine");

        resume(3, "--time-limit", "1ms").exitedWith(5);

        assertThat(last(history(folder, "step"))).isLessThan(last(history(unbroken, "step")));
        assertLastStepIsDrawn(folder);
        assertThat(pictures(folder)).contains("000000000.json", "specimen.jpg");
    }

    @Test
    void overwritingDropsThePicturesAndLeavesOtherFiles() throws IOException {
        copy(unbroken, folder);
        Files.writeString(folder.resolve("pictures/specimen.jpg"), "mine");
        Files.writeString(folder.resolve("crack.png"), "mine");

        Invocation run =
                Invocation.of(CASE, "-o", folder, "--overwrite", "--set", "time.end=1e-5", "--set", "output.frames=0");

        assertThat(run.exitedWith(0).err()).contains("crack.png of your own");
        assertThat(pictures(folder)).containsExactly(ResultFiles.lastPicture(folder), "specimen.jpg");
        assertThat(folder.resolve("crack.png")).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource({
        "manifest.txt, cut",
        "manifest.txt, delete",
        "driver.bin, flip",
        "part-0001.bin, cut",
        "part-0002.bin, flip",
        "part-0000.bin, delete"
    })
    void aDamagedCheckpointGivesWayToTheOneBefore(String name, String damage) throws IOException {
        copyAsIfKilled();
        damage(checkpoints(folder).get(1).resolve(name), damage);

        String log = resume(3).exitedWith(0).err();

        assertThat(log).contains("from the checkpoint");
        assertThat(log.contains(name)).as(log).isEqualTo(!(name + damage).equals("manifest.txtdelete"));
        assertSameResults(folder, unbroken);
        assertThat(checkpoints(folder)).hasSize(2);
    }

    @Test
    void withNoWholeCheckpointAnUnfinishedRunStartsOverAndAFinishedOneIsKept() throws IOException {
        copy(unbroken, folder);
        for (Path checkpoint : checkpoints(folder)) {
            damage(checkpoint.resolve("part-0000.bin"), "flip");
        }
        assertThat(resume(3, "--set", "time.end=0.007").exitedWith(2).err()).contains("no whole checkpoint");
        assertSameResults(folder, unbroken);

        Files.delete(folder.resolve("summary.json"));
        assertThat(resume(3).exitedWith(0).err()).contains("is damaged").doesNotContain("from the checkpoint");
        assertSameResults(folder, unbroken);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void anotherPartitionCountChangesTheResultOnlyWithinTolerance(int partitions) throws IOException {
        copyAsIfKilled();
        Files.delete(checkpoints(folder).get(1).resolve("manifest.txt"));

        resume(partitions).exitedWith(0);

        assertThat(summary(folder).get("partitions").asInt()).isEqualTo(partitions);
        assertThat(history(folder, "time")).containsExactly(history(unbroken, "time"), within(1e-6));
        assertThat(last(history(folder, "fracture_energy")))
                .isCloseTo(last(history(unbroken, "fracture_energy")), withinPercentage(0.1));
        try (Stream<Path> pieces = Files.list(folder.resolve("fields/00006"))) {
            assertThat(pieces).hasSize(partitions);
        }
    }

    @Test
    void aFinishedRunGoesOnOnlyToALaterEnd() throws IOException {
        copy(unbroken, folder);
        assertThat(resume(3).exitedWith(0).err()).contains("nothing to do");
        assertThat(resume(3, "--set", "time.end=0.005").exitedWith(0).err()).contains("nothing to do");
        assertThat(folder.resolve("summary.json")).hasSameBinaryContentAs(unbroken.resolve("summary.json"));

        resume(2, "--set", "time.end=0.007").exitedWith(0);

        assertThat(Files.readString(folder.resolve("history.csv")))
                .startsWith(Files.readString(unbroken.resolve("history.csv")));
        assertThat(last(history(folder, "time"))).isEqualTo(0.007);
        // The energy need not rise before the resume. Steps are ten times the viscosity here, so generalized-α
        // overshoots where the cubic breaks at once: φ reaches −0.36, and the next step takes 19% of the fracture
        // energy back. With time.spectral-radius = 0, or steps no longer than the viscosity, it never falls.
        assertThat(Arrays.stream(history(folder, "fracture_energy")).skip(history(unbroken, "time").length - 1L))
                .hasSizeGreaterThan(2)
                .isSorted();
        assertThat(ResultFiles.frameTimes(folder))
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(0.007);
        assertThat(summary(folder).get("onset_time"))
                .isEqualTo(summary(unbroken).get("onset_time"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "material.toughness=0.6 | material.toughness is 0.6, but was 0.5",
                "mesh.rectangle.cells=[32,16] | mesh.rectangle.cells is [32, 16], but was [16, 8]",
                "parameters.load=9e3 | boundaries.1.traction",
                "model.plane=stress | model.plane",
                "time.end=0.001 | time.end is 0.001"
            })
    void anotherProblemIsRefusedByItsKey(String change, String message) throws IOException {
        copyAsIfKilled();

        assertThat(resume(3, "--set", change).exitedWith(2).err()).contains(message);

        assertThat(folder.resolve("history.csv")).hasSameBinaryContentAs(unbroken.resolve("history.csv"));
        assertThat(folder.resolve("case.conf")).hasSameBinaryContentAs(unbroken.resolve("case.conf"));
    }

    /**
     * The files under checkpoint-vN must never be written again: they stand for what users have stored. The numbers
     * are the energies, work and tip that a build of their time came to from them, by the paper's control alone.
     * Builds before version 5 did not coarsen.
     */
    @ParameterizedTest
    @CsvSource({
        "1, 3.2869 0.35708 0.40853 4.0723 0.63045",
        "2, 0.0011890 0.0034877 0.015796 0.018840 0.1",
        "3, 0.099814 0.92862 0.32467 1.3235 0",
        "4, 0.099814 0.92862 0.32467 1.3235 0",
        "5, 0.18698 1.8913 0.6879 2.7932 0.067243"
    })
    void aStoredCheckpointOpensWhole(int version, String atEnd) throws IOException {
        Path stored = ResultFiles.RESOURCES.resolve("checkpoint-v" + version);
        copy(stored, folder);
        Files.delete(folder.resolve("history.csv"));
        Path spec = stored.resolve("case.conf");
        assertThat(Invocation.of(
                                "run",
                                spec,
                                "-o",
                                folder,
                                "--partitions",
                                2,
                                "--resume",
                                "--set",
                                "time.end=0.006",
                                "--set",
                                "refinement.coarsen=" + (version >= 5),
                                PAPERS_CONTROL)
                        .exitedWith(0)
                        .err())
                .contains("from the checkpoint");

        for (String column : ResultFiles.titles(stored.resolve("history.csv"))) {
            assertThat(history(folder, column)).as(column).startsWith(history(stored, column));
        }
        int storedRows = history(stored, "step").length;
        List<List<String>> lacking = List.of(
                List.of("rejected_tries"),
                List.of("rejected_tries", "displacement_top_y"),
                List.of(),
                List.of(),
                List.of());
        for (String added : lacking.get(version - 1)) {
            assertThat(history(folder, added)[storedRows - 1]).as(added).isNaN();
            assertThat(history(folder, added)[storedRows]).as(added).isNotNaN();
        }
        List<String> columns = List.of("kinetic_energy", "elastic_energy", "fracture_energy", "external_work", "tip_x");
        for (int k = 0; k < columns.size(); k++) {
            assertThat(last(history(folder, columns.get(k))))
                    .as(columns.get(k))
                    .isCloseTo(Double.parseDouble(atEnd.split(" ", -1)[k]), withinPercentage(1));
        }
    }

    private Invocation resume(int partitions, String... more) {
        return Invocation.of(CASE, "-o", folder, "--partitions", partitions, "--resume", List.of(more));
    }

    private void copyAsIfKilled() throws IOException {
        copy(unbroken, folder);
        Files.delete(folder.resolve("summary.json"));
    }

    private static void damage(Path file, String how) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, how.equals("cut") ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
        if (how.equals("delete")) {
            Files.delete(file);
        }
    }
}
