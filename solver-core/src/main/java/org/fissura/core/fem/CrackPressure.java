package org.fissura.core.fem;

import java.util.Arrays;
import org.fissura.core.linear.Vectors;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Formula;

/**
 * A uniform pressure p in the cracks. It adds −p V to the energy, where V = ∫ u·∇g(φ) is the volume of the cracks. So
 * it loads the body with the force p ∇g, and adds p tr ε to the driving energy. With g as the indicator, a crack opens
 * and grows just as it would under a remote tension p, which it should.
 */
public final class CrackPressure {
    /** The driving term fades below this damage, or the pressure would weaken intact material far from any crack. */
    private static final double FULL_DAMAGE = 0.1;

    private final Formula formula;
    private final Assembler cells;
    private final Mesh mesh;
    private final CellDegradations degradations;
    private final double[] gradient = new double[3];

    /** The pressure that goes with the trial displacement. */
    private double trial;

    CrackPressure(Formula formula, Assembler cells, CellDegradations degradations) {
        this.formula = formula;
        this.cells = cells;
        this.mesh = cells.mesh;
        this.degradations = degradations;
    }

    public double at(double time, double loadFactor) {
        return loadFactor * formula.at(0, 0, 0, time);
    }

    public double trial() {
        return trial;
    }

    public void setTrial(double pressure) {
        trial = pressure;
    }

    /** Adds this rank's contribution to the nodal forces of a pressure. */
    public void addForces(double pressure, double[] phase, double[] forces) {
        int dimension = mesh.dimension();
        for (int cell = 0; pressure != 0 && cell < cells.count(); cell++) {
            if (findGradient(cell, phase)) {
                double weight = pressure * cells.volume(cell) / mesh.corners();
                for (int k = 0; k < mesh.corners() * dimension; k++) {
                    forces[mesh.node(cell, k / dimension) * dimension + k % dimension] +=
                            weight * gradient[k % dimension];
                }
            }
        }
    }

    /** This rank's contribution to the volume of the cracks. */
    public double volume(BodyState at) {
        double[] u = at.displacement();
        double[] forces = new double[u.length];
        addForces(1, at.phase(), forces);
        return Vectors.dot(forces, u);
    }

    /** Adds the trial pressure's term to each cell's driving energy, which it may lower to zero but no further. */
    public void addDrivingEnergies(BodyState at, double[] energies) {
        double[] strain = new double[Voigt.SIZE];
        for (int cell = 0; trial != 0 && cell < energies.length; cell++) {
            double damage = 1 - cells.cornerSum(cell, at.phase()) / mesh.corners();
            if (damage > 0) {
                cells.strain(cell, at.displacement(), strain);
                energies[cell] =
                        Math.max(0, energies[cell] + Math.min(1, damage / FULL_DAMAGE) * trial * Voigt.trace(strain));
            }
        }
    }

    /** Sets the gradient of g, interpolated between the cell's corners. Returns false if φ is uniform there. */
    private boolean findGradient(int cell, double[] phase) {
        double first = phase[mesh.node(cell, 0)];

        Degradation g = degradations.at(cell);
        boolean varies = false;
        Arrays.fill(gradient, 0);
        for (int corner = 1; corner < mesh.corners(); corner++) {
            double own = phase[mesh.node(cell, corner)];
            double rise = own == first ? 0 : g.value(own) - g.value(first);
            varies |= rise != 0;
            for (int axis = 0; rise != 0 && axis < mesh.dimension(); axis++) {
                gradient[axis] += rise * cells.shapeGradient(cell, corner, axis);
            }
        }
        return varies;
    }
}
