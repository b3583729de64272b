package org.fissura.jobs.input.casefile.value;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fissura.jobs.input.casefile.hocon.Origins;
import org.fissura.jobs.text.Phrases;
import org.fissura.jobs.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A group of keys in a case. Asking for a key is what declares it: keys that nothing asks for are unknown, and the
 * resolved case lists the others in the order they were asked for.
 */
public final class Section {
    private final String prefix;
    private final ConfigObject given;
    private final String place;
    private final ParameterValues parameters;
    private final KeyErrors errors;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** The top level of the file at {@code location}. */
    public Section(ConfigObject root, String location, ParameterValues parameters, KeyErrors errors) {
        this("", root, location, parameters, errors);
    }

    Section(String prefix, ConfigObject given, String place, ParameterValues parameters, KeyErrors errors) {
        this.prefix = prefix;
        this.given = given;
        this.place = place;
        this.parameters = parameters;
        this.errors = errors;
    }

    public Entry key(String key) {
        Entry entry = new Entry(prefix + key, valueOf(key), place, parameters, errors);
        entries.put(key, entry);
        return entry;
    }

    /** The entry of a key that has been asked for already. */
    public Entry asked(String key) {
        return Objects.requireNonNull(entries.get(key), key);
    }

    /** A nested section, which is empty if it is not given. */
    public Section section(String key) {
        return key(key).section();
    }

    /** A list of sections, which is empty if it is not given. */
    public List<Section> sections(String key) {
        return key(key).list("[{ ... }, { ... }]").stream().map(Entry::section).toList();
    }

    /** The section's key path, as in "boundaries.2". */
    public String path() {
        return prefix.substring(0, prefix.length() - 1);
    }

    /** Every entry that was asked for, at any depth. */
    Stream<KeyNode> allEntries() {
        return entries.values().stream().flatMap(Entry::withDescendants);
    }

    /** The keys that have their default value, whether given or not, at any depth. */
    public Set<String> keysAtDefault() {
        return allEntries().filter(KeyNode::hasDefaultValue).map(KeyNode::key).collect(Collectors.toSet());
    }

    /** Reports that the section needs one of several keys. A misspelt key in the section withdraws the report. */
    public void lacks(String needed) {
        errors.lacking(place, path(), needed);
    }

    /** Declares keys that may go unread. */
    public void accept(List<String> keys) {
        keys.stream().filter(key -> !entries.containsKey(key)).forEach(this::key);
    }

    /** Whether a key has a value. Unlike {@link #key}, this does not declare it. */
    public boolean gives(String key) {
        return valueOf(key) != null;
    }

    public List<String> givenKeys() {
        return List.copyOf(new TreeSet<>(given.keySet()));
    }

    /** Reports an error in the section as a whole. */
    public void reject(String reason) {
        errors.wrongValue(path(), given, "; " + reason);
    }

    /** Reports the keys that were never asked for, in nested sections too. Call it after everything has been read. */
    public void rejectUnknownKeys() {
        List<String> accepted = List.copyOf(entries.keySet());
        for (String key : givenKeys()) {
            if (!accepted.contains(key)) {
                Optional<String> meant = Spelling.nearest(key, accepted);
                meant.ifPresent(near -> errors.excuseMissing(prefix + near));
                String advice = meant.map(near -> "did you mean " + prefix + near + "?")
                        .orElseGet(() -> "it must be " + Phrases.alternatives(accepted));
                ConfigValue value = Objects.requireNonNull(given.get(key));
                errors.add(Origins.place(value.origin()), prefix + key, "is not a known key; " + advice);
            }
        }
        entries.values().forEach(Entry::rejectUnknownKeys);
    }

    /** Every key that was read, with its final value. The line number of its origin holds the order of reading. */
    public ConfigObject resolved() {
        Map<String, ConfigValue> values = new LinkedHashMap<>();
        entries.forEach((key, entry) -> {
            Object result = entry.result();
            if (result != null) {
                ConfigValue value = ConfigValueFactory.fromAnyRef(result, "resolved case");
                values.put(key, value.withOrigin(value.origin().withLineNumber(values.size() + 1)));
            }
        });
        return ConfigValueFactory.fromMap(values, "resolved case");
    }

    /** Null stands for the default, so that an override can take a value away. */
    private @Nullable ConfigValue valueOf(String key) {
        ConfigValue value = given.get(key);
        return value == null || value.valueType() == ConfigValueType.NULL ? null : value;
    }
}
