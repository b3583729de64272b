package org.fissura.jobs.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.fissura.core.command.BackgroundWriter;
import org.fissura.core.command.RankGroup;
import org.fissura.core.control.Activity;
import org.fissura.core.control.Observer;
import org.fissura.core.control.SolverGaveUpException;
import org.fissura.core.control.StepRecord;
import org.fissura.core.control.Timers;
import org.fissura.core.post.MeshCensus;
import org.fissura.core.simulation.Simulation;
import org.fissura.core.state.NamedArrays;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.CheckpointSettings;
import org.fissura.jobs.output.results.Results;
import org.fissura.spark.checkpoint.Checkpoints;

/** The part of a run on one allocation of slots: from the start or a checkpoint to the end, a pause or a failure. */
final class RunSegment implements Observer {
    private final Case spec;
    private final RankGroup rankGroup;
    private final Results results;
    private final Checkpoints checkpoints;
    private final Timers timers;
    private final Owner owner;
    private final Simulation simulation;
    private int checkpointedStep = -1;
    private int stepWhenAsked;
    private double checkpointedSeconds;

    /** What a segment needs of the run that it is part of. */
    interface Owner extends Observer {
        void checkpointed();

        boolean stopRequested();

        /** Whether the run is to go on from a checkpoint on other executors. */
        boolean shouldMove();
    }

    RunSegment(Case spec, RankGroup rankGroup, Results results, Checkpoints checkpoints, Timers timers, Owner owner) {
        this.spec = spec;
        this.rankGroup = rankGroup;
        this.results = results;
        this.checkpoints = checkpoints;
        this.timers = timers;
        this.owner = owner;
        this.simulation = new Simulation(spec.problem(), rankGroup, timers, this, results.checks());
        this.checkpointedSeconds = timers.elapsedSeconds();
    }

    void restore(NamedArrays saved) {
        simulation.restore(saved);
        checkpointedStep = simulation.steps();
    }

    /** Tells whether the end was reached. Either way, the last step is in a checkpoint. */
    boolean run() {
        try {
            simulation.run();
        } catch (SolverGaveUpException e) {
            write(Activity.OUTPUT, () -> results.completeFiles(rankGroup));
            // A step whose energy is not finite has changed the subdomains, but has no row in the history.
            if (results.lastStep() == simulation.steps()) {
                write(Activity.OUTPUT, () -> results.writeLastState(rankGroup));
                write(Activity.PICTURES, () -> results.drawLastPicture(rankGroup));
            }
            throw e;
        }
        if (simulation.finished()) {
            write(Activity.OUTPUT, () -> results.writeLastState(rankGroup));
        }
        checkpoint();
        if (simulation.finished() || owner.stopRequested()) {
            write(Activity.PICTURES, () -> results.drawLastPicture(rankGroup));
        }
        return simulation.finished();
    }

    int rejectedSteps() {
        return simulation.rejectedSteps();
    }

    @Override
    public void accepted(StepRecord row) {
        write(Activity.OUTPUT, () -> results.add(row, rankGroup));
        write(Activity.PICTURES, () -> results.drawPictureIfDue(rankGroup));
        owner.accepted(row);
    }

    @Override
    public boolean shouldContinue() {
        if (checkpointDue()) {
            checkpoint();
        }
        return !owner.stopRequested() && !owner.shouldMove();
    }

    @Override
    public void repartitioned(MeshCensus after) {
        owner.repartitioned(after);
    }

    @Override
    public void warn(String message) {
        owner.warn(message);
    }

    private boolean checkpointDue() {
        CheckpointSettings settings = spec.checkpoints();
        int step = simulation.steps();
        // An explicit run takes many steps between two calls, and so passes over the multiples.
        boolean bySteps =
                settings.everySteps() > 0 && step / settings.everySteps() > stepWhenAsked / settings.everySteps();
        stepWhenAsked = step;
        boolean byTime = 1000 * (timers.elapsedSeconds() - checkpointedSeconds)
                >= (double) settings.interval().toMillis();
        return step > Math.max(0, checkpointedStep) && (bySteps || byTime);
    }

    private void checkpoint() {
        write(Activity.OUTPUT, () -> results.completeFiles(rankGroup));
        if (simulation.steps() == checkpointedStep) {
            return;
        }
        NamedArrays state = new NamedArrays();
        simulation.save(state);
        write(Activity.CHECKPOINTS, () -> results.save(state));
        write(Activity.CHECKPOINTS, () -> checkpoints.write(rankGroup, simulation.steps(), state));
        checkpointedStep = simulation.steps();
        checkpointedSeconds = timers.elapsedSeconds();
        owner.checkpointed();
    }

    private void write(Activity activity, BackgroundWriter.Writing writing) {
        timers.run(activity, () -> {
            try {

                writing.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
