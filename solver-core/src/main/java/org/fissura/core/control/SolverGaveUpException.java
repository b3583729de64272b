package org.fissura.core.control;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fissura.core.check.watch.Watches;
import org.fissura.core.model.Effects;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.Step;
import org.jspecify.annotations.Nullable;

/** The equations could not be solved any further. The message gives the cause and what to try. */
public final class SolverGaveUpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final String COLLAPSE = "the body broke under its loads ";
    private static final Pattern COLLAPSE_IN_STEP = Pattern.compile(COLLAPSE + "between t = \\S+ and ([^,]+),");

    /** The step in which a quasi-static body collapsed, if that is the cause. */
    private final transient @Nullable Step collapsed;

    public SolverGaveUpException(String message) {
        this(message, null);
    }

    private SolverGaveUpException(String message, @Nullable Step collapsed) {
        super(message);
        this.collapsed = collapsed;
    }

    /** Returns the end time of the failed step, if a stored message says that the body broke under its loads. */
    public static OptionalDouble collapseTimeIn(String message) {
        Matcher matcher = COLLAPSE_IN_STEP.matcher(message);
        return matcher.lookingAt() ? OptionalDouble.of(Double.parseDouble(matcher.group(1))) : OptionalDouble.empty();
    }

    public static SolverGaveUpException notFinite(String quantity, double time) {
        return new SolverGaveUpException("the " + quantity + " became NaN or infinite at t = " + Numbers.rounded(time)
                + ". Check that the loads, the material and the mesh use"
                + " consistent units, and that none of them is absurdly large or small.");
    }

    public static SolverGaveUpException collapse(Step step, Effects effects) {
        String remedy = effects.fatigue() != null
                ? "That is the end of its fatigue life."
                : "To follow it past the peak, prescribe a displacement in place of the force, "
                        + (effects.heat() == null ? "set time.control, " : "") + "or use model.analysis = dynamic.";
        return new SolverGaveUpException(
                COLLAPSE + when(step) + ", and has no equilibrium with them any more. " + remedy, step);
    }

    /** If a check attributes the collapse to an artefact of the model, returns an exception that names that cause. */
    public SolverGaveUpException explainedBy(Watches watches) {
        Step step = collapsed;
        return step == null
                ? this
                : watches.collapsed(step)
                        .map(cause -> new SolverGaveUpException(
                                "the body gave way " + when(step) + ", but that need not be its strength. " + cause))
                        .orElse(this);
    }

    /**
     * For a quasi-static solve that stalled. The rigid-body mode check cannot find a hinge, since it takes parts that
     * touch for one body.
     */
    public static SolverGaveUpException noEquilibrium(double time) {
        return new SolverGaveUpException("the solve for the displacement or the phase field stalled at t = "
                + Numbers.rounded(time) + ". Check that no part is attached by only a single"
                + " node, or in 3D by one line of nodes, about which it can rotate. Otherwise try a larger"
                + " model.residual-stiffness.");
    }

    public static SolverGaveUpException noInitialState() {
        return new SolverGaveUpException("the equations did not converge for the initial state. Try a"
                + " larger solver.max-staggered or solver.staggered-tolerance.");
    }

    private static String when(Step step) {
        return step.end() == 0
                ? "at t = 0"
                : "between t = " + Numbers.rounded(step.start()) + " and " + Numbers.rounded(step.end());
    }
}
