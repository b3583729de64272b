package org.fissura.core.fem;

import java.util.stream.IntStream;
import org.fissura.core.model.Boundary;

/**
 * Finds the factor on the load pattern that goes with a displacement, so that no state need store it. A prescribed
 * displacement tells the factor exactly. Otherwise it follows from equilibrium: f_int·u = λ f·u for the pattern f.
 */
public final class LoadFactor {
    private LoadFactor() {}

    /** Is 1 unless {@code time.control} is set, and then 0 for a body at rest. This call is collective. */
    public static double of(Discretization space, BodyState at) {
        if (!space.problem().control().findsLoadFactor()) {
            return 1;
        }
        double[] sums = fitToPrescribed(space, at.displacement());
        space.communicator().allReduceSum(sums);
        if (sums[1] == 0) {
            double[] u = at.displacement();
            double[] pattern = new double[u.length];
            space.findForces(0, 1, at.phase(), pattern);
            sums[0] = space.law().virtualWork(at, u);
            sums[1] = IntStream.range(0, u.length)
                    .mapToDouble(dof -> pattern[dof] * u[dof])
                    .sum();
            space.communicator().allReduceSum(sums);
        }
        return sums[1] == 0 ? 0 : sums[0] / sums[1];
    }

    /** This rank's terms of Σ u û and Σ û², for the pattern û of prescribed displacements. */
    private static double[] fitToPrescribed(Discretization space, double[] u) {
        double[] sums = new double[2];
        double[] point = new double[3];
        DirichletConditions dirichlet = space.dirichlet();
        for (DirichletConditions.Condition condition : dirichlet.list()) {
            for (int node : condition.rigid() ? new int[0] : condition.nodes().toIntArray()) {
                double pattern = condition.motion().value().at(space.mesh().position(node, point), 0);
                sums[0] += pattern * u[dirichlet.dof(node, condition.motion())];
                sums[1] += pattern * pattern;
            }
        }
        for (RigidBoundary rigid : dirichlet.rigidBoundaries()) {
            double[] translation = rigid.fit(u);
            for (Boundary.Motion motion : rigid.boundary().motions()) {
                double pattern = motion.value().at(0, 0, 0, 0);
                sums[0] += pattern * translation[motion.axis()];
                sums[1] += pattern * pattern;
            }
        }
        return sums;
    }
}
