package org.fissura.jobs.study.sweep;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fissura.core.control.Timers;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.output.results.FitFile;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.output.results.Status;
import org.fissura.jobs.output.results.Verdict;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.study.definition.SearchSize;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.Variant;
import org.fissura.jobs.study.fit.FitProgress;
import org.fissura.jobs.study.sql.ResultTables;
import org.fissura.spark.storage.HadoopFolder;

/** Runs a fit as a study that grows by batches. A case that fails does not fail the fit, which goes round it. */
final class FitSweep {
    private final Study study;
    private final Request request;
    private final HadoopFolder folder;
    private final StudyReporter reporter;
    private final Batches batches;

    FitSweep(Study study, Request request, StudyReporter reporter, Batches batches) {
        this.study = study;
        this.request = request;
        this.folder = request.folder();
        this.reporter = reporter;
        this.batches = batches;
    }

    Verdict run(Study.Fit fit, Sweep.Tabulation tabulation, Timers timers) throws IOException {
        // This refuses a folder with other results, before Spark starts.
        Plan plan = new Plan(study, request);
        Optional<FitFile> stored = request.mode() == Request.Mode.RESUME ? FitFile.read(folder) : Optional.empty();
        Optional<SearchSize> begun = plan.storedSearch();
        SearchSize size = begun.isPresent()
                ? begun.get()
                : SearchSize.of(fit.design().keys().size(), fit.design().runs(), batches.width());
        FitProgress progress = new FitProgress(fit, size);
        reporter.note(
                study.name() + ": a fit of " + Numbers.count(fit.design().keys().size(), "key") + " to "
                        + fit.design().data().size() + " points, in at most " + progress.mostRuns() + " runs");
        Set<String> settled = Set.of();
        Optional<FitFile> soFar = Optional.empty();
        while (progress.chooseBatch()) {
            plan = new Plan(study.with(fit.with(size), progress.variants()), request, settled);
            boolean runs = !plan.toRun().isEmpty();
            if (runs && soFar.isPresent()) {
                soFar.get().write(folder);
            }
            if (runs
                    && batches.run(plan, new OutOf(progress.mostRuns(), reporter))
                            .isEmpty()) {
                return request.stopped();
            }
            settled = progress.variants().stream().map(Variant::id).collect(Collectors.toSet());
            progress.readBatch(folder);
            soFar = progress.file();
            if (runs && soFar.isPresent()) {
                reporter.note("after " + settled.size() + " runs "
                        + progress.describeBest().orElseThrow());
            }
        }

        plan = new Plan(plan.study(), request, settled);
        Optional<FitFile> result = progress.file();
        if (plan.isFulfilled() && result.equals(stored)) {
            return plan.nothingToDo(reporter);
        }
        plan.prepareFolder(reporter);
        folder.delete(FitFile.NAME);
        if (result.isPresent()) {
            result.get().write(folder);
        }
        batches.conclude(plan.study(), tabulation);
        if (result.isEmpty()) {
            return new Verdict(
                    Status.FAILED,
                    "none of the fit's first " + settled.size() + " cases gave a curve of "
                            + fit.design().y() + " against " + fit.design().x() + "; " + folder + "/" + ResultTables.CSV
                            + " has their messages");
        }
        result.get().warnings().forEach(reporter::warn);
        Results.markSuccess(folder);
        return new Verdict(
                Status.FINISHED,
                progress.describeBest().orElseThrow() + "; "
                        + Verdict.finished(timers, folder).message());
    }

    /** Shows the progress against the most runs that the fit may take, and not against one batch. */
    private record OutOf(int mostRuns, StudyReporter user) implements StudyReporter {
        @Override
        public void progress(Counts counts) {
            double done = (double) (counts.finished() + counts.failed()) / (mostRuns + 1);
            user.progress(new Counts(mostRuns, counts.finished(), counts.running(), counts.failed(), done));
        }

        @Override
        public void ended(Variant variant, Verdict verdict) {
            user.ended(variant, verdict);
        }

        @Override
        public void note(String line) {
            user.note(line);
        }

        @Override
        public void warn(String message) {
            user.warn(message);
        }
    }
}
