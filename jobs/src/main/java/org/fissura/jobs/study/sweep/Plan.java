package org.fissura.jobs.study.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.report.Reports;
import org.fissura.jobs.output.results.FitFile;
import org.fissura.jobs.output.results.ReportFile;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.output.results.Status;
import org.fissura.jobs.output.results.Verdict;
import org.fissura.jobs.output.results.VerifyFile;
import org.fissura.jobs.run.Request;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.SearchSize;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.Variant;
import org.fissura.jobs.study.sql.ResultTables;
import org.fissura.spark.Cluster;
import org.fissura.spark.storage.FolderLock;
import org.fissura.spark.storage.HadoopFolder;
import org.fissura.spark.storage.SharedFolderProbe;
import org.jspecify.annotations.Nullable;

/** What a sweep has to do in its folder. It is worked out before Spark starts, and before anything is changed. */
final class Plan {
    private static final List<String> TABLES =
            List.of(ResultTables.CSV, ResultTables.TABLES + "/cases", ResultTables.TABLES + "/history");

    private final Study study;
    private final Request request;
    private final Set<String> settled;
    private final HadoopFolder folder;
    private final Map<Variant, ResumeState> resumeStates = new ConcurrentHashMap<>();
    private final @Nullable Manifest stored;

    private interface Visit {
        void to(Variant variant, HadoopFolder caseFolder) throws IOException;
    }

    /** Refuses a request that does not go with what the folder holds. */
    Plan(Study study, Request request) throws IOException {
        this(study, request, Set.of());
    }

    /**
     * For a later batch of a fit. The cases with the {@code settled} ids have ended in this sweep, and are left alone.
     */
    Plan(Study study, Request request, Set<String> settled) throws IOException {
        this.settled = settled;
        this.study = study;
        this.request = request;
        this.folder = request.folder();
        boolean holdsStudy = folder.exists(Manifest.NAME);
        boolean overwrite = request.mode() == Request.Mode.OVERWRITE;
        refuseOthersFiles(holdsStudy);
        boolean refusing = request.mode() == Request.Mode.REFUSE && settled.isEmpty();
        if (holdsStudy && refusing) {
            throw request.refusal();
        }
        this.stored = holdsStudy && !overwrite ? Manifest.read(folder) : null;
        visitAll((variant, caseFolder) ->
                resumeStates.put(variant, ResumeState.of(variant::spec, caseFolder, overwrite)));
        if (refusing && count(ResumeState.Kind.NEW) < resumeStates.size()) {
            throw request.refusal();
        }
    }

    Study study() {
        return study;
    }

    /** The size with which a fit of the same keys began in this folder. */
    Optional<SearchSize> storedSearch() {
        return Optional.ofNullable(stored)
                .filter(found -> found.keys().equals(study.keys()))
                .map(Manifest::search);
    }

    Verdict nothingToDo(StudyReporter reporter) throws IOException {
        Reports.writeIfMissing(folder, reporter::warn);
        return new Verdict(Status.FINISHED, "nothing to do: the study in " + folder + " has finished");
    }

    /** The costliest come first, so that no long case starts when the others are done. */
    List<Variant> toRun() {
        return study.variants().stream()
                .filter(variant -> kindOf(variant) != ResumeState.Kind.FINISHED)
                .sorted(Comparator.comparingDouble(Variant::cost).reversed())
                .toList();
    }

    /** Whether the folder already is all that it should be. */
    boolean isFulfilled() throws IOException {
        return toRun().isEmpty()
                && study.manifest().listsSameCasesAs(stored)
                && folder.exists(Results.SUCCESS)
                && tablesPresent().equals(TABLES);
    }

    void announce(StudyReporter reporter) {
        reporter.note(String.format(
                Locale.ROOT,
                "%s: %d cases; %d finished, %d to go on with, %d to run again, %d new",
                study.name(),
                resumeStates.size(),
                count(ResumeState.Kind.FINISHED),
                count(ResumeState.Kind.UNFINISHED),
                count(ResumeState.Kind.OUTDATED),
                count(ResumeState.Kind.NEW)));
        Set<String> changed = new TreeSet<>();
        resumeStates.values().stream()
                .filter(resumeState -> resumeState.kind() == ResumeState.Kind.OUTDATED)
                .forEach(resumeState -> changed.addAll(resumeState.changedKeys()));
        if (!changed.isEmpty()) {
            reporter.note("cases run again for new values of " + String.join(", ", changed));
        }
        if (stored != null) {
            Set<String> dropped =
                    stored.cases().stream().map(Manifest.Member::id).collect(Collectors.toCollection(HashSet::new));
            study.variants().forEach(variant -> dropped.remove(variant.id()));
            if (!dropped.isEmpty()) {
                reporter.note("cases that leave the tables, and keep their folders: " + dropped.size());
            }
        }
    }

