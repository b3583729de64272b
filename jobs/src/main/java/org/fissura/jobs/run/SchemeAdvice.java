package org.fissura.jobs.run;

import java.util.Optional;
import org.fissura.core.model.Effects;
import org.fissura.core.model.Problem;
import org.fissura.core.model.TimeSettings;
import org.fissura.core.model.WaveSpeeds;
import org.fissura.core.text.Numbers;

/** Estimates which time scheme would solve a dynamic problem sooner. */
public final class SchemeAdvice {
    /** An implicit step costs about as much as this many explicit steps on the same mesh. */
    private static final double COST_RATIO = 40;

    /** The stable step is about this fraction of h / c for triangles of a good shape, with h their longest edge. */
    private static final double TRIANGLE_STEP = 0.44;

    private static final double TETRAHEDRON_STEP = 0.3;

    /** Bisection ends with cells of about this fraction of the smallest size that may be bisected. */
    private static final double FINEST_FRACTION = 0.85;

    /** An adaptive implicit run takes about this many steps while no crack runs. */
    private static final double QUIET_STEPS = 100;

    private SchemeAdvice() {}

    /** Returns one sentence, or nothing for a problem that explicit steps cannot solve. */
    public static Optional<String> of(Problem problem) {
        return problem.waves()
                .filter(waves -> problem.effects().equals(Effects.NONE))
                .map(waves -> {
                    double explicit = explicitSteps(problem, waves);
                    double implicit = implicitSteps(problem, waves);
                    return "time.scheme = " + (explicit < COST_RATIO * implicit ? "explicit" : "implicit")
                            + " is probably cheaper: the run takes roughly " + rough(explicit) + " explicit steps or "
                            + rough(implicit) + " implicit steps, which each cost about " + (int) COST_RATIO
                            + " explicit ones";
                });
    }

    private static double explicitSteps(Problem problem, WaveSpeeds waves) {
        double size = problem.mesh().smallestCellSize();
        if (problem.refinement().enabled()) {
            size = Math.min(size, FINEST_FRACTION * problem.refinement().minSize());
        }
        double step = problem.time().explicit().courant()
                * (problem.mesh().dimension() == 2 ? TRIANGLE_STEP : TETRAHEDRON_STEP)
                * size
                / waves.pressureSpeed();
        return Math.max(problem.time().end() / step, leastSteps(problem.time()));
    }

    /** An adaptive step lasts about ℓ / c_R while a crack runs, which is taken to cross the body at half of c_R. */
    private static double implicitSteps(Problem problem, WaveSpeeds waves) {
        TimeSettings time = problem.time();
        if (time.adapt() == TimeSettings.Adapt.OFF) {
            return leastSteps(time);
        }
        double travel = Math.min(
                waves.rayleighSpeed() * time.end(), 2 * problem.mesh().bounds().longestSide());
        return Math.max(QUIET_STEPS + travel / problem.material().length(), leastSteps(time));
    }

    /** The steps that the case's own limits on their size call for. */
    private static double leastSteps(TimeSettings time) {
        return time.adapt() == TimeSettings.Adapt.OFF ? time.fixedSteps() : time.end() / time.maxStep();
    }

    private static String rough(double steps) {
        return Numbers.rounded(Math.max(1, Math.rint(steps)), 2);
    }
}
