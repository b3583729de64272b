package org.fissura.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Heat, pressure and fatigue through the command line: checkpoints, frames, probes and the report. */
class EffectsRunTest {
    @Test
    void aWarmPressurizedAndFatiguedBodyComesThroughItsCheckpoints(@TempDir Path whole, @TempDir Path resumed)
            throws IOException {
        List<Object> command = List.of(
                "run",
                ResultFiles.RESOURCES.resolve("mechanics/conduction.conf"),
                List.of(
                        "--set",
                        "material={expansion=-0.01,length=0.06}",
                        "--set",
                        "cracks=[{from=[0.3,0.1],to=[0.5,0.1]}]"),
                List.of("--set", "model.crack-pressure=0.1*t", "--set", "fatigue.threshold=1e-3"),
                List.of("--set", "time.step=0.02", "--set", "output={frames=2,probes=[{name=p,at=[0.1,0.2]}]}"),
                List.of("--partitions", 2, "--resume", "-o"));
        Invocation.of(command, whole).exitedWith(0);

        for (int stop = 0; stop < 3; stop++) {
            Invocation.of(command, resumed, "--time-limit", "1ms").exitedWith(5);
        }
        Invocation.of(command, resumed).exitedWith(0);

        ResultFiles.assertSameResults(resumed, whole);
        assertThat(ResultFiles.last(ResultFiles.history(whole, "probe_p_temperature")))
                .isCloseTo(0.823, within(0.01));
        assertThat(ResultFiles.last(ResultFiles.history(whole, "probe_p_fatigue")))
                .isPositive();
        assertThat(ResultFiles.last(ResultFiles.history(whole, "crack_volume"))).isPositive();
        assertThat(Files.readString(whole.resolve("fields/00001.pvtu"))).contains("\"temperature\"", "\"fatigue\"");
        assertThat(Files.readString(whole.resolve("report.html")))
                .contains("Crack length", "Temperature at p", "Crack volume");
    }

    @Test
    void aFinishedRunGoesOnForMoreCycles(@TempDir Path folder) throws IOException {
        List<Object> command = List.of(
                "run",
                ResultFiles.RESOURCES.resolve("mechanics/fatigue-bar.conf"),
                List.of(
                        "--set",
                        "boundaries.0.displacement.x=0.004",
                        "--set",
                        "time=null",
                        "--partitions",
                        1,
                        "--resume",
                        "-o",
                        folder));
        Invocation.of(command, "--set", "fatigue.cycles=500").exitedWith(0);

        assertThat(Invocation.of(command, "--set", "fatigue.cycles=900")
                        .exitedWith(0)
                        .err())
                .contains("from the checkpoint");

        assertThat(ResultFiles.history(folder, "time")).contains(500).endsWith(900);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Cycles t");
    }
}
