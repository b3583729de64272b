package org.fissura.jobs.study.sweep;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fissura.jobs.output.report.Reports;
import org.fissura.jobs.run.ClusterBackend;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.Variant;
import org.fissura.spark.Cluster;
import org.fissura.spark.ClusterSource;
import org.fissura.spark.SparkSettings;
import org.jspecify.annotations.Nullable;

/** Runs the cases of one or more plans on a cluster, which it opens when it first needs it. */
final class Batches implements AutoCloseable {
    private final ClusterSource source;
    private final Request request;
    private final StudyReporter reporter;
    private @Nullable Cluster cluster;

    Batches(ClusterSource source, Request request, StudyReporter reporter) {
        this.source = source;
        this.request = request;
        this.reporter = reporter;
    }

    Cluster cluster() throws IOException {
        if (cluster == null) {
            cluster = (partitions() > 1 ? source.withFixedExecutors() : source).open();
            int cores = SparkSettings.coresPerTask(cluster.settings());
            if (cores > 1 && partitions() == 1) {
                reporter.note("each case uses one of the " + cores + " cores of its task; with --partitions " + cores
                        + " it uses them all");
            }
        }
        return cluster;
    }

    /** How many cases can run at once. */
    int width() throws IOException {
        cluster().awaitExecutors(request.stop()::isRequested, reporter::note, reporter::warn);
        return Math.max(
                1,
                partitions() > 1
                        ? ClusterBackend.packed(cluster(), partitions()).concurrentRuns()
                        : cluster().slots());
    }

    /** Returns the tally once every case has ended, or nothing if a stop is requested first. */
    Optional<Tally> run(Plan plan, StudyReporter progress) throws IOException {
        // Old results are deleted only once new ones are known to be writable.
        plan.checkWritable(cluster());
        if (!plan.prepareFolder(reporter)) {
            return Optional.empty();
        }
        List<Variant> toRun = plan.toRun();
        Tally tally = new Tally(plan.study(), toRun, progress);
        if (partitions() > 1) {
            cluster().awaitExecutors(request.stop()::isRequested, reporter::note, reporter::warn);
            new DistributedCases(ClusterBackend.packed(cluster(), partitions()), request, tally).run(toRun);
        } else {
            TaskCases.run(cluster(), request, toRun, tally, reporter);
        }
        if (!tally.isComplete()) {
            Reports.writeOrWarn(request.folder(), reporter::warn);
            return Optional.empty();
        }
        return Optional.of(tally);
    }

    /** Writes the tables and the report, and tells of the flagged checks. */
    void conclude(Study study, Sweep.Tabulation tabulation) throws IOException {
        request.folder().verifyLock();
        tabulation.write(cluster());
        Reports.writeOrWarn(request.folder(), reporter::warn);
        FlaggedCases.report(study, request.folder(), reporter);
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }

    private int partitions() {
        return Objects.requireNonNullElse(request.partitions(), 1);
    }
}
