package org.fissura.jobs.study.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.spark.Causes;
import org.fissura.spark.storage.HadoopFolder;
import org.jspecify.annotations.Nullable;

/**
 * study.json: which cases a study's folder holds, so that its tables can be made from the folder alone.
 *
 * @param sampled whether the cases are a random sample. Release 0.1.0 did not store this
 * @param search null unless the study is a fit
 */
public record Manifest(
        List<VariedKey> keys,
        List<Member> cases,
        boolean sampled,
        @Nullable SearchSize search) {
    public static final String NAME = "study.json";

    /** The folder that holds one subfolder for each case. */
    public static final String CASES = "cases";

    private static final int FORMAT_VERSION = 1;
    private static final Pattern ID = Pattern.compile("\\w+");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A case, with its values as {@link Variant#values} gives them. */
    public record Member(String id, Map<String, @Nullable Object> values) {}

    public Manifest {
        keys = List.copyOf(keys);
        cases = List.copyOf(cases);
    }

    public Manifest(List<VariedKey> keys, List<Member> cases) {
        this(keys, cases, false, null);
    }

    public boolean listsSameCasesAs(@Nullable Manifest other) {
        return other != null && keys.equals(other.keys) && cases.equals(other.cases);
    }

    /** Where a case's results are, within the study's folder. */
    public static String folderOf(String id) {
        return CASES + "/" + id;
    }

    public byte[] json() {
        ObjectNode json = JSON.createObjectNode().put("format_version", FORMAT_VERSION);
        if (sampled) {
            json.put("sampled", true);
        }
        if (search != null) {
            json.set("search", JSON.valueToTree(search));
        }
        ArrayNode keyList = json.putArray("keys");
        keys.forEach(key -> keyList.addObject()
                .put("name", key.name())
                .put("type", key.type().name().toLowerCase(Locale.ROOT)));
        ArrayNode caseList = json.putArray("cases");
        cases.forEach(
                member -> caseList.addObject().put("id", member.id()).set("values", JSON.valueToTree(member.values())));
        return (json.toPrettyString() + "\n").getBytes(UTF_8);
    }

    /** The manifest in a study's folder, as {@link #parse} reads it. */
    public static Manifest read(HadoopFolder folder) throws IOException {
        return parse(folder + "/" + NAME, folder.read(NAME));
    }

    /**
     * Reads what this release or an earlier one wrote.
     *
     * @param location where the bytes are from, for messages
     * @throws BadInputException if they are damaged, or of a later format
     */
    public static Manifest parse(String location, byte[] bytes) {
        try {
            JsonNode json = JSON.readTree(bytes);
            int version = json.required("format_version").asInt();
            if (version > FORMAT_VERSION) {
                throw new BadInputException(
                        location + " has format version " + version + ", and this release reads up to " + FORMAT_VERSION
                                + "; use the release of Fissura that wrote it, or a later one");
            }
            List<VariedKey> keys =
                    json.required("keys").valueStream().map(Manifest::key).toList();
            return new Manifest(
                    keys,
                    json.required("cases")
                            .valueStream()
                            .map(member -> member(member, keys))
                            .toList(),
                    json.path("sampled").asBoolean(),
                    JSON.convertValue(json.get("search"), SearchSize.class));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    location + " is damaged, or was not written by fissura sweep: " + Causes.firstLine(e));
        }
    }

    private static VariedKey key(JsonNode json) {
        return new VariedKey(
                json.required("name").asText(),
                VariedKey.Type.valueOf(json.required("type").asText().toUpperCase(Locale.ROOT)));
    }

    private static Member member(JsonNode json, List<VariedKey> keys) {
        String id = json.required("id").asText();
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException(id + " is not the id of a case");
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (VariedKey key : keys) {
            Class<?> type = switch (key.type()) {
                case LONG -> Long.class;
                case DOUBLE -> Double.class;
                case BOOLEAN -> Boolean.class;
                case STRING -> String.class;
            };
            values.put(key.name(), JSON.convertValue(json.required("values").required(key.name()), type));
        }
        return new Member(id, Collections.unmodifiableMap(values));
    }
}
