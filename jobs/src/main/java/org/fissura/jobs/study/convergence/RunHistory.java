package org.fissura.jobs.study.convergence;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.jobs.output.results.Column;
import org.fissura.jobs.output.results.HistoryFile;
import org.fissura.jobs.output.results.HistoryTotals;
import org.fissura.jobs.output.results.Summary;
import org.fissura.spark.storage.HadoopFolder;

/** The history and the summary of a run that has ended, with each column as a function of time. */
final class RunHistory {
    /** A change of no more than this fraction of a column's largest value is round-off. */
    private static final double ROUNDING = 1e-9;

    private final JsonNode summary;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final List<String> movedSupports;
    private final double[] times;

    RunHistory(HadoopFolder folder) throws IOException {
        summary = Summary.readUndamaged(folder);
        HistoryFile file = HistoryFile.open(folder, summary);
        List<DoubleArrayList> lists =
                file.titles().stream().map(unused -> new DoubleArrayList()).toList();
        file.forEachRow(row ->
                IntStream.range(0, lists.size()).forEach(k -> lists.get(k).add(row.value(k))));
        IntStream.range(0, lists.size())
                .forEach(k -> columns.put(file.titles().get(k), lists.get(k).toDoubleArray()));
        movedSupports = new HistoryTotals(file, 0).movedSupports();
        times = column(Column.TIME.title());
    }

    /** The end of the step in which the body broke under its loads, if a summary says that it did. */
    static OptionalDouble collapseTime(JsonNode summary) {
        return SolverGaveUpException.collapseTimeIn(summary.path("message").asText(""));
    }

    /** NaN if the body did not break under its loads. */
    double collapseTime() {
        return collapseTime(summary).orElse(Double.NaN);
    }

    /** A number of the summary; NaN if it has none. */
    double figure(String name) {
        return summary.path(name).isNumber() ? summary.path(name).asDouble() : Double.NaN;
    }

    List<String> titles() {
        return List.copyOf(columns.keySet());
    }

    /** The NAME_AXIS of each prescribed displacement that changes. */
    List<String> movedSupports() {
        return movedSupports;
    }

    int steps() {
        return (int) column(Column.STEP.title())[times.length - 1];
    }

    double end() {
        return times[times.length - 1];
    }

    double[] column(String title) {
        return Objects.requireNonNull(columns.get(title), title);
    }

    /** The largest absolute value in a column. */
    double largest(String title) {
        return largestUntil(end(), List.of(title));
    }

    /** The largest Euclidean norm of some columns, from the start to a time. */
    double largestUntil(double time, List<String> titles) {
        List<double[]> components = titles.stream().map(this::column).toList();
        IntToDoubleFunction norm = row -> Math.sqrt(
                components.stream().mapToDouble(each -> each[row] * each[row]).sum());
        return IntStream.range(0, times.length)
                .filter(row -> times[row] <= time)
                .mapToDouble(norm)
                .reduce(interpolate(time, norm), Math::max);
    }

    /** How much a column has changed since the start. */
    double gain(String title, double time) {
        double[] values = column(title);
        return interpolate(time, row -> values[row]) - values[0];
    }

    /** An energy at a time. Energy scales with the square of the load, so its square root is interpolated. */
    double energy(Column column, double time) {
        double[] values = column(column.title());
        return Math.pow(interpolate(time, row -> Math.sqrt(Math.max(0, values[row]))), 2);
    }

    /** The first time at which a column differs from a level by more than round-off; NaN if it never does. */
    double firstDeparture(String title, double level) {
        double[] values = column(title);
        double noise = ROUNDING * largest(title);
        return IntStream.range(0, times.length)
                .filter(row -> Math.abs(values[row] - level) > noise)
                .mapToDouble(row -> times[row])
                .findFirst()
                .orElse(Double.NaN);
    }

    private double interpolate(double time, IntToDoubleFunction value) {
        int found = Arrays.binarySearch(times, Math.min(time, end()));
        if (found >= 0) {
            return value.applyAsDouble(found);
        }
        int after = -found - 1;
        double weight = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return (1 - weight) * value.applyAsDouble(after - 1) + weight * value.applyAsDouble(after);
    }
}
