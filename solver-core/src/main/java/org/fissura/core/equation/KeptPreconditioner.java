package org.fissura.core.equation;

import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.mesh.Subdomain;

/**
 * Keeps the momentum equation's preconditioner from one load step to the next. Each step starts with the
 * preconditioner of a state that the subdomain stores, so a resumed run builds the same one and gives the same bits.
 */
final class KeptPreconditioner {

    private final Subdomain state;
    private final LinearSystem system;
    private final Linearization linearization;

    /** Whether the system's preconditioner was that of the stored state when the last step began. */
    private boolean current;

    KeptPreconditioner(Discretization space, LinearSystem system, Linearization linearization) {

        this.state = space.state();
        this.system = system;
        this.linearization = linearization;
    }

    /**
     * The matrix of a user's law, or of split stress with a thermal strain, depends on more than the displacement and
     * the phase field.
     */
    static boolean suits(Discretization space) {
        LawDeclaration law = space.problem().model().law();
        return space.state().has(Field.PRECONDITIONED_PHASE)
                && space.problem().momentumPreconditioning().alwaysGlobal()
                && (space.problem().model().linear()
                        || !space.materials().strain().isThermal())
                && !law.ownStress()
                && !law.ownTangent();
    }

    /** This call is collective. */
    void beginStep() {
        double[] phase = state.get(Field.PRECONDITIONED_PHASE);
        if (!current || system.preconditionerRebuilt()) {
            if (phase.length > 0 && phase[0] == Field.PRECONDITIONED_PHASE.initial()) {
                storeAcceptedState();
            }
            linearization.setTangent(0, new BodyState(state.get(Field.PRECONDITIONED_DISPLACEMENT), phase, 0));
            system.buildPreconditioner();
            current = true;
        }
        system.restartPreconditioner();
    }

    /** To be called once the step is accepted. */
    void endStep() {
        if (!current || system.preconditionerOutdated()) {
            storeAcceptedState();
            current = false;
        }
    }

    private void storeAcceptedState() {
        state.copy(Field.DISPLACEMENT, Field.PRECONDITIONED_DISPLACEMENT);
        state.copy(Field.PHASE, Field.PRECONDITIONED_PHASE);
    }
}
