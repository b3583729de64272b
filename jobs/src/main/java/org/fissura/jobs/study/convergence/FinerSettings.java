package org.fissura.jobs.study.convergence;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.CaseReader;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.output.results.Column;
import org.fissura.jobs.text.Phrases;

/** The keys that halve a case's steps or its cells, with their new values as a case file would give them. */
final class FinerSettings {
    private static final int DIGITS = 3;
    private static final double MAX_CELLS = 1e15;

    private final Case spec;
    private final Config resolved;
    private final Map<String, String> values = new LinkedHashMap<>();

    private FinerSettings(Case spec) {
        this.spec = spec;
        this.resolved = spec.resolved();
    }

    static FinerSettings none(Case spec) {
        return new FinerSettings(spec);
    }

    /** {@code asGiven} tells how long the adaptive steps were. */
    static FinerSettings halvingSteps(Case spec, RunHistory asGiven) {
        FinerSettings finer = new FinerSettings(spec);
        TimeSettings time = spec.problem().time();
        if (finer.resolved.getString("time.scheme").equals("explicit")) {
            finer.scale("time.courant", 0.5);
            // The case's own limits may be what sets the step.
            finer.scale("time.row-interval", 0.5);
            if (time.adapt() == TimeSettings.Adapt.OFF) {
                finer.halveFixedSteps(time);
            } else if (spec.provenance().isGiven("time.max-step")) {
                finer.limitAdaptiveSteps(time, time.maxStep() / 2);
            }
            return finer;
        }
        switch (time.adapt()) {
            case OFF -> finer.halveFixedSteps(time);
            case ERROR -> {
                // Where the solution is smooth, both errors scale with the square of the step.
                finer.scale("time.tolerance", 0.25);
                finer.scaleIfGiven("time.min-tolerance", 0.25);
                finer.scale("time.energy-tolerance", 0.25);
                // Where no error limits the steps, the tolerances alone would repeat the same run.
                finer.limitAdaptiveSteps(time, asGiven.largest(Column.DT.title()) / 2);
            }
            case ITERATIONS -> finer.limitAdaptiveSteps(time, asGiven.end() / asGiven.steps() / 2);
        }
        return finer;
    }

    static FinerSettings halvingCells(Case spec) {
        FinerSettings finer = new FinerSettings(spec);
        finer.halveStartingMesh();
        if (spec.problem().refinement().enabled()) {
            finer.scale("refinement.min-size", 0.5);
            // A cell's phase-field error scales with h². The trigger and the error in the energy norm scale with h.
            finer.scale("refinement.tolerance", 0.25);
            finer.scale("refinement.temperature-tolerance", 0.25);
            finer.scale("refinement.energy-trigger", 0.5);
            finer.scale("refinement.displacement-tolerance", 0.5);
            // Under the same limits on the cells, the finer run would be no finer and would seem to agree.
            int moreCells = 1 << spec.problem().mesh().dimension();
            if (finer.values.containsKey("refinement.displacement-tolerance")) {
                finer.scale("refinement.displacement-budget", moreCells);
            }
            finer.scaleIfGiven("refinement.max-cells", moreCells);
        }
        return finer;
    }

    Map<String, String> values() {
        return values;
    }

    /** As in "time.step = 0.05, time.min-step = 0.001". */
    String describe() {
        return Phrases.someOf(values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .toList());
    }

    /** The case with these values. The reader must be the one that read the case. */
    Case applyWith(CaseReader reader) {
        // The sections are passed with their substitutions resolved, so that a change here does not alter other keys.
        List<Assignment> changes = new ArrayList<>();
        spec.provenance()
                .given()
                .forEach((name, section) -> changes.add(new Assignment(spec.placeOf(name), List.of(name), section)));
        values.forEach((key, value) -> changes.add(Assignment.parse(key + "=" + value)));
        return reader.with(changes);
    }

    /** A step is cut to the length of its interval, so the shorter of the two is halved. */
    private void halveFixedSteps(TimeSettings time) {
        double start = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < time.intervals().size() && start < time.end(); k++) {
            TimeSettings.Interval interval = time.intervals().get(k);
            double step = half(interval.step(), Math.min(interval.until(), time.end()) - start);
            put("time.intervals." + k + ".step", step);
            shortest = Math.min(shortest, step);
            start = interval.until();
        }
        if (start < time.end()) {
            double step = half(time.step(), time.end() - start);
            put("time.step", step);
            shortest = Math.min(shortest, step);
        }
        if (spec.provenance().isGiven("time.min-step")
                || spec.problem().effects().jumpsCycles()) {
            put("time.min-step", Math.min(time.minStep() / 2, shortest));
        }
    }

    /** Half of the step that is really taken. An interval whose duration is only round-off takes no step. */
    private static double half(double step, double duration) {
        return (duration < 1e-6 * step ? step : Math.min(step, duration)) / 2;
    }

    private void limitAdaptiveSteps(TimeSettings time, double wanted) {
        // A step of many cycles is never shorter than one cycle.
        double least = spec.problem().effects().jumpsCycles() ? time.minStep() : 0;
        double longest = Math.max(least, wanted);
        double first = Math.max(least, Math.min(time.step() / 2, longest));
        values.put("time.step", Numbers.rounded(first, DIGITS));
        values.put("time.max-step", Numbers.rounded(longest, DIGITS));
        if (spec.provenance().isGiven("time.min-step")) {
            values.put("time.min-step", Numbers.rounded(Math.min(time.minStep() / 2, first), DIGITS));
        }
    }

    private void halveStartingMesh() {
        for (String key : List.of("mesh.rectangle.cells", "mesh.box.cells")) {
            if (resolved.hasPath(key)) {
                values.put(
                        key,
                        resolved.getLongList(key).stream()
                                .map(cells -> Long.toString(2 * cells))
                                .collect(Collectors.joining(", ", "[", "]")));
                return;
            }
        }
        put("mesh.subdivide", spec.problem().mesh().subdivisions() + 1);
    }

    private void scaleIfGiven(String key, double factor) {
        if (spec.provenance().isGiven(key)) {
            scale(key, factor);
        }
    }

    /** A key that is off stays off. */
    private void scale(String key, double factor) {
        if (resolved.hasPath(key) && resolved.getAnyRef(key) instanceof Number number) {
            put(key, Math.min(factor * number.doubleValue(), MAX_CELLS));
        }
    }

    private void put(String key, double value) {
        values.put(key, Numbers.exact(value));
    }
}
