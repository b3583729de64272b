package org.fissura.jobs.study.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.fissura.core.control.Timers;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.output.results.Status;
import org.fissura.jobs.output.results.Verdict;
import org.fissura.jobs.run.MeshCheck;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.StudyReader;
import org.fissura.jobs.study.sql.ResultTables;
import org.fissura.spark.Cluster;
import org.fissura.spark.ClusterSource;
import org.fissura.spark.storage.FolderLock;
import org.fissura.spark.storage.HadoopFolder;
import org.fissura.spark.storage.StorageTrouble;

/** A study from its plan to its tables: what the command line and the Java API both do to run one. */
public final class Sweep {
    /** Writes the study's tables from its folder. It is a callback, so that nothing here needs Spark SQL. */
    public interface Tabulation {
        void write(Cluster cluster) throws IOException;
    }

    private final Study study;
    private final Request request;
    private final HadoopFolder folder;
    private final StudyReporter reporter;
    private final Timers timers;

    public Sweep(Study study, Request request, StudyReporter reporter, Timers timers) {
        this.study = study;
        this.request = request;
        this.folder = request.folder();
        this.reporter = reporter;
        this.timers = timers;
    }

    /** Reads a study and checks every case, also on its mesh where that is small. */
    public static Study read(InputFiles files, String location, List<String> overrides) {
        return StudyReader.read(files, location, overrides, MeshCheck::ifSmall);
    }

    /** A failed case does not stop the other cases, but makes the verdict a failure. */
    public Verdict run(ClusterSource source, Tabulation tabulation) {
        try (FolderLock lock = request.lock();
                Batches batches = new Batches(source, request, reporter)) {
            Study.Fit fit = study.fit();
            return fit == null
                    ? runAll(batches, tabulation)
                    : new FitSweep(study, request, reporter, batches).run(fit, tabulation, timers);
        } catch (IOException | UncheckedIOException e) {
            throw StorageTrouble.failure(folder, e);
        }
    }

    private Verdict runAll(Batches batches, Tabulation tabulation) throws IOException {
        Plan plan = new Plan(study, request);
        if (plan.isFulfilled()) {
            return plan.nothingToDo(reporter);
        }
        plan.announce(reporter);
        Optional<Tally> tally = batches.run(plan, reporter);
        if (tally.isEmpty()) {
            return request.stopped();
        }
        batches.conclude(study, tabulation);
        if (tally.get().failed() > 0) {
            return new Verdict(
                    Status.FAILED,
                    tally.get().failed() + " of " + study.variants().size() + " cases failed; " + folder + "/"
                            + ResultTables.CSV + " has their messages, and --resume tries them again");
        }
        Results.markSuccess(folder);
        return Verdict.finished(timers, folder);
    }
}
