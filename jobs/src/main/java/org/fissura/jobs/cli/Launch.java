package org.fissura.jobs.cli;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.fissura.jobs.output.results.Status;
import org.fissura.jobs.output.results.Verdict;
import org.fissura.jobs.run.Request;
import org.fissura.spark.Cluster;
import org.fissura.spark.ClusterSource;
import org.fissura.spark.FixedExecutors;
import org.jspecify.annotations.Nullable;

/** Starts Spark for a command, with Spark's log sent to a file, unless a cluster is {@code borrowed}. */
record Launch(
        Request request,
        SparkConf settings,
        Log log,
        @Nullable ClusterSource borrowed) implements ClusterSource {
    @Override
    public Cluster open() throws IOException {
        if (borrowed != null) {
            return borrowed.open();
        }
        SparkLog.keepIn(request.folder(), log);
        return Cluster.start(settings);
    }

    @Override
    public ClusterSource withFixedExecutors() {
        if (borrowed != null) {
            return borrowed.withFixedExecutors();
        }
        return new Launch(request, FixedExecutors.request(settings, request.partitions(), log::note), log, null);
    }

    /** Tells the user the verdict, and returns the exit code. */
    int conclude(Verdict verdict) {
        log.endProgress();
        if (verdict.status() == Status.FAILED) {
            log.error(verdict.message());
            return ExitCode.SOLVER_GAVE_UP;
        }
        log.conclude(verdict.message());
        return verdict.status() == Status.STOPPED ? ExitCode.STOPPED : ExitCode.FINISHED;
    }
}
