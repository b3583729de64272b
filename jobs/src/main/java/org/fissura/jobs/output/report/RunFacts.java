package org.fissura.jobs.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.picture.Picture;
import org.fissura.jobs.output.picture.Pictures;
import org.fissura.jobs.output.results.Column;
import org.fissura.jobs.output.results.HistoryFile;
import org.fissura.jobs.output.results.HistoryTotals;
import org.fissura.jobs.output.results.Presentation;
import org.fissura.jobs.output.results.Summary;
import org.fissura.spark.storage.HadoopFolder;

/**
 * The figures in a run's files, whether or not the run has ended. A figure that is unknown, or has no meaning, is NaN.
 *
 * @param summary empty until the run has ended
 */
record RunFacts(
        JsonNode summary, Settings settings, HistoryFile history, HistoryTotals totals, Optional<Picture> lastPicture) {

    /** The names are those of the status column in the table of cases. */
    enum State {
        FINISHED,
        STOPPED,
        FAILED,
        /** Running, or killed. */
        INCOMPLETE;

        String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static RunFacts read(HadoopFolder folder) throws IOException {
        // The summary is written last, so a run that reads as ended has its whole history.
        return read(folder, Summary.readUndamaged(folder));
    }

    static RunFacts read(HadoopFolder folder, JsonNode summary) throws IOException {
        Optional<Picture> last = lastPictureIn(folder);
        HistoryFile history = HistoryFile.open(folder, summary);
        RunFacts run = new RunFacts(
                summary,
                Settings.read(folder),
                history,
                new HistoryTotals(history, summary.path(Summary.LEAST_ENERGY).asDouble()),
                last);
        if (stateIn(summary) == State.FINISHED) {
            history.requireAllRows(folder, summary);
        }
        return run;
    }

    static Optional<Picture> lastPictureIn(HadoopFolder folder) throws IOException {
        Optional<Picture> last = Optional.empty();
        List<Pictures.Entry> entries = Pictures.list(folder);
        for (int k = entries.size() - 1; k >= 0 && last.isEmpty(); k--) {
            last = Pictures.read(folder, entries.get(k).step());
        }
        return last;
    }

    State state() {
        return stateIn(summary);
    }

    private static State stateIn(JsonNode summary) {
        return Stream.of(State.values())
                .filter(state -> state.title().equals(summary.path("status").asText()))
                .findFirst()
                .orElse(State.INCOMPLETE);
    }

    String message() {
        return summary.path("message").asText("");
    }

    Presentation presentation() {
        return settings.presentation();
    }

    boolean threeDimensional() {
        return history.titles().contains("tip_z");
    }

    /** Whether forces and energies are per unit thickness. They are in 2D, unless the case gives a thickness. */
    boolean perThickness() {
        double thickness = settings.number("model.thickness");
        return !threeDimensional()
                && !settings.is("model.plane", "axisymmetric")
                && (Double.isNaN(thickness) || thickness == 1);
    }

    boolean hasSteps() {
        return history.rows() > 1;
    }

    long lastStep() {
        return (long) history.last(Column.STEP);
    }

    double time() {
        return history.last(Column.TIME);
    }

    double onset() {
        return figure("onset_time", totals.onset());
    }

    boolean cracked() {
        return !Double.isNaN(onset());
    }

    double branching() {
        return figure("branching_time", lastPicture.map(Picture::branchingTime).orElse(Double.NaN));
    }

    /** The history has zeros until a crack has run for long enough to be timed. */
    double topSpeed() {
        boolean untimed = cracked() && totals.topSpeed() == 0;
        return !presentation().showsMotion() || !hasSteps() || untimed ? Double.NaN : totals.topSpeed();
    }

    double rayleighSpeed() {
        return !presentation().showsMotion() || settings.isOrthotropic()
                ? Double.NaN
                : figure("rayleigh_speed", settings.rayleighSpeed());
    }

    double speedOverRayleigh() {
        return topSpeed() / rayleighSpeed();
    }

    double energyError() {
        return hasSteps() && totals.hasEnergies() && !settings.hasFatigue()
                ? totals.balance().error()
                : Double.NaN;
    }

    double rejectedSteps() {
        return figure(
                "rejected_steps",
                totals.uncountedRows() > 0 || !hasSteps() ? Double.NaN : (double) totals.rejectedTries());
    }

    /** A number in the summary, or {@code otherwise} if the summary lacks it. */
    double figure(String name, double otherwise) {
        if (summary.path(name).isTextual()) {
            throw new BadInputException(Summary.NAME + ": " + name + " must be a number, without quotes");
        }
        return summary.path(name).isNumber() ? summary.path(name).asDouble() : otherwise;
    }
}
