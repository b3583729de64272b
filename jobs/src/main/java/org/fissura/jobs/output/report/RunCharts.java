package org.fissura.jobs.output.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fissura.jobs.output.report.Chart.Axis;
import org.fissura.jobs.output.report.Chart.Guide;
import org.fissura.jobs.output.report.Chart.Series;
import org.fissura.jobs.output.report.Chart.Style;
import org.fissura.jobs.output.results.Column;
import org.fissura.jobs.output.results.HistoryTotals;
import org.fissura.jobs.text.ColumnTitles;
import org.fissura.jobs.text.Phrases;

/** The charts that apply to a run. Axes are labelled by quantity, as the units are the user's. */
final class RunCharts {
    static final int LONGEST_NAME = 60;

    private static final Pattern PROBE =
            Pattern.compile("probe_(.*)_(?:phase|temperature|fatigue|(displacement|velocity|stress)_([xyz]{1,2}))");

    private static final int MOST_LINES = 6;

    private final RunFacts run;
    private final List<String> titles;
    private final Map<String, Integer> columns = new HashMap<>();

    RunCharts(RunFacts run) {
        this.run = run;
        this.titles = run.history().titles();
        IntStream.range(0, titles.size()).forEach(column -> columns.putIfAbsent(titles.get(column), column));
    }

    /** The charts that every run has. */
    List<Chart> general() {
        List<Chart> charts = new ArrayList<>(List.of(energies()));
        if (run.presentation().showsMotion() && run.cracked()) {
            charts.add(tipSpeed());
        }
        charts.add(steps());
        charts.add(Chart.overTime(
                "Mesh",
                Axis.linear("Cells", List.of(Series.of("Cells", Column.CELLS))),
                new Axis(
                        "Smallest cell size",
                        true,
                        List.of(new Series("Smallest size", Style.DASHED, row -> row.value(Column.MIN_SIZE))),
                        List.of(new Guide("ℓ", run.settings().number("material.length"))))));
        return charts;
    }

    /** The curves of a test, and then its readings and all reactions over time. */
    List<Chart> forces() {
        List<Chart> charts = new ArrayList<>(new SpecimenCharts(run).curves());
        charts.addAll(new SpecimenCharts(run).overTime());
        List<Series> reactions = titles.stream()
                .filter(title -> title.startsWith(ColumnTitles.REACTION))
                .map(title -> titled(componentName(title.substring(ColumnTitles.REACTION.length())), title))
                .toList();
        for (int from = 0; from < reactions.size(); from += MOST_LINES) {
            List<Series> some = reactions.subList(from, Math.min(reactions.size(), from + MOST_LINES));
            charts.add(Chart.overTime("Reactions", Axis.linear(force(), some)));
        }
        return charts;
    }

    /** Why there is no chart of force against displacement; empty if there is one. */
    String forcesNote() {
        if (!run.totals().movedSupports().isEmpty()) {
            return "";
        }
        return titles.stream().anyMatch(title -> title.startsWith(ColumnTitles.REACTION))
                        && !run.totals().hasDisplacements()
                ? "These results are of a release that did not record the displacement of boundaries."
                : "No boundary is moved, so there is no curve of force against displacement. The external work shows"
                        + " what any loads supplied.";
    }

    /** A chart for each quantity, by the probe's name. */
    Map<String, List<Chart>> probes() {
        Map<String, Map<String, List<Series>>> probes = new LinkedHashMap<>();
        for (String title : titles) {
            Matcher parts = PROBE.matcher(title);
            if (parts.matches() && (run.presentation().showsMotion() || !"velocity".equals(parts.group(2)))) {
                String quantity =
                        Objects.requireNonNullElse(parts.group(2), title.substring(title.lastIndexOf('_') + 1));
                probes.computeIfAbsent(parts.group(1), name -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                quantity.substring(0, 1).toUpperCase(Locale.ROOT) + quantity.substring(1),
                                name -> new ArrayList<>())
                        .add(titled(
                                Objects.requireNonNullElse(
                                        parts.group(3), quantity.equals("phase") ? "φ (1 intact, 0 broken)" : quantity),
                                title));
            }
        }
        Map<String, List<Chart>> charts = new LinkedHashMap<>();
        probes.forEach((name, quantities) -> charts.put(
                name,
                quantities.entrySet().stream()
                        .map(each -> Chart.overTime(
                                each.getKey() + " at " + Phrases.cut(name, LONGEST_NAME),
                                Axis.linear(each.getKey(), each.getValue())))
                        .toList()));
        return charts;
    }

