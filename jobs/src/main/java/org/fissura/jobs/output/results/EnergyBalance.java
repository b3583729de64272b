package org.fissura.jobs.output.results;

import org.fissura.core.post.Energies;
import org.fissura.core.post.SuppliedEnergy;
import org.fissura.core.post.WorkAndDissipation;
import org.jspecify.annotations.Nullable;

/** The worst gaps in the energy balance of a history, as fractions of the {@link SuppliedEnergy}. */
public final class EnergyBalance {
    /** Until this fraction of the energy has been converted, the gap is little more than the solver's tolerance. */
    private static final double NOISE = 1e-3;

    private final SuppliedEnergy supplied;
    private @Nullable Energies initial;
    private double mostConverted;
    private double ofConverted;
    private double surplus;
    private double deficit;

    EnergyBalance(double lastTime, double leastEnergy) {
        this.supplied = new SuppliedEnergy(lastTime, leastEnergy);
    }

    /** Takes the rows of the history in order, from step 0. */
    void add(double time, Energies energies, WorkAndDissipation work) {
        if (initial == null) {
            initial = energies;
        }
        supplied.add(time, energies, work);
        // What the loads have put in, and what the kinetic and the elastic energy have given up.
        double converted = Math.max(0, work.externalWork())
                + Math.max(0, initial.kinetic() - energies.kinetic())
                + Math.max(0, initial.elastic() - energies.elastic());
        mostConverted = Math.max(mostConverted, converted);
        if (supplied.isJudged()) {
            surplus = Math.max(surplus, supplied.gap() / supplied.peak());
            deficit = Math.max(deficit, -supplied.gap() / supplied.peak());
            if (mostConverted > NOISE * supplied.peak()) {
                ofConverted = Math.max(ofConverted, Math.abs(supplied.gap()) / mostConverted);
            }
        }
    }

    /** The worst gap in which more energy was stored and dissipated than supplied. */
    public double surplus() {
        return surplus;
    }

    /** The worst gap in which less energy was stored and dissipated than supplied. */
    public double deficit() {
        return deficit;
    }

    /**
     * The worst gap as a fraction of the energy that was put in or changed its form. A body that starts fast or
     * stretched may keep most of its energy as it is, which hides any gap in {@link #error}.
     */
    public double errorOfConverted() {
        return ofConverted;
    }

    public double error() {
        return Math.max(surplus, deficit);
    }
}
