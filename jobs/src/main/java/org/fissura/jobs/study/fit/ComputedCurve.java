package org.fissura.jobs.study.fit;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fissura.jobs.output.results.HistoryFile;
import org.fissura.jobs.output.results.Summary;
import org.fissura.jobs.study.definition.FitDesign;
import org.fissura.jobs.study.definition.MeasuredCurve;
import org.fissura.spark.storage.HadoopFolder;

/**
 * A run's y at each x of the measured curve. Where the run passes an x more than once, its first passage counts. Beyond
 * the x that it reaches, it keeps the y of its nearest end.
 *
 * @param coverage the fraction of the measured points that the run reaches
 */
public record ComputedCurve(List<Double> ys, double coverage) {
    /** A point counts as reached within this fraction of the measured range of x. */
    private static final double SLACK = 0.01;

    /** Empty if the case has no curve, or has failed before it reached all measured points. */
    public static Optional<ComputedCurve> read(HadoopFolder folder, FitDesign design) throws IOException {
        JsonNode summary = Summary.read(folder);
        HistoryFile history = HistoryFile.open(folder, summary);
        int x = history.titles().indexOf(design.x());
        int y = history.titles().indexOf(design.y());
        DoubleArrayList xs = new DoubleArrayList();
        DoubleArrayList ys = new DoubleArrayList();
        history.forEachRow(row -> {
            if (Double.isFinite(row.value(x) + row.value(y))) {
                xs.add(row.value(x));
                ys.add(row.value(y));
            }
        });
        boolean finished = Summary.finishedAt(folder).isPresent();
        return xs.isEmpty()
                ? Optional.empty()
                : Optional.of(of(design.data().xs(), xs.toDoubleArray(), ys.toDoubleArray()))
                        .filter(curve -> finished || curve.coverage == 1);
    }

    static ComputedCurve of(List<Double> measured, double[] xs, double[] ys) {
        int least = 0;
        int greatest = 0;
        for (int row = 1; row < xs.length; row++) {
            least = xs[row] < xs[least] ? row : least;
            greatest = xs[row] > xs[greatest] ? row : greatest;
        }
        double slack = SLACK * (Collections.max(measured) - Collections.min(measured));
        List<Double> values = new ArrayList<>();
        int reached = 0;
        for (double x : measured) {
            reached += x >= xs[least] - slack && x <= xs[greatest] + slack ? 1 : 0;
            values.add(x <= xs[least] ? ys[least] : x >= xs[greatest] ? ys[greatest] : firstPassage(x, xs, ys));
        }
        return new ComputedCurve(values, (double) reached / measured.size());
    }

    /** The weighted gaps to the data, over the data's largest value. */
    public double[] residuals(MeasuredCurve data) {
        double scale = data.scale();
        double[] weights = data.weights();
        return IntStream.range(0, ys.size())
                .mapToDouble(point -> weights[point] * (ys.get(point) - data.y(point)) / scale)
                .toArray();
    }

    private static double firstPassage(double x, double[] xs, double[] ys) {
        int row = 1;
        while ((xs[row - 1] < x) == (xs[row] < x)) {
            row++;
        }
        return ys[row - 1] + (ys[row] - ys[row - 1]) * (x - xs[row - 1]) / (xs[row] - xs[row - 1]);
    }
}
