package org.fissura.jobs.study.sql;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.fissura.core.control.Activity;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.VariedKey;
import org.jspecify.annotations.Nullable;

/** A row for each case: its id, its varied values, and how it came out. */
record CasesTable(StructType schema, List<Row> rows) {
    private static final String PHASES = "seconds_by_phase";

    /** A column that is read from a case's {@link CaseSurvey#figures}, at a JSON pointer. */
    private record Figure(String name, DataType type, String pointer) {
        @Nullable
        Object of(CaseSurvey survey) {
            JsonNode value = survey.figures().at(pointer);
            if (value.isMissingNode() || value.isNull() || (value.isContainerNode() && value.isEmpty())) {
                return null;
            }
            if (type.equals(LongType)) {
                return value.asLong();
            }
            if (type.equals(DoubleType)) {
                return value.asDouble();
            }
            if (value.isArray()) {
                return value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" | "));
            }
            return value.isObject() ? value.toString() : value.asText();
        }
    }

    static CasesTable of(Manifest manifest, List<CaseSurvey> surveys) {
        List<Figure> figures = figures(surveys);
        ColumnNames names = new ColumnNames();
        figures.forEach(figure -> names.take(figure.name()));
        // The keys are sorted, so that their order in the study file does not decide which one gets a suffix.
        Map<String, String> keyColumns = new HashMap<>();
        manifest.keys().stream()
                .map(VariedKey::name)
                .sorted()
                .forEach(key -> keyColumns.put(key, names.take(key.replaceAll("\\W", "_"))));
        StructType schema = new StructType().add(ColumnNames.CASE_ID, StringType);
        for (VariedKey key : manifest.keys()) {
            schema = schema.add(keyColumns.get(key.name()), typeOf(key));
        }
        for (Figure figure : figures) {
            schema = schema.add(figure.name(), figure.type());
        }
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < surveys.size(); i++) {
            Manifest.Member member = manifest.cases().get(i);
            List<@Nullable Object> cells = new ArrayList<>(List.of(member.id()));
            manifest.keys().forEach(key -> cells.add(member.values().get(key.name())));
            for (Figure figure : figures) {
                cells.add(figure.of(surveys.get(i)));
            }
            rows.add(RowFactory.create(cells.toArray()));
        }
        return new CasesTable(schema, rows);
    }

    /** The types are stated, so that a column has the same one before any case has a value for it. */
    private static List<Figure> figures(List<CaseSurvey> surveys) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        BiConsumer<DataType, List<String>> add =
                (type, names) -> names.forEach(name -> figures.putIfAbsent(name, new Figure(name, type, "/" + name)));
        add.accept(StringType, List.of("status", "message"));
        add.accept(DoubleType, List.of("onset_time", "branching_time", "max_tip_speed", "rayleigh_speed"));
        add.accept(DoubleType, CaseSurvey.LAST_TIP);
        add.accept(DoubleType, CaseSurvey.ENERGIES);
        add.accept(DoubleType, List.of("energy_balance_error", "time"));
        add.accept(LongType, List.of("steps", "rejected_steps", "staggered_iterations", "cg_iterations", "cells"));
        add.accept(LongType, List.of("partitions", "repartitions", "recoveries"));
        add.accept(DoubleType, List.of("imbalance_after_repartition", "wall_seconds"));
        for (Activity activity : Activity.values()) {
            String phase = activity.name().toLowerCase(Locale.ROOT);
            figures.put("seconds_" + phase, new Figure("seconds_" + phase, DoubleType, "/" + PHASES + "/" + phase));
        }
        add.accept(StringType, List.of("warnings", "checksums", "version"));
        add.accept(LongType, List.of(CaseSurvey.FLAGGED_CHECKS));
        add.accept(DoubleType, List.of("coarsening_loss", "peak_force"));
        add.accept(LongType, List.of("fragments"));
        // Another release may have written further fields.
        surveys.stream()
                .flatMap(survey -> survey.figures().propertyStream())
                .filter(field -> field.getValue().isNumber() || field.getValue().isTextual())
                .forEach(field ->
                        add.accept(field.getValue().isNumber() ? DoubleType : StringType, List.of(field.getKey())));
        return List.copyOf(figures.values());
    }

    private static DataType typeOf(VariedKey key) {
        return switch (key.type()) {
            case LONG -> LongType;
            case DOUBLE -> DoubleType;
            case BOOLEAN -> BooleanType;
            case STRING -> StringType;
        };
    }
}
