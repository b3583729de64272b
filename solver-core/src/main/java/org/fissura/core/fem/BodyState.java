package org.fissura.core.fem;

import org.fissura.core.field.Field;
import org.fissura.core.mesh.Subdomain;

/**
 * A displacement, a phase field and a temperature at which to evaluate the law. It refers to the arrays, and does not
 * copy them.
 */
public final class BodyState {
    private static final double[] NO_TEMPERATURE = new double[0];

    private final double[] displacement;
    private final double[] phase;
    private final double[] temperature;
    private final double timeStep;

    /** {@code timeStep} is the time since the last accepted state. */
    public BodyState(double[] displacement, double[] phase, double timeStep) {
        this(displacement, phase, NO_TEMPERATURE, timeStep);
    }

    /** {@code temperature} is empty in a run that has none. */
    public BodyState(double[] displacement, double[] phase, double[] temperature, double timeStep) {
        this.temperature = temperature;
        this.displacement = displacement;
        this.phase = phase;
        this.timeStep = timeStep;
    }

    public static BodyState accepted(Subdomain state) {
        return new BodyState(
                state.get(Field.DISPLACEMENT), state.get(Field.PHASE), temperatureOf(state, Field.TEMPERATURE), 0);
    }

    public static BodyState trial(Subdomain state, double timeStep) {
        return new BodyState(
                state.get(Field.TRIAL_DISPLACEMENT),
                state.get(Field.TRIAL_PHASE),
                temperatureOf(state, Field.TRIAL_TEMPERATURE),
                timeStep);
    }

    public double[] displacement() {
        return displacement;
    }

    public double[] phase() {
        return phase;
    }

    public double timeStep() {
        return timeStep;
    }

    /** It is empty for a state without thermal strain. */
    public double[] temperature() {
        return temperature;
    }

    private static double[] temperatureOf(Subdomain state, Field field) {
        return state.has(field) ? state.get(field) : NO_TEMPERATURE;
    }
}
