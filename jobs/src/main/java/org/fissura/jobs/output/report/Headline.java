package org.fissura.jobs.output.report;

import java.util.ArrayList;
import java.util.List;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.output.picture.Picture;
import org.fissura.jobs.output.results.EnergyBalance;
import org.fissura.jobs.output.results.Presentation;
import org.fissura.jobs.text.Phrases;

/**
 * The verdict on a run, in plain words.
 *
 * @param crack what the crack did
 * @param ending how far the run came, and why no further
 */
record Headline(String crack, String ending, List<Figure> figures) {
    private static final int LONGEST_MESSAGE = 4000;

    record Figure(String label, String value, String note) {}

    static Headline of(RunFacts run) {
        return new Headline(crack(run), ending(run), run.hasSteps() ? figures(run) : List.of());
    }

    private static String crack(RunFacts run) {
        if (run.state() == RunFacts.State.FAILED) {
            return run.cracked() ? "The run failed after a crack had started." : "The run failed before any crack.";
        }
        if (!run.hasSteps()) {
            return "No step was completed.";
        }
        boolean finished = run.state() == RunFacts.State.FINISHED;
        if (!run.cracked()
                && run.lastPicture().filter(last -> last.coarsestBroken() > 0).isPresent()) {
            return finished ? "The initial crack did not grow." : "The initial crack had not grown yet.";
        }
        if (!run.cracked()) {
            return finished ? "No crack started." : "No crack had started yet.";
        }
        if (!Double.isNaN(run.branching())) {
            return "A crack started, and it branched.";
        }
        return finished ? "A crack started, and did not branch." : "A crack has started.";
    }

    private static String ending(RunFacts run) {
        double end =
                run.settings().number(run.presentation().equals(Presentation.CYCLIC) ? "fatigue.cycles" : "time.end");
        String reached = run.hasSteps()
                ? "at t = " + Numbers.rounded(run.time(), 3)
                        + (run.state() == RunFacts.State.FINISHED || Double.isNaN(end)
                                ? ""
                                : " of " + Numbers.rounded(end, 3))
                        + ", after " + Numbers.count(run.lastStep(), "step")
                : "before its first step";
        String message = Phrases.cut(run.message(), LONGEST_MESSAGE);
        return switch (run.state()) {
            case FINISHED -> "The run finished " + reached + ".";
            case STOPPED ->
                "The run was stopped" + (message.isEmpty() ? "" : " by " + message) + " " + reached
                        + ". It goes on with --resume.";
            case FAILED -> "It ended " + reached + ": " + message;
            case INCOMPLETE ->
                "When this page was made, the run stood " + reached + ". It was still running, or had been killed.";
        };
    }

    private static List<Figure> figures(RunFacts run) {
        List<Figure> figures = new ArrayList<>();
        figures.add(event("Onset", run.onset(), run, run.time(), ""));
        if (run.cracked()) {
            // Until there is a summary, only the pictures tell of branching.
            double knownUntil = run.summary().isEmpty()
                    ? run.lastPicture().map(Picture::time).orElse(Double.NaN)
                    : run.time();
            figures.add(event("Branching", run.branching(), run, knownUntil, "; short arms do not count"));
        }
        if (run.cracked() && run.presentation().showsMotion()) {
            figures.add(speed(run));
        }
        if (Double.isFinite(run.totals().peakForce())) {
            figures.add(new Figure(
                    "Peak force",
                    Numbers.rounded(run.totals().peakForce(), 3),
                    run.perThickness() ? "per thickness, at a boundary that moves" : "at a boundary that moves"));
        }
        EnergyBalance balance = run.totals().balance();
        String gap = balance.surplus() > balance.deficit() ? "surplus" : "shortfall";
        if (run.totals().hasEnergies()) {
            figures.add(new Figure(
                    "Energy balance", Numbers.percent(balance.error()), "worst " + gap + ", of the energy supplied"));
        }
        return figures;
    }

    private static Figure event(String label, double time, RunFacts run, double knownUntil, String proviso) {
        if (!Double.isNaN(time)) {
            return new Figure(
                    label, "t = " + Numbers.rounded(time, 3), run.presentation().timeNote());
        }
        return Double.isNaN(knownUntil)
                ? new Figure(label, "Unknown", "until the run ends")
                : new Figure(label, "None", "up to t = " + Numbers.rounded(knownUntil, 3) + proviso);
    }

    private static Figure speed(RunFacts run) {
        String label = "Top tip speed";
        if (Double.isNaN(run.topSpeed())) {
            return new Figure(label, "Not measured", "the crack has not run long enough");
        }
        if (Double.isNaN(run.rayleighSpeed())) {
            return new Figure(label, Numbers.rounded(run.topSpeed(), 3), "");
        }
        return new Figure(
                label,
                Numbers.percent(run.speedOverRayleigh()),
                "of the Rayleigh speed: " + Numbers.rounded(run.topSpeed(), 3) + " of "
                        + Numbers.rounded(run.rayleighSpeed(), 3) + (run.threeDimensional() ? "; rough in 3D" : ""));
    }
}
