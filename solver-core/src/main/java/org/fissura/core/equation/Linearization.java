package org.fissura.core.equation;

import java.util.Arrays;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.mesh.Subdomain;

/**
 * The linear system of a Newton step on the residual r = f − m M u − f_int(u). With the tangent A = m M + K, the step
 * A δu = r is written for the new displacement: A (u + δu) = r + A u.
 */
final class Linearization {
    private final Discretization space;
    private final BlockMatrix matrix;

    /**
     * Without thermal strain, the built-in model has f_int = K u, even with split stress. Then r + A u is f, and needs
     * no assembly.
     */
    private final boolean forceIsRhs;

    private final double[] rhs;

    /** The phase field of the present matrix, if that matrix is linear and has no mass; otherwise empty. */
    private double[] assembledPhase = new double[0];

    Linearization(Discretization space, BlockMatrix matrix) {
        LawDeclaration law = space.problem().model().law();
        this.space = space;
        this.matrix = matrix;
        this.forceIsRhs = !law.ownStress()
                && !law.ownTangent()
                && !space.materials().strain().isThermal();
        this.rhs = new double[forceIsRhs ? 0 : Subdomain.length(Field.DISPLACEMENT, space.mesh())];
    }

    /** Sets the matrix to the tangent at a state, unless it is that already. */
    void setTangent(double massFactor, BodyState at) {
        boolean followsPhaseAlone = massFactor == 0 && space.problem().model().linear();
        if (!followsPhaseAlone || !Arrays.equals(at.phase(), assembledPhase)) {
            space.law().elasticity().setTangent(at, massFactor, matrix);
            assembledPhase = followsPhaseAlone ? at.phase().clone() : new double[0];
        }
    }

    void setMass() {
        space.cells().setMass(space.materials(), matrix);
        assembledPhase = new double[0];
    }

    /** Sets the matrix to the tangent at a state, and returns this rank's contribution to the right-hand side. */
    double[] assemble(double massFactor, double[] force, BodyState at) {
        setTangent(massFactor, at);
        if (forceIsRhs) {
            return force;
        }
        matrix.multiply(at.displacement(), rhs);
        space.law().addInternalForce(at, -1, rhs);
        if (massFactor > 0) {
            space.cells()
                    .addMassProduct(
                            space.materials().density().map(density -> -massFactor * density),
                            at.displacement(),
                            space.mesh().dimension(),
                            rhs);
        }
        for (int dof = 0; dof < rhs.length; dof++) {
            rhs[dof] += force[dof];
        }
        return rhs;
    }
}
