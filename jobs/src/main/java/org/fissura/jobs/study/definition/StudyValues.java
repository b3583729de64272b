package org.fissura.jobs.study.definition;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fissura.core.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Interprets the values in a study, however they were typed. */
final class StudyValues {
    /** Digits after a leading zero, as in 007, are a name. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?!0\\d)(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

    /** An integer of more digits is stored as a double, since its products would overflow in SQL. */
    private static final Pattern COUNT = Pattern.compile("[-+]?\\d{1,9}");

    private static final double LARGEST_WHOLE = 1e15;

    private StudyValues() {}

    /**
     * A Long, Double, Boolean, String, List or Map, or null. A number or a boolean in quotes is still a number or a
     * boolean.
     */
    static @Nullable Object plain(ConfigValue value) {
        Object plain = value.unwrapped();
        if (!(plain instanceof String || plain instanceof Number)) {
            return plain;
        }
        String written = value.atKey("it").getString("it");
        if (written.equals("true") || written.equals("false")) {
            return Boolean.valueOf(written);
        }
        if (plain instanceof String && !NUMBER.matcher(written).matches()) {
            return plain;
        }
        if (COUNT.matcher(written).matches()) {
            return Long.valueOf(written);
        }
        return Double.valueOf(written);
    }

    /** Text as it is, and anything else as JSON. */
    static String text(ConfigValue value) {
        return value.unwrapped() instanceof String text ? text : json(value, Numbers::exact);
    }

    /**
     * A text that is equal for values that mean the same. Case ids are made from it, so it must never change. Numbers
     * are written as their bits, since Java's decimal digits differ between releases.
     */
    static String canonical(ConfigValue value) {
        return json(value, number -> Long.toHexString(Double.doubleToLongBits(number + 0.0)));
    }

    private static String json(ConfigValue value, DoubleFunction<String> numbers) {
        if (value instanceof ConfigObject object) {
            return new TreeMap<>(object)
                    .entrySet().stream()
                            .map(field ->
                                    ConfigUtil.quoteString(field.getKey()) + ":" + json(field.getValue(), numbers))
                            .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof ConfigList list) {
            return list.stream().map(item -> json(item, numbers)).collect(Collectors.joining(",", "[", "]"));
        }
        Object plain = plain(value);
        if (plain instanceof Number number) {
            return numbers.apply(number.doubleValue());
        }
        return plain instanceof String text ? ConfigUtil.quoteString(text) : String.valueOf(plain);
    }

    /** The items of a list, or else the value alone. */
    static List<ConfigValue> items(ConfigValue value) {
        return value instanceof ConfigList list ? list : List.of(value);
    }

    /** NaN for anything but a number. */
    static double number(ConfigValue value) {
        return plain(value) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    static boolean isWhole(ConfigValue value) {
        double number = number(value);
        return number == Math.rint(number) && Math.abs(number) <= LARGEST_WHOLE;
    }
}
