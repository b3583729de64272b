package org.fissura.core.check.watch;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fissura.core.check.Check;
import org.fissura.core.check.CheckLog;
import org.fissura.core.command.Command;
import org.fissura.core.command.RankGroup;
import org.fissura.core.model.Fatigue;
import org.fissura.core.model.LoadCurve;
import org.fissura.core.model.Problem;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.time.Step;

/** Passes the progress of one simulation on to all of its {@link Watch}es. */
public final class Watches {
    private final CheckLog checks;
    private final List<Watch> all;

    private Watches(Problem problem, RankGroup rankGroup, CheckLog checks, Watch... ofAnalysis) {
        this.checks = checks;
        Stream<Watch> common = Stream.of(
                new TearOutWatch(problem, rankGroup, checks),
                new CompressionWatch(problem, rankGroup, checks),
                new LoadedFaceWatch(problem, rankGroup, checks),
                new SlitWatch(problem, rankGroup, checks));
        // Fatigue lowers the toughness, so that the energies do not balance.
        Fatigue fatigue = problem.effects().fatigue();
        Stream<Watch> ofEnergy = fatigue == null
                ? Stream.of(new ModelBalance(problem, checks))
                : fatigue.jumpsCycles() ? Stream.empty() : Stream.of(new CycleWatch(LoadCurve.of(problem), checks));
        Stream<Watch> ofMesh = Stream.of(
                new PolygonWatch(problem, rankGroup, checks), new SwellingWatch(problem.model(), rankGroup, checks));
        this.all = Stream.of(ofMesh, ofEnergy, common, Stream.of(ofAnalysis))
                .flatMap(each -> each)
                .toList();
    }

    /** The watches for a body with inertia. */
    public static Watches forDynamics(Problem problem, RankGroup rankGroup, CheckLog checks) {
        return new Watches(
                problem,
                rankGroup,
                checks,
                new LoadPeakWatch(problem, LoadCurve.of(problem), LoadPeakWatch.WITH_INERTIA, checks));
    }

    /** The watches for a body that is in equilibrium at every step. */
    public static Watches forLoadSteps(Problem problem, RankGroup rankGroup, CheckLog checks) {
        List<LoadCurve> loads = LoadCurve.of(problem);
        if (problem.effects().fatigue() != null) {
            return new Watches(
                    problem,
                    rankGroup,
                    checks,
                    new LoadPeakWatch(problem, loads, LoadPeakWatch.IN_EQUILIBRIUM, checks));
        }
        return new Watches(
                problem,
                rankGroup,
                checks,
                new LoadPeakWatch(problem, loads, LoadPeakWatch.IN_EQUILIBRIUM, checks),
                problem.control().findsLoadFactor()
                        ? new ControlledPeakWatch(problem, checks)
                        : new PeakForceWatch(problem, loads, checks));
    }

    public void started() {
        all.forEach(Watch::started);
    }

    public void stopped() {
        all.forEach(Watch::stopped);
    }

    /** Must be called after each staggered iteration of a quasi-static step, since a crack can grow within it. */
    public void iterated(double growth) {
        all.forEach(watch -> watch.iterated(growth));
    }

    /** Must be called just before the trial solution is accepted. */
    public void solved(Step step) {
        all.forEach(watch -> watch.solved(step));
    }

    /** The commands that {@link #accepted} is likely to send. */
    public List<Command<?>> queries() {
        return all.stream().flatMap(watch -> watch.queries().stream()).toList();
    }

    /** Must be called for the initial state, and after each accepted step. */
    public void accepted(Watch.Reached state) {
        all.forEach(watch -> watch.accepted(state));
    }

    /**
     * Examines the trial solution of a step that has no equilibrium. If the collapse is an artefact of the model and
     * not a fracture, it returns the cause.
     */
    public Optional<String> collapsed(Step step) {
        all.forEach(watch -> watch.collapsed(step));
        return Stream.of(TearOutWatch.NAME, CompressionWatch.NAME)
                .flatMap(name -> checks.find(name).filter(Check::isFlagged).stream())
                .map(Check::message)
                .findFirst();
    }

    public void save(NamedArrays state) {
        all.forEach(watch -> watch.save(state));
    }

    public void restore(NamedArrays state) {
        all.forEach(watch -> watch.restore(state));
    }
}
