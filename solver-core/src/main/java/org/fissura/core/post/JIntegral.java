package org.fissura.core.post;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Formula;
import org.fissura.core.model.JDomain;
import org.fissura.core.parallel.InterfaceExchange;

/**
 * Rice's J-integral in its domain form, after Li, Shih and Needleman (1985, doi:10.1016/0013-7944(85)90029-3):
 *
 * <pre>  J = ∫ (σ ∂u/∂e − (W + T) e)·∇q + ρ ((a − b)·∂u/∂e − v·∂v/∂e) q + α tr σ ∂θ/∂e q</pre>
 *
 * e is the direction of growth, W and T are the elastic and kinetic energy densities, b is gravity, and θ is the
 * temperature. The weight q is 1 at the nodes of the domain and 0 elsewhere. It is also 0 where the body is held or
 * loaded, so that the contour runs just inside such a boundary.
 */
public final class JIntegral {
    private final Discretization space;
    private final Assembler cells;
    private final Mesh mesh;
    private final double time;
    private final double loadFactor;
    private final double[] acceleration;
    private final double[] excluded;

    private JIntegral(Discretization space, double time, double loadFactor, double[] acceleration) {
        this.space = space;
        this.cells = space.cells();
        this.mesh = space.mesh();
        this.time = time;
        this.loadFactor = loadFactor;
        this.acceleration = acceleration;
        excluded = new double[mesh.nodeCount()];
        space.loads().boundaryNodes().stream().forEach(node -> excluded[node] = 1);
        space.dirichlet().constrainedDofs().stream().forEach(dof -> excluded[dof / mesh.dimension()] = 1);
        InterfaceExchange.ofNodes(space.communicator(), mesh.sharedNodes(), 1).complete(excluded);
    }

    /**
     * This rank's contribution to each of the problem's integrals, in the accepted state. This call is collective.
     *
     * @param acceleration gives an empty array for a body without inertia
     */
    static List<Double> takeAll(Discretization space, double time, double loadFactor, Supplier<double[]> acceleration) {
        List<JDomain> domains = space.problem().instruments().jDomains();
        return domains.isEmpty()
                ? List.of()
                : domains.stream()
                        .map(new JIntegral(space, time, loadFactor, acceleration.get())::over)
                        .toList();
    }

    private double over(JDomain domain) {
        double[] q = new double[mesh.nodeCount()];
        double[] point = new double[3];
        Arrays.setAll(
                q, node -> excluded[node] == 0 && domain.where().at(mesh.position(node, point), time) > 0 ? 1 : 0);
        double[] e = domain.direction().toArray();
        boolean bodyTerms = acceleration.length > 0
                || !space.problem().conditions().gravity().isEmpty();
        double sum = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            double meanWeight = cells.cornerSum(cell, q) / mesh.corners();
            if (meanWeight > 0 && meanWeight < 1) {
                sum += cells.volume(cell) * flux(cell, q, e);
            }
            if (meanWeight > 0 && space.materials().strain().isThermal()) {
                sum += cells.volume(cell) * meanWeight * thermalTerm(cell, e);
            }
            if (meanWeight > 0 && bodyTerms) {
                sum += cells.volume(cell) * meanWeight * bodyTerm(cell, e);
            }
        }
        return sum / domain.frontLength();
    }

    private double flux(int cell, double[] q, double[] e) {
        BodyState at = BodyState.accepted(space.state());
        double[] stress = new double[Voigt.SIZE];
        double energy = space.law().elasticity().stress(cell, at, stress);
        for (int axis = 0; acceleration.length > 0 && axis < mesh.dimension(); axis++) {
            double speed = mean(cell, space.state().get(Field.VELOCITY), axis);
            energy += space.materials().density().at(cell) * speed * speed / 2;
        }
        double flux = 0;
        for (int i = 0; i < mesh.dimension(); i++) {
            double traction = 0;
            for (int j = 0; j < mesh.dimension(); j++) {
                traction += stress[Voigt.index(i, j)] * derivative(cell, at.displacement(), j, e);
            }
            for (int corner = 0; corner < mesh.corners(); corner++) {
                flux += (traction - energy * e[i]) * q[mesh.node(cell, corner)] * cells.shapeGradient(cell, corner, i);
            }
        }
        return flux;
    }

    private double thermalTerm(int cell, double[] e) {
        BodyState at = BodyState.accepted(space.state());
        double[] stress = new double[Voigt.SIZE];
        space.law().elasticity().stress(cell, at, stress);
        return space.materials().get(Parameter.EXPANSION).at(cell)
                * Voigt.trace(stress)
                * derivative(cell, at.temperature(), 0, e);
    }

    private double bodyTerm(int cell, double[] e) {
        List<Formula> gravity = space.problem().conditions().gravity();
        double[] centroid = mesh.centroid(cell, mesh.allCorners(), new double[3]);
        double sum = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double net = gravity.isEmpty() ? 0 : -loadFactor * gravity.get(axis).at(centroid, time);
            if (acceleration.length > 0) {
                double[] velocity = space.state().get(Field.VELOCITY);
                net += mean(cell, acceleration, axis);
                sum -= mean(cell, velocity, axis) * derivative(cell, velocity, axis, e);
            }
            sum += net * derivative(cell, space.state().get(Field.DISPLACEMENT), axis, e);
        }
        return space.materials().density().at(cell) * sum;
    }

    private double mean(int cell, double[] vector, int axis) {
        double sum = 0;
        for (int corner = 0; corner < mesh.corners(); corner++) {
            sum += vector[mesh.node(cell, corner) * mesh.dimension() + axis];
        }
        return sum / mesh.corners();
    }

    /** The derivative of one component of a nodal field along a direction. */
    private double derivative(int cell, double[] vector, int axis, double[] direction) {
        double sum = 0;
        for (int corner = 0; corner < mesh.corners(); corner++) {
            for (int k = 0; k < mesh.dimension(); k++) {
                sum += vector[mesh.node(cell, corner) * (vector.length / mesh.nodeCount()) + axis]
                        * cells.shapeGradient(cell, corner, k)
                        * direction[k];
            }
        }
        return sum;
    }
}
