package org.fissura.core.model;

import java.io.Serializable;

/**
 * How repeated loading lowers the toughness, after Carrara, Ambati, Alessi and De Lorenzis (2020,
 * doi:10.1016/j.cma.2019.112731). The fatigue variable ᾱ sums the rises of α = g(φ) ψ⁺, and Gc becomes f(ᾱ) Gc.
 *
 * @param threshold αT, up to which f is 1; NaN for each cell's Gc / 12ℓ
 * @param slope κ of the logarithmic function
 * @param risePerCycle 1 − R |R| if the loads are the peak of a cycle with the ratio R, and t counts cycles; otherwise 0
 */
public record Fatigue(Function function, double threshold, double slope, double risePerCycle) implements Serializable {
    /** Keeps the phase-field equation definite where the logarithmic function has reached zero. */
    private static final double LEAST_FACTOR = 1e-6;

    /** The form of f beyond the threshold. */
    public enum Function {
        /** (2 αT / (ᾱ + αT))². */
        ASYMPTOTIC,
        /** (1 − κ log₁₀(ᾱ / αT))², until that reaches zero. */
        LOGARITHMIC
    }

    /** Whether one step stands for many cycles. */
    public boolean jumpsCycles() {
        return risePerCycle > 0;
    }

    /** f, in a material with this Gc / ℓ. */
    public double factor(double accumulated, double toughnessOverLength) {
        double ratio = accumulated / (Double.isNaN(threshold) ? toughnessOverLength / 12 : threshold);
        if (ratio <= 1) {
            return 1;
        }
        double root =
                function == Function.ASYMPTOTIC ? 2 / (ratio + 1) : Math.max(0, 1 - slope * StrictMath.log10(ratio));
        return Math.max(LEAST_FACTOR, root * root);
    }
}