    /** Single curves, which a study lays over those of its other cases. */
    List<Chart> comparable() {
        List<Chart> charts = new ArrayList<>(
                new SpecimenCharts(run).curves().stream().limit(2).toList());
        BiConsumer<String, Column> add = (label, column) ->
                charts.add(Chart.overTime(label, Axis.linear(label, List.of(Series.of(label, column)))));
        add.accept("Fracture energy", Column.FRACTURE_ENERGY);
        add.accept("Elastic energy", Column.ELASTIC_ENERGY);
        if (run.presentation().showsMotion()) {
            add.accept("Kinetic energy", Column.KINETIC_ENERGY);
            add.accept("Tip speed", Column.TIP_SPEED);
        }
        add.accept("External work", Column.EXTERNAL_WORK);
        add.accept("Tip x", Column.TIP_X);
        add.accept("Tip y", Column.TIP_Y);
        add.accept("Cells", Column.CELLS);
        return charts;
    }

    private Chart energies() {
        List<Series> series = new ArrayList<>(
                List.of(Series.of("Elastic", Column.ELASTIC_ENERGY), Series.of("Fracture", Column.FRACTURE_ENERGY)));
        if (run.presentation().showsMotion()) {
            series.add(Series.of("Kinetic", Column.KINETIC_ENERGY));
        }
        if (run.history().last(Column.VISCOUS_DISSIPATION) > 0) {
            series.add(Series.of("Viscous", Column.VISCOUS_DISSIPATION));
        }
        double start = run.totals().storedAtStart();
        series.add(new Series(
                start == 0 ? "Their sum" : "Gain of their sum",
                Style.LINE,
                row -> HistoryTotals.energies(row).total() + row.value(Column.VISCOUS_DISSIPATION) - start));
        series.add(new Series("External work", Style.DASHED, row -> row.value(Column.EXTERNAL_WORK)));
        return Chart.overTime("Energies and external work", Axis.linear(perThickness("Energy"), series));
    }

    private Chart tipSpeed() {
        return Chart.overTime(
                "Tip speed",
                new Axis(
                        "Speed",
                        false,
                        List.of(Series.of("Tip speed", Column.TIP_SPEED)),
                        List.of(new Guide("Rayleigh speed", run.rayleighSpeed()))));
    }

    private Chart steps() {
        List<Series> sizes =
                new ArrayList<>(List.of(new Series("Step size", Style.LINE, row -> positive(row.value(Column.DT)))));
        if (run.totals().rejectedTries() > 0) {
            sizes.add(new Series(
                    "After a rejected try",
                    Style.MARKS,
                    row -> row.value(Column.REJECTED_TRIES) > 0 ? row.value(Column.DT) : Double.NaN));
        }
        Axis size = new Axis("Step size", true, sizes, List.of());
        if (!run.presentation().showsMotion()) {
            Series iterations = new Series(
                    "Staggered iterations", Style.DASHED, row -> positive(row.value(Column.STAGGERED_ITERATIONS)));
            return Chart.overTime(
                    "Load steps", size, new Axis(iterations.label(), true, List.of(iterations), List.of()));
        }
        Settings settings = run.settings();
        if (settings.is("time.scheme", "explicit")) {
            return Chart.overTime("Time steps of the smallest cells", size);
        }
        return Chart.overTime(
                "Time steps",
                size,
                new Axis(
                        "Time error E",
                        true,
                        List.of(new Series("E", Style.LINE, row -> positive(row.value(Column.TIME_ERROR)))),
                        settings.is("time.adapt", "error")
                                ? List.of(new Guide("tolerance of E", settings.number("time.tolerance")))
                                : List.of()));
    }

    private Series titled(String label, String title) {
        int column = columns.getOrDefault(title, -1);
        return new Series(label, Style.LINE, row -> row.value(column));
    }

    private String force() {
        return perThickness("Force");
    }

    private String perThickness(String quantity) {
        return run.perThickness() ? quantity + " per thickness" : quantity;
    }

    /** "top_y" becomes "top, y". */
    static String componentName(String component) {
        int axis = component.lastIndexOf('_');
        return Phrases.cut(component.substring(0, Math.max(0, axis)), LONGEST_NAME) + ", "
                + component.substring(axis + 1);
    }

    /** The first rows hold zeros for the values that do not exist yet; those are not drawn. */
    private static double positive(double value) {
        return value > 0 ? value : Double.NaN;
    }
}
