package org.fissura.jobs.cli;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fissura.jobs.run.StopRequest;
import org.fissura.spark.Signals;
import org.jspecify.annotations.Nullable;

/** Turns SIGTERM, Ctrl-C and the time limit into a request to stop after the step at hand. */
final class StopSignal implements StopRequest {
    private static final int QUIT_BY_CTRL_C = 130;

    /** The Python package sets this to its own process, so that a run does not outlive a notebook's kernel. */
    private static final String OWNER_PROPERTY = "fissura.owner.pid";

    private final BooleanSupplier outOfTime;
    private volatile @Nullable String received;
    private boolean resultsChanged;

    StopSignal(BooleanSupplier outOfTime) {
        this.outOfTime = outOfTime;
    }

    /** A second Ctrl-C quits at once. A second SIGTERM does not, as schedulers repeat it. */
    void listen(Log log) {
        Signals.handle("TERM", () -> receive("SIGTERM", log));
        Signals.handle("INT", () -> {
            if (received != null) {
                Runtime.getRuntime().halt(QUIT_BY_CTRL_C);
            }
            receive("Ctrl-C", log);
        });
        stopWithOwner(log);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the owner's end.
    private void stopWithOwner(Log log) {
        Long owner = Long.getLong(OWNER_PROPERTY);
        if (owner != null) {
            Runnable orphaned = () -> receive("the end of Python", log);
            ProcessHandle.of(owner).ifPresentOrElse(process -> process.onExit().thenRun(orphaned), orphaned);
        }
    }

    @Override
    public Optional<String> reason() {
        return Optional.ofNullable(received)
                .or(() -> outOfTime.getAsBoolean() ? Optional.of("--time-limit") : Optional.empty());
    }

    @Override
    public synchronized void resultsAboutToChange() {
        resultsChanged = true;
    }

    private synchronized void receive(String name, Log log) {
        if (received != null) {
            return;
        }
        received = name;
        DriverProcess.noteSignal();
        if (!resultsChanged) {
            // The monitor stays held, so the run cannot begin to change results while the JVM exits.
            log.note("stopped by " + name + " before the first step; no results were changed");
            System.exit(FissuraCommand.exitWith(ExitCode.STOPPED, log));
        }
        log.note(name + ": stopping after this step, with a checkpoint; a further Ctrl-C quits without one");
    }
}
