package org.fissura.jobs.study.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.text.Checksums;

/**
 * Latin hypercube sampling: each key has one value in each of {@code count} equal parts of its range. A seed gives the
 * same samples on every JVM and in every release, since the ids of stored cases depend on them.
 */
final class LatinHypercube {
    private LatinHypercube() {}

    static List<DesignPoint> points(StudySection sample) {
        sample.allowing(List.of("count", "seed", "ranges"));
        double count = StudyValues.number(sample.value(
                "count",
                "a whole number above 0",
                value -> StudyValues.isWhole(value) && StudyValues.number(value) > 0));
        List<Long> seeds = seeds(sample);
        Study.checkSize(sample.place(), count * seeds.size());
        List<KeyRange> axes = KeyRange.allIn(sample.section("ranges"));
        List<DesignPoint> points = new ArrayList<>();
        for (long seed : seeds) {
            List<List<Assignment>> columns = axes.stream()
                    .map(axis ->
                            draw(axis, (int) count, seed).stream().map(axis::at).toList())
                    .toList();
            IntStream.range(0, (int) count)
                    .mapToObj(row ->
                            columns.stream().map(column -> column.get(row)).toList())
                    .forEach(row -> points.add(new DesignPoint(row)));
        }
        return points;
    }

    private static List<Long> seeds(StudySection sample) {
        if (!sample.has("seed")) {
            return List.of(1L);
        }
        ConfigValue seed = sample.value(
                "seed",
                "a whole number, or a list of them, each of which gives one hypercube",
                value -> !StudyValues.items(value).isEmpty()
                        && StudyValues.items(value).stream().allMatch(StudyValues::isWhole));
        return StudyValues.items(seed).stream()
                .map(value -> (long) StudyValues.number(value))
                .toList();
    }

    /**
     * The fractions of a range. Each key has random numbers of its own, so neither the other keys nor their order
     * matter.
     */
    static List<Double> draw(KeyRange axis, int count, long seed) {
        String checksum = Checksums.of((seed + " " + axis.key().key()).getBytes(UTF_8));
        Random random = new Random(Long.parseUnsignedLong(checksum.substring(0, 16), 16));
        List<Double> values = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            values.add((part + random.nextDouble()) / count);
            Collections.swap(values, part, random.nextInt(part + 1));
        }
        return values;
    }
}
