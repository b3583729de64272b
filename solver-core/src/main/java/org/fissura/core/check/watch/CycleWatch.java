package org.fissura.core.check.watch;

import java.util.List;
import java.util.stream.IntStream;
import org.fissura.core.check.Check;
import org.fissura.core.check.CheckLog;
import org.fissura.core.model.LoadCurve;
import org.fissura.core.text.Numbers;

/**
 * Detects steps that miss a part of a load's cycle. Fatigue sums the rises of an energy from step to step, so a peak, a
 * trough or a change of sign within a step is lost.
 */
final class CycleWatch implements Watch {
    static final String NAME = "Load cycles";

    /** A step may miss a rise of the load's square by this fraction of its largest value. */
    private static final double MOST_MISSED = 0.05;

    /** It is a prime, so that a step of a few whole cycles does not meet the same phase at every sample. */
    private static final int SAMPLES = 31;

    private final List<LoadCurve> loads;
    private final CheckLog checks;

    CycleWatch(List<LoadCurve> loads, CheckLog checks) {
        this.loads = loads.stream().filter(load -> !load.velocity()).toList();
        this.checks = checks;
    }

    @Override
    public void accepted(Reached step) {
        for (LoadCurve load : loads) {
            double[] squares = IntStream.rangeClosed(0, SAMPLES)
                    .mapToDouble(k -> load.at(step.start() + (step.time() - step.start()) * k / SAMPLES))
                    .map(value -> value * value)
                    .toArray();
            double missed = -Math.max(0, squares[SAMPLES] - squares[0]);
            for (int k = 0; k < SAMPLES; k++) {
                missed += Math.max(0, squares[k + 1] - squares[k]);
            }
            checks.recordIfWorse(
                    missed > MOST_MISSED * load.largest() * load.largest()
                            ? Check.flagged(
                                    NAME,
                                    "The step from t = " + Numbers.rounded(step.start(), 4) + " to t = "
                                            + Numbers.rounded(step.time(), 4)
                                            + " passed over a peak, a trough or a zero of " + load.key()
                                            + ", so the fatigue is too slow. Let the steps end at those times.")
                            : Check.passed(NAME, "The steps follow every rise and fall of the loads."));
        }
    }
}
