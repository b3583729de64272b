package org.fissura.jobs.input.casefile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.input.casefile.hocon.FileOnlyIncluder;
import org.fissura.jobs.input.casefile.hocon.HoconWriter;
import org.fissura.jobs.input.casefile.hocon.Origins;
import org.fissura.jobs.input.casefile.hocon.SyntaxErrors;
import org.fissura.jobs.input.file.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The rendered case of an earlier run, as plain values. Its meshes and tables are not opened.
 *
 * @param keysAtDefault the keys that had the default value of the release that wrote the case; release 0.1.0 lists none
 */
public record StoredCase(ConfigObject values, Set<String> keysAtDefault, Map<String, String> checksums) {
    private static final String CHECKSUM = "# checksum of ";
    private static final String TABLE = "# read from ";
    private static final Pattern CHECKSUM_LINE = Pattern.compile("(?m)^" + CHECKSUM + "(\\S+): (\\S+)$");
    private static final String DEFAULTS = "# defaults in ";
    private static final Pattern DEFAULTS_LINE = Pattern.compile("(?m)^" + DEFAULTS + "(\\S+): (.+)$");

    /** The lines of a rendered case that say what was read from its tables, and carry the checksums. */
    static String comments(Provenance provenance) {
        String lines = comments(TABLE, provenance.tables()) + comments(CHECKSUM, provenance.checksums());
        return lines.isEmpty() ? "" : "\n" + lines;
    }

    private static String comments(String start, Map<String, String> byKey) {
        return new TreeMap<>(byKey)
                .entrySet().stream()
                        .map(entry -> start + entry.getKey() + ": " + entry.getValue() + "\n")
                        .collect(Collectors.joining());
    }

    /** What was read from each table of a rendered case, after its key. */
    public static List<String> tablesIn(String text) {
        return text.lines()
                .filter(line -> line.startsWith(TABLE))
                .map(line -> line.substring(TABLE.length()))
                .toList();
    }

    /** The lines that list the keys at their defaults, one line for each section. */
    static String defaults(Provenance provenance) {
        Map<String, String> namesBySection = provenance.keysAtDefault().stream()
                .filter(key -> key.contains("."))
                .sorted()
                .map(key -> key.split("\\.", 2))
                .collect(Collectors.toMap(key -> key[0], key -> key[1], (first, second) -> first + " " + second));
        return "\n" + comments(DEFAULTS, namesBySection);
    }

    public static StoredCase parse(String location, String text) {
        Map<String, String> checksums = new HashMap<>();
        CHECKSUM_LINE.matcher(text).results().forEach(line -> checksums.put(line.group(1), line.group(2)));
        Set<String> keysAtDefault = DEFAULTS_LINE
                .matcher(text)
                .results()
                .flatMap(line -> Stream.of(line.group(2).split(" ")).map(name -> line.group(1) + "." + name))
                .collect(Collectors.toSet());
        FileOnlyIncluder noIncludes = (name, reason) ->
                new BadInputException(location + ": cannot include \"" + name + "\" in a stored case");
        try {
            Config values =
                    ConfigFactory.parseString(text, Origins.parsing(location).setIncluder(noIncludes));
            return new StoredCase(values.resolve().root(), keysAtDefault, checksums);
        } catch (ConfigException e) {
            throw SyntaxErrors.inFile(e, location, text);
        }
    }

    List<Change> changesTo(Case now) {
        StoredCase complete = keysAtDefault.isEmpty()
                ? new StoredCase(
                        values, FirstReleaseDefaults.keysAtDefault(values.toConfig(), now.problem()), checksums)
                : this;
        return complete.compare("", values, now.resolved().root(), now.provenance())
                .toList();
    }

    private Stream<Change> compare(
            String key, @Nullable ConfigValue before, @Nullable ConfigValue after, Provenance now) {
        String oldChecksum = checksums.get(key);
        String newChecksum = now.checksums().get(key);
        if (oldChecksum != null && newChecksum != null) {
            return oldChecksum.equals(newChecksum)
                    ? Stream.empty()
                    : Stream.of(new Change(
                            key, withChecksum(before, oldChecksum), withChecksum(after, newChecksum), false));
        }
        // An earlier release lacks the newer keys and sections.
        if (before == null && (now.keysAtDefault().contains(key) || !now.isGiven(key))) {
            return Stream.empty();
        }
        ConfigValue earlier = before == null ? ConfigFactory.empty().root() : before;
        if (earlier instanceof ConfigObject old && after instanceof ConfigObject object) {
            Set<String> names = new TreeSet<>(old.keySet());
            names.addAll(object.keySet());
            return names.stream()
                    .flatMap(name ->
                            compare(key.isEmpty() ? name : key + "." + name, old.get(name), object.get(name), now));
        }
        if (before instanceof ConfigList old
                && after instanceof ConfigList list
                && old.size() == list.size()
                && old.stream().anyMatch(ConfigObject.class::isInstance)) {
            return IntStream.range(0, old.size())
                    .boxed()
                    .flatMap(k -> compare(key + "." + k, old.get(k), list.get(k), now));
        }
        boolean byDefault = keysAtDefault.contains(key) && !now.isGiven(key);
        return Objects.equals(before, after)
                ? Stream.empty()
                : Stream.of(new Change(key, shown(before), shown(after), byDefault));
    }

    private static String withChecksum(@Nullable ConfigValue path, String checksum) {
        return shown(path) + " with content " + checksum;
    }

    private static String shown(@Nullable ConfigValue value) {
        return value == null ? Change.NOT_GIVEN : HoconWriter.inline(value);
    }
}
