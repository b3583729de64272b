package org.fissura.core.material;

import java.io.Serializable;
import java.util.List;

/**
 * A number that describes a material. A case gives it under {@code material} and may change it in {@code regions}, as a
 * constant or as a formula of position.
 *
 * @param fallback the value if the case gives none; NaN if the case must give one
 */
public record Parameter(String key, Range range, double fallback) implements Serializable {
    public static final Parameter YOUNG = new Parameter("young", Range.POSITIVE, Double.NaN);
    public static final Parameter POISSON = new Parameter("poisson", Range.open(-1, 0.5), Double.NaN);
    public static final Parameter DENSITY = new Parameter("density", Range.POSITIVE, Double.NaN);

    /** The critical energy release rate Gc. */
    public static final Parameter TOUGHNESS = new Parameter("toughness", Range.POSITIVE, Double.NaN);

    /** The regularization length ℓ. */
    public static final Parameter LENGTH = new Parameter("length", Range.POSITIVE, Double.NaN);

    /** The phase field's relaxation time η. Zero removes the time derivative from the phase-field equation. */
    public static final Parameter VISCOSITY = new Parameter("viscosity", Range.NOT_NEGATIVE, 0);

    /** The tensile strength σt. */
    public static final Parameter STRENGTH = new Parameter("strength", Range.POSITIVE, Double.NaN);

    /** The compressive strength σc, as a positive number. */
    public static final Parameter COMPRESSIVE_STRENGTH =
            new Parameter("compressive-strength", Range.POSITIVE, Double.NaN);

    /** Every law has these, since the default step, the error estimates and the phase-field equation depend on them. */
    public static final List<Parameter> COMMON = List.of(YOUNG, POISSON, DENSITY, TOUGHNESS, LENGTH, VISCOSITY);

    /** The coefficient α of linear thermal expansion. */
    public static final Parameter EXPANSION = new Parameter("expansion", Range.ANY, Double.NaN);

    /** The thermal conductivity k. */
    public static final Parameter CONDUCTIVITY = new Parameter("conductivity", Range.POSITIVE, Double.NaN);

    /** The heat capacity c of a unit of mass. */
    public static final Parameter SPECIFIC_HEAT = new Parameter("specific-heat", Range.POSITIVE, Double.NaN);

    /** The β with which a crack across the material's first axis takes the energy Gc √(1 + β). */
    public static final Parameter ANISOTROPY = new Parameter("anisotropy", Range.NOT_NEGATIVE, 0);

    public boolean required() {
        return Double.isNaN(fallback);
    }
}
