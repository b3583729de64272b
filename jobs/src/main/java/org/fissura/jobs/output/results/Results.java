package org.fissura.jobs.output.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.RankGroup;
import org.fissura.core.control.StepRecord;
import org.fissura.core.state.NamedArrays;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.output.picture.PictureSeries;
import org.fissura.jobs.output.picture.Pictures;
import org.fissura.jobs.output.vtk.FrameSeries;
import org.fissura.spark.checkpoint.Checkpoints;
import org.fissura.spark.storage.HadoopFolder;
import org.jspecify.annotations.Nullable;

/** Writes a run's files as it goes, so that what has been computed stays readable whatever happens next. */
public final class Results implements Closeable {
    /** Spark's log, which the command line keeps beside the results. */
    public static final String LOG = "spark.log";

    public static final String CASE = "case.conf";

    /** An empty file, there exactly while the run or study in the folder has finished. */
    public static final String SUCCESS = "_SUCCESS";

    private static final String CASE_HEADER = "# Written by fissura run: the case with every value resolved.\n\n";
    private static final String SAVED_CASE = "case";

    private final HadoopFolder folder;
    private final Case spec;
    private final Summary summary;
    private final History history;
    private final FrameSeries frames;
    private final PictureSeries pictures;

    /** Takes the folder's files back to a checkpoint, or to nothing without one. */
    public Results(HadoopFolder folder, Case spec, Summary summary, @Nullable NamedArrays saved) throws IOException {
        this.folder = folder;
        this.spec = spec;
        this.summary = summary;
        summary.recordInputs(spec);
        summary.goBack(saved);
        reopen(folder);
        folder.replace(CASE, (CASE_HEADER + spec.renderForResume()).getBytes(UTF_8));
        this.frames = new FrameSeries(
                folder,
                spec.problem().fields(),
                spec.frames(),
                spec.problem().time().end(),
                saved);
        this.pictures = new PictureSeries(
                folder,
                spec.problem(),
                saved == null ? -1 : History.LastRow.savedIn(saved).step());
        this.history = new History(folder, spec.problem(), saved);
    }

    /** Deletes the files that say that a run has ended. */
    public static void reopen(HadoopFolder folder) throws IOException {
        folder.delete(SUCCESS);
        folder.delete(Summary.NAME);
        FragmentsFile.delete(folder);
        ReportFile.delete(folder);
    }

    /** Deletes a run's results, and leaves other files alone. */
    public static void clear(HadoopFolder folder) throws IOException {
        reopen(folder);
        new Checkpoints(folder, warning -> {}).deleteAll();
        FrameSeries.deleteAll(folder);
        Pictures.goBack(folder, -1);
        folder.delete(History.NAME);
    }

    public static void markSuccess(HadoopFolder folder) throws IOException {
        if (!folder.exists(SUCCESS)) {
            folder.create(SUCCESS).close();
        }
    }

    public static boolean existIn(HadoopFolder folder) throws IOException {
        for (String name : List.of(Summary.NAME, History.NAME, FrameSeries.INDEX)) {
            if (folder.exists(name)) {
                return true;
            }
        }
        return !folder.list(Checkpoints.FOLDER).isEmpty()
                || !folder.list(FrameSeries.FOLDER).isEmpty()
                || !Pictures.list(folder).isEmpty();
    }

    /** Whether the folder has a case.conf that the user wrote, which a run must not replace. */
    public static boolean holdsUsersCase(HadoopFolder folder) throws IOException {
        if (!folder.exists(CASE)) {
            return false;
        }
        try (InputStream in = folder.open(CASE)) {
            return !CASE_HEADER.startsWith(
                    new String(in.readNBytes(CASE_HEADER.strip().length()), UTF_8));
        }
    }

    /** The case that a checkpoint was written under. */
    public static String caseOf(NamedArrays saved) {
        return saved.text(SAVED_CASE);
    }

    public static long cellsOf(NamedArrays saved) {
        return History.LastRow.savedIn(saved).cells();
    }

    /**
     * Records the step that the ranks have just accepted. The caller may skip steps, but never the last before a
     * checkpoint.
     */
    public void add(StepRecord row, RankGroup rankGroup) throws IOException {
        completeFiles(rankGroup);
        history.add(row);
        summary.add(row);
        if (frames.due(row.time())) {
            frames.begin(rankGroup, row.time());
        }
    }

    /** Waits for the frame and the picture that were being stored while the run went on. A checkpoint needs both. */
    public void completeFiles(RankGroup rankGroup) throws IOException {
        frames.complete(rankGroup);
        pictures.complete();
    }

    /** Draws the step that has just been recorded, if it got a frame. */
    public void drawPictureIfDue(RankGroup rankGroup) throws IOException {
        if (frames.endsAt(history.last().time())) {
            pictures.offer(rankGroup, lastMoment());
        }
    }

    /** The checks that the solver has made. */
    public CheckLog checks() {
        return summary.checks();
    }

    /** The last recorded step; −1 before the first row. */
    public int lastStep() {
        return history.last().step();
    }

    /** Writes the frame and the fragments of the last recorded step, which the ranks must still hold. */
    public void writeLastState(RankGroup rankGroup) throws IOException {
        frames.write(rankGroup, history.last().time());
        summary.countFragments(FragmentsFile.write(folder, spec.problem(), rankGroup));
    }

    /** Draws the last recorded step, which the ranks must still hold. */
    public void drawLastPicture(RankGroup rankGroup) throws IOException {
        pictures.drawLast(rankGroup, lastMoment());
    }

    /** Adds to the state of a checkpoint, and stores the rows that it depends on. */
    public void save(NamedArrays state) throws IOException {
        state.putText(SAVED_CASE, spec.renderForResume());
        history.save(state);
        frames.save(state);
        summary.save(state);
    }

    /** The summary as it stands, with the solver's checks alone. */
    public ObjectNode summary(Ending ending) throws IOException {
        return summary.json(spec.problem(), history, ending);
    }

    /** Call this after {@link #close}, so that whoever sees the summary finds every file but the report complete. */
    public void writeSummary(ObjectNode json) throws IOException {
        folder.replace(Summary.NAME, Summary.bytes(json));
    }

    @Override
    public void close() throws IOException {
        try (history;
                pictures) {
            frames.flush();
        }
    }

    private PictureSeries.Moment lastMoment() {
        return summary.momentAt(lastStep(), history.last().time());
    }
}
