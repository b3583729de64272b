package org.fissura.core.equation;

import java.util.Arrays;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.mesh.Subdomain;

/** The static solve with which a dynamic run may start. It needs no time scheme, and keeps no matrix afterwards. */
public final class StaticEquilibrium {
    /** The out-of-balance forces, relative to the loads and reactions. What remains of them starts waves. */
    private static final double TOLERANCE = 1e-8;

    private StaticEquilibrium() {}

    /**
     * Sets the displacement to that of equilibrium with the loads and the Dirichlet conditions at time zero. The phase
     * field is first set to that of the initial cracks alone, and is held there. This call is collective.
     */
    public static SolveOutcome solve(Discretization space) {
        Subdomain state = space.state();
        double[] damage = state.get(Field.INITIAL_DAMAGE);
        Arrays.setAll(state.get(Field.PHASE), node -> 1 - damage[node]);
        double[] displacement = state.get(Field.DISPLACEMENT);
        space.dirichlet().start(displacement, new double[displacement.length]);
        double[] force = new double[displacement.length];
        space.findForces(0, 1, state.get(Field.PHASE), force);

        return new MomentumEquation(
                        space, space.problem().solver().preconditioning().withoutInertia())
                .balance(force, BodyState.accepted(state), TOLERANCE);
    }
}
