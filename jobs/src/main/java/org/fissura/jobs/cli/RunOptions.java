package org.fissura.jobs.cli;

import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.fissura.core.control.Timers;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.Durations;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.run.StopRequest;
import org.fissura.spark.ClusterSource;
import org.fissura.spark.storage.HadoopFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The options that {@code run}, {@code sweep} and {@code verify} share. */
final class RunOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where results go: a path or a Hadoop URI. Default: results/<file's name>.")
    private @Nullable String output;

    @Option(names = "--resume", description = "Goes on with what DIR holds, or starts if it is empty.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replaces the results that DIR holds.")
    private boolean overwrite;

    @Option(
            names = "--time-limit",
            paramLabel = "DURATION",
            description = "Stops with a checkpoint after this long, such as 50m.")
    private @Nullable String timeLimit;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Subdomains of a case. Default: one for each core, but one in a study or a short local run.")
    private @Nullable Integer partitions;

    @Option(names = Log.OPTION, paramLabel = "text|json", description = "json: one object a line on standard error.")
    @SuppressWarnings("UnusedVariable") // Log has read it before parsing, which checks it.
    private Log.Format logFormat = Log.Format.TEXT;

    @Mixin
    private SparkOptions sparkOptions = new SparkOptions();

    @ParentCommand
    private @Nullable FissuraCommand parent;

    Configuration hadoop() {
        return embedding().map(EmbeddedCommand::hadoop).orElseGet(sparkOptions::hadoop);
    }

    /** Comes first, since checking a large study takes a while. The time limit counts from the start of the timers. */
    StopRequest listenForStop(Timers timers, Log log) {
        double limitSeconds = limitSeconds();
        StopSignal stop = new StopSignal(() -> timers.elapsedSeconds() >= limitSeconds);
        if (DriverProcess.isThisJvm()) {
            stop.listen(log);
        }
        return embedding().map(command -> command.orStopped(stop)).orElse(stop);
    }

    /** What was asked for the case or study of this name. */
    Launch launch(String name, StopRequest stop, Log log) {
        HadoopFolder folder = Request.folderAt(output != null ? output : "results/" + name, hadoop());
        Request request = new Request(folder, mode(), partitions, stop);
        ClusterSource borrowed = embedding().map(EmbeddedCommand::cluster).orElse(null);
        if (borrowed != null) {
            return new Launch(request, SparkOptions.checked(borrowed.settings()), log, borrowed);
        }
        SparkConf settings = sparkOptions.spark().setIfMissing("spark.app.name", "fissura " + name);
        if (overwrite && DeployMode.of(settings).mayRestartDriver()) {
            throw new BadInputException(
                    "a cluster may start its driver again with the same arguments, and --overwrite would"
                            + " then delete this run's own work; empty the folder first, and pass --resume");
        }
        return new Launch(request, settings, log, null);
    }

    private Optional<EmbeddedCommand> embedding() {
        return Optional.ofNullable(parent).flatMap(FissuraCommand::embedding);
    }

    private Request.Mode mode() {
        if (resume && overwrite) {
            throw new BadInputException("--resume and --overwrite exclude each other");
        }
        if (resume) {
            return Request.Mode.RESUME;
        }
        return overwrite ? Request.Mode.OVERWRITE : Request.Mode.REFUSE;
    }

    private double limitSeconds() {
        if (timeLimit == null) {
            return Double.POSITIVE_INFINITY;
        }
        return Durations.parse(timeLimit)
                        .orElseThrow(() -> new BadInputException(
                                "--time-limit is " + timeLimit + "; it must be " + Durations.DESCRIPTION))
                        .toMillis()
                / 1e3;
    }
}