    /** Fails if any folder that the sweep will change cannot be written. It changes no result. */
    void checkWritable(Cluster cluster) throws IOException {
        SharedFolderProbe.check(cluster, folder);
        for (String name : List.of(Manifest.CASES, ResultTables.TABLES)) {
            if (folder.exists(name)) {
                folder.child(name).checkWritable();
            }
        }
        visitAll((variant, caseFolder) -> {
            if (kindOf(variant) != ResumeState.Kind.FINISHED && folder.exists(Manifest.folderOf(variant.id()))) {
                caseFolder.checkWritable();
            }
        });
    }

    /**
     * Removes the results that no longer hold. The tables stay until new ones replace them, since they may be the only
     * copy of the earlier results. Whenever this breaks off, the next sweep comes to the same plan.
     *
     * @return false if a stop was requested while it waited for a folder
     */
    boolean prepareFolder(StudyReporter reporter) throws IOException {
        request.stop().resultsAboutToChange();
        folder.delete(Results.SUCCESS);
        ReportFile.delete(folder);
        // Only a later batch of a fit keeps the result so far.
        if (settled.isEmpty() && FitFile.read(folder).isPresent()) {
            folder.delete(FitFile.NAME);
        }
        folder.replace(Manifest.NAME, study.manifest().json());
        AtomicBoolean prepared = new AtomicBoolean(true);
        visitAll((variant, caseFolder) -> {
            ResumeState.Kind kind = kindOf(variant);
            if (kind == ResumeState.Kind.FINISHED) {
                // A kill may have come just after the summary.
                Results.markSuccess(caseFolder);
            } else if (folder.exists(Manifest.folderOf(variant.id()))) {
                // Even a folder without results may have a task of an earlier sweep at work, on other inputs.
                try (FolderLock lock = lock(caseFolder, reporter).orElse(null)) {
                    if (lock == null) {
                        prepared.set(false);
                    } else if (kind == ResumeState.Kind.UNFINISHED) {
                        Results.reopen(caseFolder);
                    } else {
                        Results.clear(caseFolder);
                    }
                }
            }
        });
        return prepared.get();
    }

    private Optional<FolderLock> lock(HadoopFolder caseFolder, StudyReporter reporter) throws IOException {
        Optional<FolderLock> lock = caseFolder.lock();
        if (lock.isPresent()) {
            return lock;
        }
        reporter.note("waiting for another process to leave " + caseFolder);
        return Attempt.awaitLock(caseFolder, request.stop());
    }

    /** The manifest is the first thing that a sweep writes, so tables without it are someone else's. */
    private void refuseOthersFiles(boolean holdsStudy) throws IOException {
        VerifyFile.refuse(folder);
        if (Results.existIn(folder)) {
            throw new BadInputException(folder + " holds the results of a single run; choose another -o DIR");
        }
        List<String> inTheWay = holdsStudy ? List.of() : tablesPresent();
        if (holdsStudy && !new String(folder.read(Manifest.NAME), UTF_8).contains("\"format_version\"")) {
            inTheWay = List.of(Manifest.NAME);
        }
        if (study.fit() != null && !holdsStudy && folder.exists(FitFile.NAME)) {
            inTheWay = List.of(FitFile.NAME);
        }
        if (!inTheWay.isEmpty()) {
            throw new BadInputException(folder + " holds a " + inTheWay.get(0)
                    + " that no study wrote, and a study would replace it; rename it, or choose another -o DIR");
        }
    }

    private List<String> tablesPresent() throws IOException {
        List<String> present = new ArrayList<>();
        for (String table : TABLES) {
            if (folder.exists(table)) {
                present.add(table);
            }
        }
        return present;
    }

    /** Several at a time, since a remote store takes long over each small file. */
    private void visitAll(Visit visit) {
        study.variants().parallelStream()
                .filter(variant -> !settled.contains(variant.id()))
                .forEach(variant -> {
                    try {
                        visit.to(variant, folder.child(Manifest.folderOf(variant.id())));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private ResumeState.Kind kindOf(Variant variant) {
        return settled.contains(variant.id())
                ? ResumeState.Kind.FINISHED
                : Objects.requireNonNull(resumeStates.get(variant)).kind();
    }

    private long count(ResumeState.Kind kind) {
        return resumeStates.values().stream()
                .filter(resumeState -> resumeState.kind() == kind)
                .count();
    }
}
