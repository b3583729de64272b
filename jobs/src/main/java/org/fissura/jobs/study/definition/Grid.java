package org.fissura.jobs.study.definition;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.input.casefile.hocon.Origins;
import org.fissura.jobs.input.file.BadInputException;

/** Every combination of the listed values. The last key changes fastest. */
final class Grid {
    private Grid() {}

    static List<DesignPoint> points(StudySection grid) {
        List<List<Assignment>> axes = new StudySection(
                        grid.place(), grid.prefix(), (ConfigObject) expanded(grid.values()))
                .variedKeys("grid { material.toughness = [0.4, 0.5] }").stream()
                        .map(key -> axis(grid, key))
                        .toList();
        Study.checkSize(grid.place(), axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
        List<List<Assignment>> combinations = List.of(List.of());
        for (List<Assignment> axis : axes) {
            combinations = combinations.stream()
                    .flatMap(start -> axis.stream()
                            .map(next -> Stream.concat(start.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        return combinations.stream().map(DesignPoint::new).toList();
    }

    /** Replaces each { from = A, to = B } by the list of the whole numbers from A to B. */
    private static ConfigValue expanded(ConfigValue value) {
        if (!(value instanceof ConfigObject object)) {
            return value;
        }
        ConfigValue first = object.get("from");
        if (first != null && first.valueType() == ConfigValueType.NUMBER) {
            ConfigValue last = object.get("to");
            if (last == null
                    || object.size() != 2
                    || !StudyValues.isWhole(first)
                    || !StudyValues.isWhole(last)
                    || StudyValues.number(last) < StudyValues.number(first)) {
                throw new BadInputException(Origins.place(object.origin())
                        + ": a range must be { from = A, to = B }, with whole numbers and A <= B; list"
                        + " any other values");
            }
            double from = StudyValues.number(first);
            double to = StudyValues.number(last);
            Study.checkSize(Origins.place(object.origin()), to - from + 1);
            return ConfigValueFactory.fromIterable(LongStream.rangeClosed((long) from, (long) to)
                            .mapToObj(number ->
                                    ConfigValueFactory.fromAnyRef(number).withOrigin(object.origin()))
                            .toList())
                    .withOrigin(object.origin());
        }
        ConfigObject all = object;
        for (Map.Entry<String, ConfigValue> field : object.entrySet()) {
            all = all.withValue(field.getKey(), expanded(field.getValue()));
        }
        return all;
    }

    private static List<Assignment> axis(StudySection grid, Assignment key) {
        if (!(key.value() instanceof ConfigList values) || values.isEmpty()) {
            throw grid.wrong(key.key(), key.value(), "a list of one or more values to try; a fixed value goes in set");
        }
        return values.stream().map(key::withValue).toList();
    }
}
