package org.fissura.core.post;

/**
 * The energy supplied to a body, against which every gap in the energy balance is measured. It is the initial energy
 * plus the external work, less the energy of the initial cracks, which cannot be released.
 */
public final class SuppliedEnergy {
    /** No mesh resolves the first moments of a sudden load, so this first fraction of a run is not judged. */
    private static final double SETTLING_FRACTION = 0.2;

    private final double judgedFrom;
    /** NaN unless the run has been followed from its start. */
    private double storedAtStart = Double.NaN;

    private double fractureAtStart;
    private double peak;
    private double gap;
    private boolean judged;

    /** The energy supplied counts as at least {@code least}. */
    public SuppliedEnergy(double endTime, double least) {
        this.peak = least;
        this.judgedFrom = SETTLING_FRACTION * endTime;
    }

    /** Takes the accepted states in order, from the one at time zero. */
    public void add(double time, Energies energies, WorkAndDissipation work) {
        if (time == 0) {
            storedAtStart = energies.total();
            fractureAtStart = energies.fracture();
        }
        double available = storedAtStart + work.externalWork();
        gap = energies.total() + work.viscousDissipation() - available;
        peak = Math.max(peak, available - fractureAtStart);
        judged = time >= judgedFrom && peak > 0;
    }

    /** Whether the last state counts towards the error of the balance. */
    public boolean isJudged() {
        return judged;
    }

    /** For the last state: stored + dissipated − (initial + external work). It is negative if energy was lost. */
    public double gap() {
        return gap;
    }

    /** The largest energy supplied so far. */
    public double peak() {
        return peak;
    }

    /** The three numbers that a checkpoint stores. */
    public double[] toArray() {
        return new double[] {storedAtStart, fractureAtStart, peak};
    }

    /** Takes the first three numbers, in the order of {@link #toArray}. */
    public void restore(double[] saved) {
        storedAtStart = saved[0];
        fractureAtStart = saved[1];
        peak = saved[2];
    }
}
