package org.fissura.jobs.study.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.Change;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.output.results.Summary;
import org.fissura.jobs.run.FolderCheck;
import org.fissura.spark.checkpoint.Checkpoints;
import org.fissura.spark.storage.HadoopFolder;

/**
 * What a case's folder holds, against what the study now asks of it.
 *
 * @param changedKeys those that the user has changed; all but a later end call for a new start
 */
public record ResumeState(Kind kind, List<String> changedKeys) {
    private static final Set<String> ENDS = Set.of("time.end", "fatigue.cycles");

    public enum Kind {
        /** There are no results. */
        NEW,
        FINISHED,
        /** It was broken off or failed, or its end is now later. */
        UNFINISHED,
        /** The results are of other inputs, or are to be overwritten. */
        OUTDATED
    }

    /** The case is asked for only if the folder holds results to compare it with. */
    public static ResumeState of(Supplier<Case> spec, HadoopFolder folder, boolean overwrite) throws IOException {
        FolderCheck.refuseUsersCase(folder);
        if (!Results.existIn(folder)) {
            return new ResumeState(Kind.NEW, List.of());
        }
        if (overwrite || !folder.exists(Results.CASE)) {
            return new ResumeState(Kind.OUTDATED, List.of());
        }
        // Parameters count through the values that they give, and checkpoints and measured curves change no result.
        String stored = new String(folder.read(Results.CASE), UTF_8);
        List<Change> changes = Change.since(folder + "/" + Results.CASE, stored, spec.get()).stream()
                .filter(change -> !change.key().matches("(parameters|checkpoint|output\\.measured)(\\..*)?"))
                .toList();
        if (changes.stream().allMatch(Change::byDefault)
                && Summary.finishedAt(folder).isPresent()) {
            return new ResumeState(Kind.FINISHED, List.of());
        }
        List<String> changedKeys = changes.stream()
                .filter(change -> !change.byDefault() || change.altersProblem())
                .map(Change::key)
                .toList();
        boolean onlyEndsLater = changedKeys.size() == 1
                && ENDS.containsAll(changedKeys)
                && changes.stream().anyMatch(ResumeState::endsLater);
        return changedKeys.isEmpty() || onlyEndsLater
                ? unfinished(folder, changedKeys)
                : new ResumeState(Kind.OUTDATED, changedKeys);
    }

    /** Whether the folder holds results of just this case, finished or not. */
    public boolean hasSameInputs() {
        return kind == Kind.FINISHED || (kind == Kind.UNFINISHED && changedKeys.isEmpty());
    }

    /** A checkpoint of a later release is refused here, as bad input. In a task it would pass for a cluster's fault. */
    private static ResumeState unfinished(HadoopFolder folder, List<String> changedKeys) throws IOException {
        new Checkpoints(folder, damage -> {}).newest();
        return new ResumeState(Kind.UNFINISHED, changedKeys);
    }

    private static boolean endsLater(Change change) {
        try {
            return ENDS.contains(change.key())
                    && Double.parseDouble(change.after()) > Double.parseDouble(change.before());
        } catch (NumberFormatException notStored) {
            return false;
        }
    }
}
