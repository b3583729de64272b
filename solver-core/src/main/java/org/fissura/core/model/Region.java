package org.fissura.core.model;

import java.io.Serializable;
import java.util.Map;
import org.fissura.core.material.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Cells in which some parameters differ from the problem's material. Each is evaluated at the cell's centroid.
 *
 * @param key where the case gives it, for messages
 * @param intact whether its cells are never damaged; null keeps what earlier regions say
 */
public record Region(
        String key,
        Selection selection,
        Map<Parameter, Formula> values,
        @Nullable Boolean intact) implements Serializable {
    public Region {
        values = Map.copyOf(values);
    }

    /** The shortest correlation length of its random fields; infinite if it has none. */
    public double correlationLength() {
        return values.values().stream()
                .mapToDouble(Formula::correlationLength)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    public boolean coversEverything() {
        return selection.equals(Selection.EVERYTHING);
    }
}
