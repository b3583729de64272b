package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.field.Field;
import org.jspecify.annotations.Nullable;

/**
 * What acts on the body beside its loads. A run pays nothing for an effect that it lacks.
 *
 * @param crackPressure the pressure in all cracks, as a function of t
 */
public record Effects(
        @Nullable Fatigue fatigue,
        @Nullable Formula crackPressure,
        @Nullable Heat heat) implements Serializable {
    public static final Effects NONE = new Effects(null, null, null);

    /** Whether t counts the cycles of a constant load. */
    public boolean jumpsCycles() {
        return fatigue != null && fatigue.jumpsCycles();
    }

    public boolean conductsHeat() {
        return heat != null && heat.conducted();
    }

    List<Field> fields() {
        return Stream.concat(
                        Stream.ofNullable(fatigue).flatMap(unused -> Stream.of(Field.FATIGUE, Field.FATIGUE_LOAD)),
                        Stream.ofNullable(heat).flatMap(each -> each.fields().stream()))
                .toList();
    }
}
