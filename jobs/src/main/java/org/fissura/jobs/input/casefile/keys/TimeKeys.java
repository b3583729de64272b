package org.fissura.jobs.input.casefile.keys;

import static org.fissura.core.material.Range.NOT_NEGATIVE;
import static org.fissura.core.material.Range.POSITIVE;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fissura.core.material.Range;
import org.fissura.core.model.ExplicitSettings;
import org.fissura.core.model.Material;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.model.TimeSettings.Adapt;
import org.fissura.core.model.TimeSettings.Interval;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;

/** Reads {@code time}. */
final class TimeKeys {

    private static final double MAX_STEPS = 1e10;

    /** Takes the place of the default step when {@code time.step} is required. */
    private static final double REQUIRED = -1;

    private record Steps(double first, double min, double max) {}

    private record Defaults(
            double firstStep, double minStep, double maxStep, double tolerance, double energyTolerance) {}

    private TimeKeys() {}

    /** {@code continuous} says whether a shorter step always brings a smaller change. */
    static TimeSettings read(
            Section time,
            Material material,
            Adapt defaultAdapt,
            boolean continuous,
            DoubleUnaryOperator firstStepByEnd) {
        double end = time.key("end").number(POSITIVE);
        return read(
                time,
                material,
                defaultAdapt,
                continuous,
                end,
                new Defaults(firstStepByEnd.applyAsDouble(end), end / MAX_STEPS, end, 1e-3, 0.02));
    }

    /** For a run in which t counts cycles. Its steps start at one cycle, and follow the error of the fatigue. */
    static TimeSettings readForCycles(Section time, Material material, double cycles) {
        Entry endKey = time.key("end");
        double end = endKey.number(POSITIVE, cycles);
        if (Math.abs(end - cycles) > 0) {
            endKey.reject("fatigue.cycles is the end of the run, so leave it out");
        }
        // The resolved case has the cycles alone, so that a user can raise them there.
        endKey.omit();
        return read(
                time,
                material,
                Adapt.ERROR,
                true,
                end,
                new Defaults(1, Math.min(1, end), end, 0.02, Double.POSITIVE_INFINITY));
    }

    /**
     * For a quasi-static run with heat conduction. Unless a step is given, the steps follow the error of the
     * temperature.
     */
    static TimeSettings readForConduction(Section time, Material material, boolean viscous) {
        double end = time.key("end").number(POSITIVE);
        // The error of the temperature knows nothing of the other loads, so the steps are kept short enough for those.
        double longest = end / 50;
        return read(
                time,
                material,
                time.gives("step") ? Adapt.OFF : Adapt.ERROR,
                true,
                end,
                new Defaults(longest, end / MAX_STEPS, longest, 2e-3, viscous ? 0.02 : Double.POSITIVE_INFINITY));
    }

    private static TimeSettings read(
            Section time, Material material, Adapt defaultAdapt, boolean continuous, double end, Defaults defaults) {
        List<Section> entries = time.sections("intervals");
        Entry adaptKey = time.key("adapt");
        Adapt adapt = adaptKey.choice(entries.isEmpty() ? defaultAdapt : Adapt.OFF);
        if (adapt != Adapt.OFF && !entries.isEmpty()) {
            adaptKey.reject("it must be off, since time.intervals fixes the steps");
        } else if (adapt != Adapt.OFF && !continuous) {
            adaptKey.reject("it must be off in a quasi-static run without"
                    + " material.viscosity, where a crack may jump however short the step");
        }
        List<Interval> intervals = readIntervals(entries, end);
        double defaultStep = !intervals.isEmpty()
                ? intervals.get(intervals.size() - 1).step()
                : adapt == Adapt.OFF ? REQUIRED : defaults.firstStep;
        Steps steps = readSteps(time, defaultStep, defaults, intervals);
        double tolerance = time.key("tolerance").number(POSITIVE, defaults.tolerance);
        Entry minToleranceKey = time.key("min-tolerance");
        double minTolerance = minToleranceKey.number(POSITIVE, tolerance / 2);
        if (minTolerance >= tolerance) {
            minToleranceKey.reject("it must be below time.tolerance, which is " + Numbers.exact(tolerance));
        }
        return new TimeSettings(
                end,
                steps.first(),
                intervals,
                adapt,
                tolerance,
                minTolerance,
                time.key("absolute").number(POSITIVE, TimeSettings.defaultAbsolute(material)),
                time.key("relative").number(NOT_NEGATIVE, 1e-4),
                steps.min(),
                steps.max(),
                time.key("spectral-radius").number(Range.closed(0, 1), 0.5),
                time.key("energy-tolerance").limit(Range.open(0, 1), defaults.energyTolerance),
                readExplicit(time, end));
    }

