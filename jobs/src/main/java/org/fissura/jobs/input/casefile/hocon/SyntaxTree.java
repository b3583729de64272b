package org.fissura.jobs.input.casefile.hocon;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fissura.jobs.input.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file as its author wrote it, in JSON, with no default filled in and no expression evaluated. A node has {@code
 * fields}, {@code items}, or else a {@code value} and the {@code file} in which it stands. A node that takes its value
 * from other keys also has the {@code substitution} that says so.
 */
public final class SyntaxTree {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String HOLDER = "substituted";
    private static final Comparator<Map.Entry<String, ConfigValue>> BY_LINE = Comparator.comparingInt(
                    (Map.Entry<String, ConfigValue> field) ->
                            field.getValue().origin().lineNumber())
            .thenComparing(Map.Entry::getKey);

    private final ConfigObject root;
    private final String location;

    private SyntaxTree(ConfigObject root, String location) {
        this.root = root;
        this.location = location;
    }

    /** Includes and environment variables are resolved. */
    public static ObjectNode of(InputFiles files, String location, Consumer<String> warn) {
        ConfigObject written = HoconFile.parse(files, location, warn);
        return HoconFile.translatingErrors(location, () -> {
            ConfigObject root = written.toConfig().resolve().root();
            return new SyntaxTree(root, location).node(root, written);
        });
    }

    private ObjectNode node(ConfigValue resolved, @Nullable ConfigValue written) {
        ObjectNode node = JSON.createObjectNode();
        if (resolved instanceof ConfigObject object) {
            ObjectNode fields = node.putObject("fields");
            object.entrySet().stream()
                    .sorted(BY_LINE)
                    .forEach(field ->
                            fields.set(field.getKey(), node(field.getValue(), field(written, field.getKey()))));
            return node;
        }
        if (resolved instanceof ConfigList list) {
            ArrayNode items = node.putArray("items");
            for (int i = 0; i < list.size(); i++) {
                ConfigValue item =
                        written instanceof ConfigList same && same.size() == list.size() ? same.get(i) : null;
                items.add(node(list.get(i), item));
            }
        } else {
            node.set("value", JSON.valueToTree(resolved.unwrapped()));
            node.put("file", Origins.file(resolved.origin()).orElse(location));
        }
        if (written != null && !(written instanceof ConfigList) && !written.equals(resolved)) {
            substitution(resolved, written).ifPresent(text -> node.put("substitution", text));
        }
        return node;
    }

    /** Null if the key's value is known only once substitutions are resolved. */
    private static @Nullable ConfigValue field(@Nullable ConfigValue written, String key) {
        try {
            return written instanceof ConfigObject object ? object.get(key) : null;
        } catch (ConfigException.NotResolved e) {
            return null;
        }
    }

    /**
     * The written text, if it gives the same value from the other keys alone. It does not if it needs the environment,
     * or an earlier value of its own key.
     */
    private Optional<String> substitution(ConfigValue resolved, ConfigValue written) {
        String text = written.render(ConfigRenderOptions.concise());
        try {
            ConfigValue again = ConfigFactory.parseString(HOLDER + " = " + text)
                    .withFallback(root)
                    .resolve(ConfigResolveOptions.noSystem())
                    .getValue(HOLDER);
            return again.equals(resolved) ? Optional.of(text) : Optional.empty();
        } catch (ConfigException e) {
            return Optional.empty();
        }
    }
}
