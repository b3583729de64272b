package org.fissura.jobs.study.definition;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.output.results.History;
import org.fissura.jobs.text.Spelling;

/** What the section {@code fit} of a study file says. A point gives each key a fraction of its range. */
public final class FitDesign {
    private static final int MAX_KEYS = 20;

    /** Values are rounded to this many digits of their range, which keeps the tables readable. */
    private static final int DIGITS = 6;

    private final StudySection section;
    private final List<KeyRange> ranges;
    private final String x;
    private final String y;
    private final MeasuredCurve data;
    private final OptionalInt runs;

    FitDesign(StudySection fit, InputFiles files) {
        section = fit.allowing(List.of("data", "columns", "scale", "x", "y", "ranges", "runs"));
        x = title("x");
        y = title("y");
        StudySection given = fit.section("ranges");
        ranges = KeyRange.allIn(given).stream()
                .sorted(Comparator.comparing(range -> range.key().key()))
                .toList();
        for (KeyRange range : ranges) {
            if (range.scale().equals("whole")) {
                throw given.wrong(
                        range.key().key(),
                        range.key().value(),
                        "linear or log, since a fit changes its values smoothly");
            }
        }
        data = MeasuredCurve.read(fit, files);
        if (ranges.size() > Math.min(MAX_KEYS, data.size() - 1)) {
            throw new BadInputException(given.place() + ": a fit may have at most " + MAX_KEYS
                    + " keys, and needs more points than keys; it has " + ranges.size() + " keys and " + data.size()
                    + " points");
        }
        int least = 8 * ranges.size() + 4;
        runs = !fit.has("runs")
                ? OptionalInt.empty()
                : OptionalInt.of((int) StudyValues.number(fit.value(
                        "runs",
                        "a whole number from " + least + " to " + Study.MAX_CASES,
                        value -> StudyValues.isWhole(value)
                                && StudyValues.number(value) >= least
                                && StudyValues.number(value) <= Study.MAX_CASES)));
    }

    public List<String> keys() {
        return ranges.stream().map(range -> range.key().key()).toList();
    }

    /** The title of the history's column that the data's x stands for. */
    public String x() {
        return x;
    }

    public String y() {
        return y;
    }

    public MeasuredCurve data() {
        return data;
    }

    /** The most runs, if the study gives that. */
    public OptionalInt runs() {
        return runs;
    }

    /** A key's value at a fraction of its range. */
    public double value(int key, double fraction) {
        KeyRange range = ranges.get(key);
        double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
        int digits = DIGITS + (int) Math.max(0, StrictMath.log10(size / (range.high() - range.low())));
        double rounded = new BigDecimal(range.valueAt(fraction))
                .round(new MathContext(digits))
                .doubleValue();
        return Math.max(range.low(), Math.min(range.high(), rounded));
    }

    /** A Latin hypercube. */
    public List<List<Double>> sample(int count) {
        List<List<Double>> columns = ranges.stream()
                .map(range -> LatinHypercube.draw(range, count, 1))
                .toList();
        return IntStream.range(0, count)
                .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
                .toList();
    }

    DesignPoint assignments(List<Double> point) {
        return new DesignPoint(IntStream.range(0, ranges.size())
                .mapToObj(k -> ranges.get(k).assigning(value(k, point.get(k))))
                .toList());
    }

    /** Refuses an x or a y that the case's history lacks. */
    void checkTitles(Case spec) {
        List<String> titles = History.titles(spec.problem());
        for (String key : List.of("x", "y")) {
            section.value(
                    key,
                    "a column of history.csv" + Spelling.suggestion(title(key), titles) + "; the case has "
                            + String.join(", ", titles),
                    value -> titles.contains(title(key)));
        }
    }

    private String title(String key) {
        return section.value(key, "a column of history.csv, such as time", value -> value.unwrapped() instanceof String)
                .unwrapped()
                .toString();
    }
}
