package org.fissura.core.explicit;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.field.Field;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Point;
import org.fissura.core.model.Model;
import org.fissura.core.parallel.InterfaceExchange;

/**
 * The lumped mass of each node, and the step that is stable there.
 *
 * <p>Let G = Σ ∇λᵢ ⊗ ∇λᵢ over a cell's corners. Twice the cell's elastic energy is at most k Σ |uᵢ|², with k = V (λ tr
 * G + 2μ max eig G). So no frequency of the mesh exceeds the largest ω = √(Σ k / m) of a node, where the sum is over
 * the node's cells. Central differences are stable for Δt ≤ 2/ω. Damage lowers k, and with it the frequencies.
 */
public final class LumpedMass {
    /** Under the history field φ may rise again, though it has not been seen to by more than a fifth of this. */
    private static final double PHASE_MARGIN = 0.05;

    private final Mesh mesh;
    private final double[] masses;
    private final double[] stiffnesses;
    private final BitSet ownedElsewhere;

    /** The shortest stable step of a mesh, and the place that sets it. */
    public record Limit(double step, Point place) {
        public Limit orShorter(Limit other) {
            return other.step < step ? other : this;
        }
    }

    /** This call is collective. */
    public LumpedMass(Discretization space) {
        mesh = space.mesh();
        masses = new double[mesh.nodeCount()];
        stiffnesses = new double[mesh.nodeCount()];
        ownedElsewhere = mesh.sharedNodes().ownedElsewhere(space.state().rank());
        addCells(space);
        InterfaceExchange exchange = InterfaceExchange.ofNodes(space.communicator(), mesh.sharedNodes(), 1);
        exchange.complete(masses);
        exchange.complete(stiffnesses);
    }

    /** The limit among this rank's nodes. */
    public Limit limit() {
        int stiffest = -1;
        double largest = 0;
        for (int node = 0; node < masses.length; node++) {
            if (stiffnesses[node] > largest * masses[node]) {
                largest = stiffnesses[node] / masses[node];
                stiffest = node;
            }
        }
        return stiffest < 0
                ? new Limit(Double.POSITIVE_INFINITY, Point.ZERO)
                : new Limit(stableStep(stiffest), Point.of(mesh, stiffest));
    }

    /** This rank's contribution to ½ Σ m |v|². */
    public double kineticEnergy(double[] velocity) {
        int dimension = mesh.dimension();
        double twice = 0;
        for (int node = 0; node < masses.length; node++) {
            double squared = 0;
            for (int dof = node * dimension; dof < (node + 1) * dimension; dof++) {
                squared += velocity[dof] * velocity[dof];
            }
            twice += owns(node) ? masses[node] * squared : 0;
        }
        return twice / 2;
    }

    public double at(int node) {
        return masses[node];
    }

    double stableStep(int node) {
        return 2 * Math.sqrt(masses[node] / stiffnesses[node]);
    }

    /** Whether this rank counts the node in sums over the whole mesh. */
    boolean owns(int node) {
        return !ownedElsewhere.get(node);
    }

    private void addCells(Discretization space) {
        Assembler cells = space.cells();
        CellMaterials materials = space.materials();
        Model model = space.problem().model();
        // A closed crack has its whole stiffness under split stress, and a law's own stress need not follow φ.
        boolean softens = model.linear();
        boolean stiffens = !model.degradesWholeStress() && model.law().ownPhaseTerms();
        double[] phase = space.state().get(Field.SETTLED_PHASE).clone();
        Arrays.setAll(phase, node -> Math.min(1, phase[node] + PHASE_MARGIN));
        double perCorner = 1.0 / mesh.corners();
        for (int cell = 0; cell < cells.count(); cell++) {
            double volume = cells.volume(cell);
            double lambda = materials.lambda().at(cell) + (stiffens ? stiffening(model, materials.at(cell)) : 0);
            // The shape gradients sum to zero, so the hoop strain adds its square to both bounds.
            double hoop = 3 * cells.hoop(cell) * cells.hoop(cell);
            double stiffness = materials.strain().stiffening(cell)
                    * (Math.max(0, lambda) * (cells.shapeGradientSquareSum(cell) + hoop)
                            + 2 * materials.mu().at(cell) * (cells.steepestGradientSquared(cell) + hoop));
            cells.addToCorners(cell, perCorner * materials.density().at(cell) * volume, masses);
            double degradation = softens ? cells.degradation(cell, materials.degradations(), phase) : 1;
            cells.addToCorners(cell, degradation * volume * stiffness, stiffnesses);
        }
    }

    /** What damage may add to Lamé's λ. */
    private static double stiffening(Model model, MaterialPoint material) {
        return model.split().forMaterial(material).stiffening() * material.bulkModulus();
    }
}
