package org.fissura.jobs.input.casefile.keys;

import java.util.Set;
import org.fissura.core.material.NoSplit;
import org.fissura.core.material.Range;
import org.fissura.core.material.Variable;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Fatigue;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Model;
import org.fissura.core.model.Problem;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code fatigue} and {@code model.crack-pressure}.
 *
 * @param cycles the value of {@code fatigue.cycles}; NaN unless t counts cycles
 */
record EffectKeys(@Nullable Fatigue fatigue, @Nullable Formula pressure, double cycles) {

    static EffectKeys read(Entry fatigueKey, Entry pressureKey, Model model, LoadKeys loads, boolean conductsHeat) {
        AnalysisKeys analysis = AnalysisKeys.of(model.analysis());
        Formula pressure = pressureKey.isGiven() ? pressure(pressureKey, loads, analysis) : null;
        if (!fatigueKey.isGiven()) {
            return new EffectKeys(null, pressure, Double.NaN);
        }
        analysis.checkEffect(fatigueKey);
        Section section = fatigueKey.section();
        Fatigue.Function function = section.key("function").choice(Fatigue.Function.ASYMPTOTIC);
        Entry thresholdKey = section.key("threshold");
        double threshold = thresholdKey.isGiven() ? thresholdKey.number(Range.POSITIVE) : Double.NaN;
        Entry slopeKey = section.key("slope");
        double slope = function == Fatigue.Function.LOGARITHMIC ? slopeKey.number(Range.POSITIVE) : 0;
        if (function != Fatigue.Function.LOGARITHMIC && slopeKey.isGiven()) {
            slopeKey.reject("it is for fatigue.function = logarithmic");
        }
        Entry cyclesKey = section.key("cycles");
        Entry ratioKey = section.key("ratio");
        double cycles = Double.NaN;
        double rise = 0;
        if (cyclesKey.isGiven()) {
            cycles = cyclesKey.number(Range.closed(1, 1e10));
            rise = risePerCycle(ratioKey, model, pressure != null);
            if (conductsHeat) {
                cyclesKey.reject("t then counts cycles, and heat conduction needs a time; leave it out, and let the"
                        + " loads rise and fall with t");
            }
            analysis.checkCycles(cyclesKey);
        } else if (ratioKey.isGiven()) {
            ratioKey.reject("it needs fatigue.cycles; without that, the loads themselves must rise and fall with t");
        }
        return new EffectKeys(new Fatigue(function, threshold, slope, rise), pressure, cycles);
    }

    /** Refuses the boundaries, measurements and names that do not go with the effects. */
    static void check(Section root, Section output, Problem problem) {
        if (problem.model().axisymmetric()
                && problem.conditions().boundaries().stream().anyMatch(EffectKeys::isRigidAndRadial)) {
            root.asked("boundaries")
                    .reject("a rigid ring moves along its axis alone, so it takes no displacement or force along x");
        }
        if (!problem.instruments().jDomains().isEmpty()
                && (problem.effects().crackPressure() != null || problem.model().axisymmetric())) {
            output.asked("j-integrals")
                    .reject("the J-integral lacks the terms for "
                            + (problem.model().axisymmetric() ? "axisymmetry" : "model.crack-pressure")
                            + ", so leave one of them out");
        }
        for (Variable variable : problem.model().law().variables()) {
            if (Set.of("temperature", "fatigue").contains(variable.name()) && root.gives(variable.name())) {
                root.asked(variable.name())
                        .reject("the law " + problem.model().law().name()
                                + " has a variable of that name too, so rename the variable");
            }
        }
    }

    private static boolean isRigidAndRadial(Boundary boundary) {
        return boundary.rigid()
                && (boundary.pushesAlong(0)
                        || boundary.motions().stream()
                                .anyMatch(motion ->
                                        motion.axis() == 0 && !motion.value().isZero()));
    }

    /** A reversed load drives damage elsewhere than the peak does, unless tension and compression count alike. */
    private static double risePerCycle(Entry key, Model model, boolean pressurized) {
        double ratio = key.number(Range.closedOpen(-1, 1), 0);
        if (ratio < 0 && (!(model.split() instanceof NoSplit) || !model.law().isotropicModel() || pressurized)) {
            key.reject("a step of many cycles follows only the peak load, so a ratio below 0 needs model.split ="
                    + " none, at2 or at1, and no crack-pressure; or leave out fatigue.cycles, and let"
                    + " the loads reverse with t");
        }
        return 1 - ratio * Math.abs(ratio);
    }

    private static Formula pressure(Entry key, LoadKeys loads, AnalysisKeys analysis) {
        analysis.checkEffect(key);
        Formula pressure = loads.read(key);
        if (pressure.usesPosition()) {
            key.reject("it is the same in all cracks, and so cannot depend on position");
        }
        return pressure;
    }
}
