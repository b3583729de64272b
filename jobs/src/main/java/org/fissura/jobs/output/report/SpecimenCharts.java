package org.fissura.jobs.output.report;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.output.report.Chart.Axis;
import org.fissura.jobs.output.report.Chart.Guide;
import org.fissura.jobs.output.report.Chart.Series;
import org.fissura.jobs.output.report.Chart.Style;
import org.fissura.jobs.text.ColumnTitles;
import org.fissura.jobs.text.Phrases;

/** The charts of a laboratory test: force against displacement and against the gauges, with any measured curves. */
final class SpecimenCharts {
    private static final String MEASURED = "output.measured";

    private final RunFacts run;
    private final List<String> titles;

    /** The titles of the columns on a chart's two axes. */
    private record Columns(String x, String y) {}

    SpecimenCharts(RunFacts run) {
        this.run = run;
        this.titles = run.history().titles();
    }

    /** The charts that have a measured curve come first. */
    List<Chart> curves() {
        Map<Columns, List<Chart.Curve>> charts = new LinkedHashMap<>();
        Config values = run.settings().values();
        for (Config entry : values.hasPath(MEASURED) ? values.getConfigList(MEASURED) : List.<Config>of()) {
            charts.computeIfAbsent(
                            new Columns(entry.getString("x"), entry.getString("y")), columns -> new ArrayList<>())
                    .addAll(curvesOf(entry));
        }
        List<String> moved = run.totals().movedSupports();
        List<String> forces = moved.isEmpty() && titles.contains(ColumnTitles.LOAD_FACTOR)
                ? List.of(ColumnTitles.LOAD_FACTOR)
                : moved.stream()
                        .map(component -> ColumnTitles.forceOf(component, titles))
                        .toList();
        starting(ColumnTitles.GAUGE)
                .forEach(gauge -> forces.forEach(force -> charts.putIfAbsent(new Columns(gauge, force), List.of())));
        moved.forEach(component -> charts.putIfAbsent(
                new Columns(ColumnTitles.DISPLACEMENT + component, ColumnTitles.forceOf(component, titles)),
                List.of()));
        return charts.entrySet().stream()
                .map(each -> chart(each.getKey(), each.getValue()))
                .toList();
    }

    /**
     * The size of a fatigue crack, the load factor, the volume of the cracks, the gauges and the J-integrals over time.
     */
    List<Chart> overTime() {
        List<Chart> charts = new ArrayList<>();
        if (run.settings().hasFatigue()) {
            String size = run.threeDimensional() || run.settings().is("model.plane", "axisymmetric")
                    ? "Crack area"
                    : "Crack length";
            charts.add(Chart.overTime(
                    size,
                    Axis.linear(
                            size,
                            List.of(new Series(
                                    size,
                                    Style.LINE,
                                    series(ColumnTitles.CRACK_AREA).value())))));
        }
        Stream.of(ColumnTitles.LOAD_FACTOR, ColumnTitles.CRACK_VOLUME, ColumnTitles.GAUGE)
                .flatMap(this::starting)
                .forEach(title ->
                        charts.add(Chart.overTime(label(title), Axis.linear(quantity(title), List.of(series(title))))));
        starting(ColumnTitles.J_INTEGRAL)
                .forEach(title -> charts.add(Chart.overTime(
                        label(title),
                        new Axis(
                                "J",
                                false,
                                List.of(series(title)),
                                List.of(new Guide("Gc", run.settings().number("material.toughness")))))));
        return charts;
    }

    private Chart chart(Columns columns, List<Chart.Curve> measured) {
        boolean ownDisplacement = columns.x.startsWith(ColumnTitles.DISPLACEMENT)
                && place(columns.x).equals(place(columns.y));
        String title = ownDisplacement
                ? "Force against displacement: " + place(columns.x)
                : label(columns.y) + " against "
                        + label(columns.x).substring(0, 1).toLowerCase(Locale.ROOT)
                        + label(columns.x).substring(1);
        boolean force = quantity(columns.y).equals("Force");
        String axis = quantity(columns.y) + (force && run.perThickness() ? " per thickness" : "");
        return new Chart(title, series(columns.x), List.of(Axis.linear(axis, List.of(series(columns.y)))), measured);
    }

    private static List<Chart.Curve> curvesOf(Config entry) {
        List<List<Double>> rows = entry.getList("points").stream()
                .map(row -> row.atKey("row").getDoubleList("row"))
                .toList();
        IntFunction<List<Double>> column =
                k -> rows.stream().map(row -> row.get(k)).toList();
        int width = rows.stream().mapToInt(List::size).min().orElse(0);
        String name = Phrases.cut(entry.getString("name"), RunCharts.LONGEST_NAME);
        return IntStream.range(1, width)
                .mapToObj(k -> new Chart.Curve(width > 2 ? name + " " + k : name, column.apply(0), column.apply(k)))
                .toList();
    }

    private Stream<String> starting(String start) {
        return titles.stream().filter(title -> title.startsWith(start));
    }

    private Series series(String title) {
        int column = titles.indexOf(title);
        return new Series(quantity(title), Style.LINE, row -> row.value(column));
    }

    private static String label(String title) {
        return place(title).isEmpty() ? quantity(title) : quantity(title) + " (" + place(title) + ")";
    }

    private static String quantity(String title) {
        return switch (title.substring(0, title.indexOf('_') + 1)) {
            case ColumnTitles.REACTION, ColumnTitles.FORCE -> "Force";
            case ColumnTitles.DISPLACEMENT -> "Displacement";
            case ColumnTitles.GAUGE -> "Gauge";
            case ColumnTitles.J_INTEGRAL -> "J-integral";
            default ->
                title.substring(0, 1).toUpperCase(Locale.ROOT)
                        + title.substring(1).replace('_', ' ');
        };
    }

    /** The name of the gauge, the domain or the component that a column belongs to; empty if it has none. */
    private static String place(String title) {
        String rest = title.substring(title.indexOf('_') + 1);
        return switch (title.substring(0, title.indexOf('_') + 1)) {
            case ColumnTitles.REACTION, ColumnTitles.FORCE, ColumnTitles.DISPLACEMENT -> RunCharts.componentName(rest);
            case ColumnTitles.GAUGE, ColumnTitles.J_INTEGRAL -> Phrases.cut(rest, RunCharts.LONGEST_NAME);
            default -> "";
        };
    }
}
