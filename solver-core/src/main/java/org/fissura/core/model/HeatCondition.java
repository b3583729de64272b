package org.fissura.core.model;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a boundary does to the temperature. A boundary without any of these is insulated.
 *
 * @param flux the heat that flows in, per area and time
 */
public record HeatCondition(
        @Nullable Formula temperature,
        @Nullable Formula flux,
        @Nullable Convection convection) implements Serializable {
    public static final HeatCondition NONE = new HeatCondition(null, null, null);

    /** Adds the inward flux coefficient · (ambient − T). */
    public record Convection(Formula coefficient, Formula ambient) implements Serializable {}

    /** Whether it is integrated over the boundary, as a load is. */
    public boolean hasFlux() {
        return flux != null || convection != null;
    }

    public Stream<Formula> formulas() {
        return Stream.concat(
                Stream.concat(Stream.ofNullable(temperature), Stream.ofNullable(flux)),
                Stream.ofNullable(convection).flatMap(each -> Stream.of(each.coefficient, each.ambient)));
    }
}
