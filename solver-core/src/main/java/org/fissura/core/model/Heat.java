package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;
import org.fissura.core.field.Field;

/**
 * Where the temperature comes from.
 *
 * @param reference the temperature at which there is no thermal strain
 * @param given the temperature at all times, or with {@code conducted} at time zero alone
 * @param conducted whether the temperature is solved for
 * @param insulatingCracks whether damage degrades the conductivity as it does the stiffness
 * @param span the change of temperature that the case leads one to expect, to which errors are relative
 * @param tolerance cells are refined until the error of the temperature is below this fraction of the span
 */
public record Heat(
        double reference, Formula given, boolean conducted, boolean insulatingCracks, double span, double tolerance)
        implements Serializable {

    /** The case key of {@code given}. */
    public String key() {
        return conducted ? "temperature.initial" : "temperature.value";
    }

    List<Field> fields() {
        return List.of(Field.TEMPERATURE.startingAt(reference), Field.TRIAL_TEMPERATURE.startingAt(reference));
    }
}
