package org.fissura.core.integrator;

import org.fissura.core.model.Formula;
import org.fissura.core.model.Problem;

/**
 * Detects, within one quasi-static step, that the applied forces exceed the limit load. Only the residual stiffness k
 * then carries them, so the displacement grows by up to 1/k, and damage and refinement would spread over the whole
 * body. Under displacement control, a growing crack leaves max|u| almost unchanged.
 */
final class LimitLoadDetector {
    private static final double MIN_ALLOWED_GROWTH = 30;

    private final double allowedGrowth;
    private double firstDisplacement;

    LimitLoadDetector(Problem problem) {
        // A held body that is cooled does not move until it cracks, and no force could then move it far.
        boolean onlyHeat = problem.effects().heat() != null
                && problem.effects().crackPressure() == null
                && problem.conditions().loads().allMatch(Formula::isZero);
        allowedGrowth = onlyHeat
                ? Double.POSITIVE_INFINITY
                : Math.max(MIN_ALLOWED_GROWTH, 1 / Math.sqrt(problem.model().residualStiffness()));
    }

    void restart() {
        firstDisplacement = 0;
    }

    /** The ratio of this max|u| to max|u| in the step's first iteration. */
    double growth(double displacement) {
        return firstDisplacement == 0 ? 1 : displacement / firstDisplacement;
    }

    /** Takes max|u| of each staggered iteration. The first iteration has the new loads and the old damage. */
    boolean hasCollapsed(double displacement) {
        if (firstDisplacement == 0) {
            firstDisplacement = displacement;
        }
        return displacement > allowedGrowth * firstDisplacement;
    }
}
