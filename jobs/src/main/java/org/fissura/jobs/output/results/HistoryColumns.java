package org.fissura.jobs.output.results;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fissura.core.control.StepRecord;
import org.fissura.core.mesh.Point;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Probe;
import org.fissura.core.model.Problem;
import org.fissura.core.post.ProbeReading;
import org.fissura.core.post.Readings;
import org.fissura.core.state.NamedArrays;
import org.fissura.jobs.text.ColumnTitles;

/** The columns of one problem's history.csv: those of every run, and then those that depend on the problem. */
final class HistoryColumns {
    /** Checkpoints of versions 1 to 3 hold the whole history, in arrays whose names begin with this. */
    private static final String OLD_PREFIX = "history.";

    private static final String OLD_EXTRA = OLD_PREFIX + "extra";
    private static final String OLD_DISPLACEMENTS = OLD_PREFIX + "displacements";

    private final int dimension;
    private final Problem problem;
    private final int beforeReadings;
    private final int reactions;
    private final int beforeDisplacements;
    private final List<String> extraTitles = new ArrayList<>();

    HistoryColumns(Problem problem) {
        this.problem = problem;
        dimension = problem.mesh().dimension();
        reactions = problem.conditions().reactions().size();
        if (dimension == 3) {
            extraTitles.add("tip_z");
        }
        beforeDisplacements = extraTitles.size() + reactions;
        extraTitles.addAll(ColumnTitles.ofReactions(problem));
        for (Probe probe : problem.probes()) {
            ProbeReading.quantities(problem)
                    .forEach(quantity -> extraTitles.add("probe_" + probe.name() + "_" + quantity));
        }
        beforeReadings = extraTitles.size();
        extraTitles.addAll(ColumnTitles.ofReadings(problem));
    }

    /** A column in a checkpoint of versions 1 to 3. */
    static double[] oldColumn(NamedArrays state, Column column) {
        return state.doubles(OLD_PREFIX + column.title());
    }

    List<String> titles() {
        return Stream.concat(Stream.of(Column.values()).map(Column::title), extraTitles.stream())
                .toList();
    }

    String header() {
        return titles().stream().map(HistoryColumns::quoted).collect(Collectors.joining(","));
    }

    String line(StepRecord step) {
        DoubleArrayList extras = new DoubleArrayList();
        Point tip = step.crack().tip();
        if (dimension == 3) {
            extras.add(tip == null ? Double.NaN : tip.z());
        }
        extras.addAll(step.measured().reactions());
        step.measured().displacements().forEach(mean -> extras.add(mean.value()));
        step.measured().probes().forEach(probe -> extras.addAll(probe.values()));
        addReadings(step.measured().readings(), step.time(), extras);
        return line(column -> column.of(step), extras);
    }

    private void addReadings(Readings readings, double time, DoubleArrayList extras) {
        extras.add(readings.crackArea());
        if (problem.effects().crackPressure() != null) {
            extras.add(readings.crackVolume() * problem.model().thickness());
        }
        if (problem.control().findsLoadFactor()) {
            extras.add(readings.loadFactor());
        }
        Conditions conditions = problem.conditions();
        for (Conditions.Reaction force : conditions.forces()) {
            extras.add(conditions
                    .entriesOf(force)
                    .mapToDouble(b -> readings.loadFactor()
                            * conditions
                                    .boundaries()
                                    .get(b)
                                    .force()
                                    .get(force.axis())
                                    .at(0, 0, 0, time))
                    .sum());
        }
        readings.loadedDisplacements().forEach(mean -> extras.add(mean.value()));
        extras.addAll(readings.gauges());
        extras.addAll(readings.jIntegrals());
    }

    /** A row in a checkpoint of versions 1 to 3. A column that the checkpoint lacks gets an empty cell. */
    String oldLine(NamedArrays state, int row) {
        DoubleArrayList extras = oldValues(state, OLD_EXTRA, row, beforeReadings - reactions);
        extras.addAll(beforeDisplacements, oldValues(state, OLD_DISPLACEMENTS, row, reactions));
        extras.addAll(Collections.nCopies(extraTitles.size() - beforeReadings, Double.NaN));
        return line(
                column -> oldValues(state, OLD_PREFIX + column.title(), row, 1).getDouble(0), extras);
    }

    private static DoubleArrayList oldValues(NamedArrays state, String name, int row, int width) {
        return state.has(name)
                ? new DoubleArrayList(state.doubles(name), row * width, width)
                : new DoubleArrayList(Collections.nCopies(width, Double.NaN));
    }

    private static String line(ToDoubleFunction<Column> values, DoubleArrayList extras) {
        StringJoiner line = new StringJoiner(",");
        for (Column column : Column.values()) {
            line.add(column.format(values.applyAsDouble(column)));
        }
        extras.doubleStream().forEach(value -> line.add(Column.formatReal(value)));
        return line.toString();
    }

    /** A title with a user's name in it stays one cell, also for a spreadsheet that splits at semicolons. */
    private static String quoted(String title) {
        return title.matches("[\\w .-]*")
                ? title
                : '"' + title.replace("\"", "\"\"").replaceAll("\\R", " ") + '"';
    }
}
