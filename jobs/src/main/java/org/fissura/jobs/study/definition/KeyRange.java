package org.fissura.jobs.study.definition;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Optional;
import org.fissura.jobs.input.casefile.hocon.Assignment;

/**
 * The values that a key may take in a sample or a fit.
 *
 * @param scale linear, log or whole
 */
record KeyRange(Assignment key, double low, double high, String scale) {
    private static final String ALLOWED = "[LOW, HIGH] with LOW below HIGH, [LOW, HIGH, log] with LOW above 0, or"
            + " [LOW, HIGH, whole] between whole numbers";

    static List<KeyRange> allIn(StudySection ranges) {
        return ranges.variedKeys("ranges { material.toughness = [0.3, 0.7] }").stream()
                .map(key -> parse(key).orElseThrow(() -> ranges.wrong(key.key(), key.value(), ALLOWED)))
                .toList();
    }

    /** The value at this fraction of the range. */
    double valueAt(double fraction) {
        double value = switch (scale) {
            case "log" -> StrictMath.exp(interpolate(StrictMath.log(low), StrictMath.log(high), fraction));
            case "whole" -> Math.floor(interpolate(low, high + 1, fraction));
            default -> interpolate(low, high, fraction);
        };
        return Math.max(low, Math.min(high, value));
    }

    Assignment at(double fraction) {
        return scale.equals("whole") ? assigning((long) valueAt(fraction)) : assigning(valueAt(fraction));
    }

    Assignment assigning(Number value) {
        return key.withValue(
                ConfigValueFactory.fromAnyRef(value).withOrigin(key.value().origin()));
    }

    private static double interpolate(double from, double to, double fraction) {
        return from + fraction * (to - from);
    }

    private static Optional<KeyRange> parse(Assignment key) {
        List<ConfigValue> range = StudyValues.items(key.value());
        if (range.size() < 2 || range.size() > 3) {
            return Optional.empty();
        }
        double low = StudyValues.number(range.get(0));
        double high = StudyValues.number(range.get(1));
        String scale = range.size() == 3 ? StudyValues.text(range.get(2)) : "linear";
        boolean suitsScale = switch (scale) {
            case "linear" -> true;
            case "log" -> low > 0;
            case "whole" -> StudyValues.isWhole(range.get(0)) && StudyValues.isWhole(range.get(1));
            default -> false;
        };
        return suitsScale && low < high && Double.isFinite(high - low)
                ? Optional.of(new KeyRange(key, low, high, scale))
                : Optional.empty();
    }
}
