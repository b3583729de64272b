package org.fissura.jobs.output.results;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.control.StepRecord;
import org.fissura.core.model.Problem;
import org.fissura.core.state.NamedArrays;
import org.fissura.spark.checkpoint.Journal;
import org.fissura.spark.storage.GrowingFile;
import org.fissura.spark.storage.HadoopFolder;
import org.jspecify.annotations.Nullable;

/**
 * Writes history.csv. Each row also goes into a {@link Journal}, from which the file is written again when the run
 * resumes, so neither the driver nor a checkpoint holds the rows. Steps must rise, but not every step needs a row.
 */
public final class History implements Closeable {
    public static final String NAME = "history.csv";

    private static final String SAVED_HEADER = "history.header";
    private static final String SAVED_LAST_ROW = "history.last_row";

    private final String location;
    private final HistoryColumns columns;
    private final Journal journal;
    private final GrowingFile file;
    private LastRow last = new LastRow(-1, 0, 0);

    /** What a run needs to know of its newest row. Before the first row, the step is −1. */
    record LastRow(int step, double time, long cells) {

        static LastRow savedIn(NamedArrays state) {
            double[] values = state.has(SAVED_LAST_ROW)
                    ? state.doubles(SAVED_LAST_ROW)
                    : Stream.of(Column.STEP, Column.TIME, Column.CELLS)
                            .map(column -> HistoryColumns.oldColumn(state, column))
                            .mapToDouble(all -> all[all.length - 1])
                            .toArray();
            return new LastRow((int) values[0], values[1], (long) values[2]);
        }
    }

    /** Replaces the file by one with the rows up to a checkpoint, or with the titles alone if there is none. */
    History(HadoopFolder folder, Problem problem, @Nullable NamedArrays saved) throws IOException {
        location = folder + "/" + NAME;
        columns = new HistoryColumns(problem);
        if (saved != null && Journal.isSavedIn(saved, NAME)) {
            journal = Journal.restore(folder, NAME, saved);
            if (!saved.text(SAVED_HEADER).equals(columns.header())) {
                journal.append(columns.header());
            }
        } else {
            journal = Journal.empty(folder, NAME);
            journal.append(columns.header());
            if (saved != null) {
                int rows = HistoryColumns.oldColumn(saved, Column.STEP).length;
                for (int row = 0; row < rows; row++) {
                    journal.append(columns.oldLine(saved, row));
                }
            }
        }
        if (saved != null) {
            last = LastRow.savedIn(saved);
        }
        file = new GrowingFile(folder, NAME, this::lines);
    }

    void add(StepRecord step) throws IOException {
        String line = columns.line(step);
        journal.append(line);
        last = new LastRow(step.step(), step.time(), step.mesh().cells());
        file.add(line);
    }

    void save(NamedArrays state) throws IOException {
        journal.save(state);
        state.putText(SAVED_HEADER, columns.header());
        state.put(SAVED_LAST_ROW, new double[] {last.step, last.time, (double) last.cells});
    }

    LastRow last() {
        return last;
    }

    /** Reads the rows back from the journal, since the user may have changed the file. */
    HistoryFile readBack() throws IOException {
        return new HistoryFile(() -> new HistoryReader(location, lines()), Long.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Stream<String> lines() throws IOException {
        return ColumnUpgrade.apply(location, journal.lines(), columns.header());
    }

    /** The titles of the columns of a problem's history. */
    public static List<String> titles(Problem problem) {
        return new HistoryColumns(problem).titles();
    }
}
