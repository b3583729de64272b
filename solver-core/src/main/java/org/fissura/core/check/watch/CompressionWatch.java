package org.fissura.core.check.watch;

import java.util.List;
import org.fissura.core.check.Check;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.Command;
import org.fissura.core.command.RankGroup;
import org.fissura.core.command.Worker;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.field.CellValues;
import org.fissura.core.material.NoSplit;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Problem;
import org.fissura.core.text.Numbers;
import org.fissura.core.time.Step;
import org.jspecify.annotations.Nullable;

/**
 * Detects broken material that collapses under compression, which happens where damage degrades the whole stress. A
 * crack that opens, slides or hinges gains at least as much volume as it loses. The check is therefore flagged when the
 * broken cells lose far more volume than they gain.
 */
final class CompressionWatch implements Watch {
    static final String NAME = "Cracks under compression";

    /** The mean phase of a cell that has lost about nine tenths of its stiffness. */
    private static final double BROKEN_CELL = 0.3;

    private static final double LOSS_TO_GAIN_LIMIT = 3;

    /**
     * A collapse is assessed as soon as the displacement has grown by this factor within its step. By the end of the
     * step, even a beam that broke in tension has crushed its last ligament.
     */
    private static final double RUNAWAY_GROWTH = 2;

    private final Problem problem;
    private final RankGroup rankGroup;
    private final CheckLog checks;
    private @Nullable Volumes atRunaway;

    /**
     * The changes of volume of the broken cells.
     *
     * @param area the crack area in the cells that lose volume
     */
    record Volumes(double gained, double lost, double area) {
        boolean mostlyLost() {
            return lost > LOSS_TO_GAIN_LIMIT * gained;
        }
    }

    record MeasureCracks(boolean ofTrial) implements Command<Volumes> {
        @Override
        public Volumes run(Worker worker) {
            Mesh mesh = worker.subdomain().mesh();
            Assembler cells = worker.solver().cells();
            CellValues length = worker.solver().materials().length();
            BodyState at = ofTrial ? BodyState.trial(worker.subdomain(), 0) : BodyState.accepted(worker.subdomain());
            double[] phases = at.phase();
            double[] strain = new double[Voigt.SIZE];
            double gained = 0;
            double lost = 0;
            double area = 0;
            for (int cell = 0; cell < cells.count(); cell++) {
                if (cells.cornerSum(cell, phases) <= BROKEN_CELL * mesh.corners()) {
                    worker.solver().materials().strain().find(cells, cell, at, strain);
                    double change = cells.volume(cell) * (strain[0] + strain[1] + strain[2]);
                    gained += Math.max(0, change);
                    lost += Math.max(0, -change);
                    // The broken band is about ℓ wide, or one cell if that is larger.
                    area += change < 0 ? cells.volume(cell) / Math.max(length.at(cell), mesh.size(cell)) : 0;
                }
            }
            return new Volumes(gained, lost, area);
        }

        @Override
        public Volumes combine(Volumes lowerRanks, Volumes nextRank) {
            return new Volumes(
                    lowerRanks.gained + nextRank.gained,
                    lowerRanks.lost + nextRank.lost,
                    lowerRanks.area + nextRank.area);
        }
    }

    CompressionWatch(Problem problem, RankGroup rankGroup, CheckLog checks) {
        this.problem = problem;
        this.rankGroup = rankGroup;
        this.checks = checks;
    }

    @Override
    public void iterated(double growth) {
        if (growth < RUNAWAY_GROWTH) {
            atRunaway = null;
        } else if (atRunaway == null && isWatching()) {
            atRunaway = rankGroup.call(new MeasureCracks(/* ofTrial= */ true));
        }
    }

    @Override
    public List<Command<?>> queries() {
        return isWatching() ? List.of(new MeasureCracks(/* ofTrial= */ false)) : List.of();
    }

    @Override
    public void accepted(Reached state) {
        if (isWatching()) {
            Volumes volumes = rankGroup.call(new MeasureCracks(/* ofTrial= */ false));
            boolean crushed = volumes.mostlyLost()
                    && new Interpenetration(volumes.lost, volumes.area).matters(problem, state.energyScale());
            checks.record(
                    crushed
                            ? Check.flagged(NAME, message(state.time()))
                            : Check.passed(NAME, "No broken material has given way under compression."));
        }
    }

    @Override
    public void collapsed(Step step) {
        if (isWatching() && atRunaway != null && atRunaway.mostlyLost()) {
            checks.record(Check.flagged(NAME, message(step.end())));
        }
    }

    /** Once a point support or load has torn out, its cells are crushed under any stress model, so the watch stops. */
    private boolean isWatching() {
        return problem.model().degradesWholeStress() && !checks.isFlagged(NAME) && !checks.isFlagged(TearOutWatch.NAME);
    }

    private String message(double time) {
        boolean unsplit = problem.model().split() instanceof NoSplit;
        return "Broken material gave way under compression by t = " + Numbers.rounded(time, 4) + ", because "
                + (unsplit ? "model.split = none" : "hybrid stress")
                + " takes away its stiffness in compression too. Real cracks would close and bear the load. Set"
                + " model.stress = split" + (unsplit ? " and model.split = spectral." : ".");
    }
}
