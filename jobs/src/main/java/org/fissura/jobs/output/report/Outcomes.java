package org.fissura.jobs.output.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fissura.core.check.Check;
import org.fissura.jobs.output.results.Column;

/** The figures by which a study's cases are compared. */
final class Outcomes {
    /** An outcome that is {@code shownByDefault} has a column in the table when the page opens. */
    record Outcome(String label, boolean shownByDefault, ToDoubleFunction<RunFacts> value) {}

    static final Outcome PEAK_FORCE =
            new Outcome("Peak force", true, run -> run.totals().peakForce());

    static final List<Outcome> ALL = List.of(
            new Outcome("Onset", true, RunFacts::onset),
            new Outcome("Branching", true, RunFacts::branching),
            new Outcome("Top speed / Rayleigh", true, RunFacts::speedOverRayleigh),
            new Outcome("Top tip speed", false, RunFacts::topSpeed),
            last("Fracture energy", true, Column.FRACTURE_ENERGY),
            last("Elastic energy", false, Column.ELASTIC_ENERGY),
            new Outcome(
                    "Kinetic energy",
                    false,
                    run -> !run.presentation().showsMotion()
                            ? Double.NaN
                            : run.history().last(Column.KINETIC_ENERGY)),
            last("External work", false, Column.EXTERNAL_WORK),
            PEAK_FORCE,
            new Outcome("Fragments", false, run -> run.figure("fragments", Double.NaN)),
            last("Last tip x", false, Column.TIP_X),
            last("Last tip y", false, Column.TIP_Y),
            new Outcome("Energy balance error", true, RunFacts::energyError),
            new Outcome(
                    "Flagged checks",
                    false,
                    run -> TrustChecks.of(run).stream().filter(Check::isFlagged).count()),
            last("Last t", false, Column.TIME),
            last("Steps", false, Column.STEP),
            new Outcome("Rejected tries", false, RunFacts::rejectedSteps),
            last("Cells", true, Column.CELLS),
            new Outcome("Wall seconds", false, run -> run.figure("wall_seconds", Double.NaN)));

    private Outcomes() {}

    private static Outcome last(String label, boolean shownByDefault, Column column) {
        return new Outcome(label, shownByDefault, run -> run.history().last(column));
    }
}
