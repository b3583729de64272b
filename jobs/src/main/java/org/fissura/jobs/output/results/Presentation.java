package org.fissura.jobs.output.results;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fissura.core.check.watch.ModelBalance;
import org.fissura.core.model.Problem;

/**
 * How the results of one analysis are labelled, drawn and judged. Reports and comparisons go by these entries.
 *
 * @param name the analysis, as {@code model.analysis} spells it
 * @param timeLabel what t stands for, as the label of an axis
 * @param timeNote what t stands for, as a note on a figure
 * @param showsMotion whether velocities, kinetic energy, tip speeds and the time error have a meaning
 * @param showsStiffness whether a force over its displacement is the body's stiffness
 * @param cracksJump whether a crack may jump within a step, and so rightly lose energy
 * @param poorBalance the gap in the energy balance from which a run is flagged
 */
public record Presentation(
        String name,
        String timeLabel,
        String timeNote,
        boolean showsMotion,
        boolean showsStiffness,
        boolean cracksJump,
        double poorBalance) {
    public static final Presentation DYNAMIC =
            new Presentation("dynamic", "Time t", "", true, false, false, ModelBalance.POOR_BALANCE);

    /** A load step damps nothing. Its gap is the error of summing the work by the trapezoidal rule. */
    private static final Presentation QUASI_STATIC =
            new Presentation("quasi-static", "Load parameter t", "load parameter", false, true, true, 0.05);

    /** A quasi-static run in which a step stands for many cycles. */
    public static final Presentation CYCLIC =
            new Presentation(QUASI_STATIC.name, "Cycles t", "cycles", false, false, true, QUASI_STATIC.poorBalance);

    public static Presentation of(Problem problem) {
        return switch (problem.model().analysis()) {
            case DYNAMIC, EXPLICIT_DYNAMIC -> DYNAMIC;
            case QUASI_STATIC -> problem.effects().jumpsCycles() ? CYCLIC : QUASI_STATIC;
        };
    }

    /** For a stored case, which is dynamic unless it says otherwise. */
    public static Presentation named(Predicate<String> isAnalysis) {
        return isAnalysis.test(QUASI_STATIC.name) ? QUASI_STATIC : DYNAMIC;
    }

    /** For the cases of a study together. Their t is called a load parameter if they differ in what it stands for. */
    public static Presentation ofAll(Stream<Presentation> cases) {
        List<Presentation> kinds = cases.distinct().toList();
        return kinds.size() > 1 ? QUASI_STATIC : kinds.stream().findAny().orElse(DYNAMIC);
    }
}
