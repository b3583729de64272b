package org.fissura.jobs.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.picture.CrackMap;
import org.fissura.jobs.output.picture.Picture;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.VariedKey;
import org.fissura.jobs.text.Phrases;
import org.fissura.spark.storage.HadoopFolder;
import org.jspecify.annotations.Nullable;

/** The parts of a study's page that treat its cases as a sample: distributions, maps of the cracks, and influences. */
final class StudyStatistics {
    /** As many as there are colours. */
    private static final int MOST_GROUPS = 7;

    private static final int LEAST_SAMPLES = 10;
    private static final int MOST_MAPPED = 400;
    private static final int LONGEST_LABEL = 120;
    private static final Pattern SEED = Pattern.compile("(?i).*seed\\d*");

    private final HadoopFolder folder;
    private final Manifest manifest;
    private final List<CaseDigest> cases;
    private final List<VariedKey> others;

    /** The cases whose outcomes count. A body that broke under its loads has come to its end too. */
    private final List<Integer> ended;

    StudyStatistics(HadoopFolder folder, Manifest manifest, List<CaseDigest> cases) {
        this.folder = folder;
        this.manifest = manifest;
        this.cases = cases;
        others = manifest.keys().stream()
                .filter(key -> !SEED.matcher(key.name()).matches())
                .toList();
        ended = IntStream.range(0, cases.size())
                .filter(k -> cases.get(k).status().equals(RunFacts.State.FINISHED.title())
                        || SolverGaveUpException.collapseTimeIn(cases.get(k).message())
                                .isPresent())
                .boxed()
                .toList();
    }

    /** For each set of cases that differ by chance alone, its members, its fits by outcome, and its map. */
    ArrayNode groups(List<Integer> outcomes) {
        ArrayNode groups = PageJson.array();
        members().forEach((label, members) -> {
            ObjectNode group = groups.addObject().put("label", Phrases.cut(label, LONGEST_LABEL));
            group.set("cases", PageJson.of(members));
            ArrayNode fits = group.putArray("fits");
            outcomes.forEach(
                    outcome -> fits.add(PageJson.of(fit(members, outcome).orElse(null))));
            group.set("map", map(members));
        });
        return groups;
    }

    /** For each outcome, the keys by influence, or null. */
    ArrayNode influences(List<Integer> outcomes) {
        return PageJson.array()
                .addAll(
                        manifest.keys().size() > 1
                                ? outcomes.stream().map(this::influencesOn).toList()
                                : List.of());
    }

    private JsonNode influencesOn(int outcome) {
        List<Integer> members = having(ended, outcome);
        Map<String, double[]> keys = new LinkedHashMap<>();
        Set<String> unordered = new TreeSet<>();
        for (VariedKey key : others) {
            String label = Phrases.cut(key.name(), LONGEST_LABEL);
            Map<String, List<Integer>> byValue =
                    members.stream().collect(Collectors.groupingBy(k -> shown(value(k, key))));
            if (byValue.size() < 2) {
                continue;
            }
            if (members.stream().allMatch(k -> value(k, key) instanceof Number)) {
                keys.put(
                        label,
                        members.stream()
                                .mapToDouble(k -> ((Number) Objects.requireNonNull(value(k, key))).doubleValue())
                                .toArray());
            } else if (2 * byValue.size() <= members.size()) {
                // Names are ordered by their mean outcome, which explains nothing unless each has several cases.
                Map<Integer, Double> means = new HashMap<>();
                for (List<Integer> alike : byValue.values()) {
                    double mean =
                            Arrays.stream(values(alike, outcome)).average().orElseThrow();
                    alike.forEach(k -> means.put(k, mean));
                }
                keys.put(
                        label,
                        members.stream()
                                .mapToDouble(k -> Objects.requireNonNull(means.get(k)))
                                .toArray());
                unordered.add(label);
            }
        }
        return Influences.of(keys, values(members, outcome))
                .<JsonNode>map(found -> ((ObjectNode) PageJson.of(found)).set("unordered", PageJson.of(unordered)))
                .orElse(PageJson.of(null));
    }

    /** The seeds of each combination of the other keys are a sample. So are all cases of a sampled study. */
    private Map<String, List<Integer>> members() {
        Map<String, List<Integer>> byOthers = ended.stream()
                .collect(Collectors.groupingBy(
                        k -> others.stream()
                                .map(key -> key.name() + " = " + shown(value(k, key)))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byOthers.values().removeIf(members -> members.size() < WeibullFit.LEAST_VALUES);
        if (others.size() < manifest.keys().size() && !byOthers.isEmpty()) {
            Map<String, List<Integer>> first = new LinkedHashMap<>();
            byOthers.entrySet().stream().limit(MOST_GROUPS).forEach(each -> first.put(each.getKey(), each.getValue()));
            return first;
        }
        return manifest.sampled() && ended.size() >= LEAST_SAMPLES ? Map.of("", ended) : Map.of();
    }

    private Optional<WeibullFit> fit(List<Integer> members, int outcome) {
        Map<Boolean, List<Integer>> byUnreached = having(members, outcome).stream()
                .collect(Collectors.partitioningBy(k -> cases.get(k).unreached(outcome)));
        return WeibullFit.of(
                values(byUnreached.getOrDefault(false, List.of()), outcome),
                values(byUnreached.getOrDefault(true, List.of()), outcome));
    }

    private JsonNode map(List<Integer> members) {
        CrackMap map = new CrackMap();
        try {
            for (int k : Budget.spread(members, MOST_MAPPED)) {
                Optional<Picture> last = RunFacts.lastPictureIn(
                        folder.child(Manifest.folderOf(manifest.cases().get(k).id())));
                if (last.isPresent()) {
                    map.add(last.get());
                }
            }
            return map.view()
                    .<JsonNode>map(view -> ((ObjectNode) PageJson.of(view)).put("cases", map.cases()))
                    .orElse(PageJson.of(null));
        } catch (IOException | BadInputException damagedOrJustCleared) {
            return PageJson.of(null);
        }
    }

    private List<Integer> having(List<Integer> members, int outcome) {
        return members.stream()
                .filter(k -> Double.isFinite(cases.get(k).outcomes().get(outcome)))
                .toList();
    }

    private double[] values(List<Integer> members, int outcome) {
        return members.stream()
                .mapToDouble(k -> cases.get(k).outcomes().get(outcome))
                .toArray();
    }

    private @Nullable Object value(int index, VariedKey key) {
        return manifest.cases().get(index).values().get(key.name());
    }

    private static String shown(@Nullable Object value) {
        return value instanceof Number number ? Numbers.exact(number.doubleValue()) : String.valueOf(value);
    }
}
