package org.fissura.jobs.input.casefile;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencePageTest {
    private static final String UNKNOWN_KEY = "qqqqqqqq";
    private static final String KEY_ROW = "(?m)^\\| `([^`]+)` \\|";
    private static final String KEY_IN_SOURCE = "\\.(?:key|sections?)\\(\"([^\"]+)\"\\)";

    @TempDir
    Path folder;

    /**
     * Each section names the keys that it accepts when it meets an unknown one. A section that no example opens shows
     * as a plain key, which the pages do not list, so the examples must open them all.
     */
    @Test
    void listsExactlyTheAcceptedKeys() throws IOException {
        String pages = pages();
        Files.writeString(
                folder.resolve("blast.csv"),
                firstGroups("(?s)```csv\\R(.*?)```", pages).get(0));
        Files.copy(Path.of("src/test/resources/curved/hole2.msh"), folder.resolve("plate.msh"));
        Set<String> accepted = new TreeSet<>();
        for (String example : firstGroups("(?s)```hocon\\R(.*?)```", pages)) {
            Case spec = Cases.readIn(folder, example);
            assertThat(spec.warnings()).as(example).isEmpty();
            sections("", spec.resolved().root()).forEach(section -> accepted.addAll(keysOf(section, example)));
        }
        List<String> plainKeys = accepted.stream()
                .filter(key -> accepted.stream().noneMatch(other -> other.startsWith(key + ".")))
                .toList();
        assertThat(firstGroups(KEY_ROW, pages)).containsExactlyInAnyOrderElementsOf(plainKeys);
    }

    /** The examples cannot show a key that is asked for only in cases unlike them. */
    @Test
    void namesEveryKeyThatTheSourcesAskFor() throws IOException {
        Set<String> asked = new TreeSet<>();
        try (Stream<Path> sources = Files.walk(Path.of("src/main/java/org/fissura/jobs/input/casefile"))) {
            for (Path source : sources.filter(Files::isRegularFile).toList()) {
                asked.addAll(firstGroups(KEY_IN_SOURCE, Files.readString(source)));
            }
        }
        Set<String> documented = new TreeSet<>();
        for (String key : firstGroups(KEY_ROW, pages())) {
            documented.addAll(List.of(key.split("\\.", -1)));
        }
        assertThat(asked).isNotEmpty().isSubsetOf(documented);
    }

    private static String pages() throws IOException {
        StringBuilder pages = new StringBuilder();
        for (String name : List.of(
                "case-file",
                "case-materials",
                "case-loads",
                "laboratory",
                "heat",
                "pressure",
                "fatigue",
                "anisotropy",
                "scatter")) {
            pages.append(Files.readString(Path.of("../docs/" + name + ".md")));
        }
        return pages.toString();
    }

    private List<String> keysOf(String section, String example) {
        if (section.equals("parameters.")) {
            return List.of("parameters.NAME");
        }
        String message = Cases.errorIn(folder, example, section + UNKNOWN_KEY + "=1");
        List<String> keys = List.of(firstGroups("is not a known key; it must be (.*)", message)
                .get(0)
                .split(", | or ", -1));
        String prefix = keys.contains("table")
                ? "VALUE."
                : keys.contains("distribution") ? "PROPERTY." : section.replaceAll("\\.\\d+", ".N");
        return keys.stream().map(key -> prefix + key).toList();
    }

    private static List<String> firstGroups(String regex, CharSequence text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static Stream<String> sections(String prefix, ConfigValue value) {
        if (value instanceof ConfigObject object) {
            return Stream.concat(
                    Stream.of(prefix),
                    object.entrySet().stream()
                            .flatMap(field -> sections(prefix + field.getKey() + ".", field.getValue())));
        }
        return value instanceof ConfigList list
                ? IntStream.range(0, list.size()).boxed().flatMap(i -> sections(prefix + i + ".", list.get(i)))
                : Stream.empty();
    }
}