    private static ExplicitSettings readExplicit(Section time, double end) {
        ExplicitSettings defaults = ExplicitSettings.defaults(end);
        return new ExplicitSettings(
                time.key("courant").number(Range.openClosed(0, 1), defaults.courant()),
                time.key("subcycling").flag(defaults.subcycling()),
                time.key("row-interval").number(POSITIVE, defaults.rowInterval()));
    }

    private static List<Interval> readIntervals(List<Section> entries, double end) {
        List<Interval> intervals = new ArrayList<>();
        double start = 0;
        for (Section entry : entries) {
            Entry untilKey = entry.key("until");
            Entry stepKey = entry.key("step");
            Interval interval = new Interval(untilKey.number(POSITIVE), stepKey.number(POSITIVE));
            if (interval.until() <= start) {
                untilKey.reject("it must be above " + Numbers.exact(start) + ", where the interval before it ends");
            }
            if (interval.step() < end / MAX_STEPS) {
                stepKey.reject(
                        "it must be at least " + Numbers.exact(end / MAX_STEPS) + ", or the run would never end");
            }
            intervals.add(interval);
            start = interval.until();
        }
        return intervals;
    }

    private static Steps readSteps(Section time, double defaultStep, Defaults defaults, List<Interval> intervals) {
        Entry stepKey = time.key("step");
        Entry minKey = time.key("min-step");
        Entry maxKey = time.key("max-step");
        double given = stepKey.isGiven() ? stepKey.number(POSITIVE) : 0;
        DoubleSummaryStatistics listed =
                intervals.stream().mapToDouble(Interval::step).summaryStatistics();
        double min = minKey.number(POSITIVE, defaults.minStep);
        double max =
                maxKey.number(POSITIVE, Math.max(listed.getMax(), given > defaults.maxStep ? given : defaults.maxStep));
        double step = given;
        if (!stepKey.isGiven()) {
            step = defaultStep == REQUIRED
                    ? stepKey.missing(POSITIVE.description() + " when time.adapt is off", Double.NaN)
                    : stepKey.number(POSITIVE, Math.min(max, Math.max(min, defaultStep)));
        }
        String atLeastMin = "it must be at least time.min-step, which is " + Numbers.exact(min);
        String atMostMax = "it must be at most " + (maxKey.isGiven() ? "time.max-step" : "time.end") + ", which is "
                + Numbers.exact(max);
        if (min > max) {
            if (minKey.isGiven()) {
                minKey.reject(atMostMax);
            } else {
                maxKey.reject(atLeastMin);
            }
        } else if (step < min) {
            stepKey.reject(atLeastMin);
        } else if (step > max) {
            stepKey.reject(atMostMax);
        } else if (minKey.isGiven() && listed.getMin() < min) {
            minKey.reject("time.intervals has a shorter step, of " + Numbers.exact(listed.getMin()));
        } else if (listed.getMax() > max) {
            maxKey.reject("time.intervals has a longer step, of " + Numbers.exact(listed.getMax()));
        }
        return new Steps(step, min, max);
    }
}
