package org.fissura.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.fissura.core.control.Timers;
import org.fissura.jobs.input.file.HadoopInputFiles;
import org.fissura.jobs.run.StopRequest;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.sql.ResultTables;
import org.fissura.jobs.study.sql.Sessions;
import org.fissura.jobs.study.sweep.Sweep;
import org.fissura.spark.Cluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code fissura sweep}. */
@Command(name = "sweep", description = "Runs every case of a study, and tabulates them.", sortOptions = false)
final class SweepCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY", description = "The study file: a path or a Hadoop URI.")
    private String location = "";

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key in every case. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private RunOptions options = new RunOptions();

    @ParentCommand
    private @Nullable FissuraCommand parent;

    @Override
    public Integer call() {
        Timers timers = new Timers();
        Log log = Objects.requireNonNull(parent).log();
        StopRequest stop = options.listenForStop(timers, log);
        Study study = Sweep.read(new HadoopInputFiles(options::hadoop), location, overrides);
        study.warnings().forEach(log::warn);
        Launch launch = options.launch(study.name(), stop, log);
        Sweep sweep = new Sweep(study, launch.request(), new StudyProgress(log), timers);
        return launch.conclude(sweep.run(launch, cluster -> {
            log.endProgress();
            log.note("writing the tables");
            ResultTables.of(sessionOn(cluster), launch.request().folder()).write();
        }));
    }

    private SparkSession sessionOn(Cluster cluster) {
        return Objects.requireNonNull(parent)
                .embedding()
                .map(EmbeddedCommand::session)
                .orElseGet(() -> Sessions.on(cluster.context()));
    }
}
