package org.fissura.jobs.study.definition;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.input.table.TableFile;

/**
 * The curve that a fit is to match.
 *
 * @param ys one list for each column of values, such as the lowest and the highest of several tests
 */
public record MeasuredCurve(List<Double> xs, List<List<Double>> ys) {
    /** A longer table is averaged over stretches of rows. */
    private static final int MAX_POINTS = 1000;

    private static final int MAX_COLUMNS = 7;

    /** The curve's length is measured over this fraction of its points each way, so that noise hardly adds to it. */
    private static final int STRETCHES = 40;

    /**
     * Columns that cross must not make one point count for all. So their spread is at least this fraction of the scale.
     */
    private static final double LEAST_SPREAD = 0.05;

    /** The mean of the columns at a point, which is what the fit matches. */
    public double y(int point) {
        return ys.stream().mapToDouble(column -> column.get(point)).average().orElseThrow();
    }

    /**
     * The weight of each point's gap, with a root mean square of 1. A point counts by the length of the curve that it
     * stands for, so that neither the rate of sampling nor a long tail decides the fit. With several columns the weight
     * is also inverse to their spread, so that the fit keeps closest to the data where the tests agree best.
     */
    public double[] weights() {
        double scale = scale();
        double span = Collections.max(xs) - Collections.min(xs);
        int reach = Math.max(1, size() / STRETCHES);
        double[] weights = new double[size()];
        for (int point = 0; point < weights.length; point++) {
            int from = Math.max(0, point - reach);
            int to = Math.min(size() - 1, point + reach);
            double length =
                    StrictMath.hypot((xs.get(to) - xs.get(from)) / span, (y(to) - y(from)) / scale) / (to - from);
            weights[point] = Math.sqrt(length) / Math.max(LEAST_SPREAD, spread(point) / scale);
        }
        double norm = Math.sqrt(
                Arrays.stream(weights).map(weight -> weight * weight).average().orElseThrow());
        return Arrays.stream(weights).map(weight -> weight / norm).toArray();
    }

    public int size() {
        return xs.size();
    }

    /** The largest magnitude of y, to which the misfit is relative. */
    public double scale() {
        return IntStream.range(0, size())
                .mapToDouble(point -> Math.abs(y(point)))
                .max()
                .orElseThrow();
    }

    static MeasuredCurve read(StudySection fit, InputFiles files) {
        String location = fit.file("data", files);
        TableFile table = TableFile.readUntimed(files, location);
        List<Integer> columns = columns(fit, table);
        List<Double> factors = !fit.has("scale")
                ? List.of(1.0, 1.0)
                : StudyValues.items(fit.value(
                                "scale",
                                "two factors other than 0, on x and on y",
                                value -> StudyValues.items(value).size() == 2
                                        && StudyValues.items(value).stream()
                                                .map(StudyValues::number)
                                                .allMatch(factor -> Double.isFinite(factor) && factor != 0)))
                        .stream()
                        .map(StudyValues::number)
                        .toList();
        List<List<Double>> rows = table.numbers(columns);
        int stretch = (rows.size() + MAX_POINTS - 1) / MAX_POINTS;
        List<List<Double>> all = IntStream.range(0, columns.size())
                .mapToObj(column -> IntStream.iterate(0, first -> first < rows.size(), first -> first + stretch)
                        .mapToObj(first -> factors.get(Math.min(column, 1))
                                * rows.subList(first, Math.min(rows.size(), first + stretch)).stream()
                                        .mapToDouble(row -> row.get(column))
                                        .average()
                                        .orElseThrow())
                        .toList())
                .toList();
        MeasuredCurve curve = new MeasuredCurve(all.get(0), all.subList(1, all.size()));
        if (curve.xs.stream().distinct().count() < 2 || curve.scale() == 0) {
            throw new BadInputException(location + ": it holds no curve, since "
                    + (curve.scale() == 0 ? "every y is 0" : "every x is the same"));
        }
        return curve;
    }

    private double spread(int point) {
        DoubleSummaryStatistics values =
                ys.stream().mapToDouble(column -> column.get(point)).summaryStatistics();
        return values.getMax() - values.getMin();
    }

    /** Users count columns from 1, and the table from 0. */
    private static List<Integer> columns(StudySection fit, TableFile table) {
        int count = table.columnCount();
        if (!fit.has("columns") && count == 2) {
            return List.of(0, 1);
        }
        ConfigValue given = fit.value(
                "columns",
                "a list of the file's column for x and up to " + (MAX_COLUMNS - 1)
                        + " for y, by title or by number from 1 to " + count,
                value -> value instanceof ConfigList list
                        && list.size() >= 2
                        && list.size() <= MAX_COLUMNS
                        && list.stream()
                                .allMatch(item -> item.unwrapped() instanceof String
                                        || (StudyValues.isWhole(item)
                                                && StudyValues.number(item) >= 1
                                                && StudyValues.number(item) <= count)));
        return StudyValues.items(given).stream()
                .map(item -> item.unwrapped() instanceof String title
                        ? table.columnNamed(title)
                        : (int) StudyValues.number(item) - 1)
                .toList();
    }
}
