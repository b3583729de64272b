package org.fissura.core.fem;

import java.util.BitSet;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Conditions;
import org.jspecify.annotations.Nullable;

/** The reactions M a + f_int − f at the constrained degrees of freedom, in the accepted state. */
public final class Reactions {
    private final int count;
    private final Subdomain state;
    private final Assembler cells;
    private final CellValues density;
    private final ElasticityOperator elasticity;
    private final Discretization space;
    private final DirichletConditions dirichlet;
    private final int[] constrainedCells;

    /** The loads plus the reactions, at each degree of freedom. */
    private final double[] forces;

    private final double[] stress = new double[Voigt.SIZE];

    Reactions(Discretization space) {
        this.space = space;
        this.count = space.problem().conditions().reactions().size();
        this.state = space.state();
        this.cells = space.cells();
        this.density = space.materials().density();
        this.elasticity = space.law().elasticity();
        this.dirichlet = space.dirichlet();
        this.forces = new double[Subdomain.length(Field.DISPLACEMENT, state.mesh())];
        BitSet nodes = new BitSet();
        dirichlet.list().forEach(condition -> nodes.or(condition.covered()));
        dirichlet.rigidBoundaries().forEach(rigid -> nodes.or(rigid.nodes()));
        this.constrainedCells = state.mesh().cellsAt(nodes);
    }

    /** This rank's contribution to the totals that {@link Conditions#reactions} lists. */
    public double[] totals(double time, double loadFactor) {
        return find(time, loadFactor);
    }

    /**
     * This rank's contribution to the work that the loads and the reactions do from one displacement to another,
     * without that of a pressure in the cracks.
     */
    public double work(double time, double loadFactor, double[] from, double[] to) {
        find(time, loadFactor);
        double work = 0;
        for (int dof = 0; dof < forces.length; dof++) {
            work += forces[dof] * (to[dof] - from[dof]);
        }
        // The pressure's work follows from the volume of the cracks, which also changes with the phase field.
        return work
                - space.crackPressure()
                        .map(pressure -> pressure.at(time, loadFactor) * pressureWork(pressure, from, to))
                        .orElse(0.0);
    }

    private double pressureWork(CrackPressure pressure, double[] from, double[] to) {
        double[] phase = state.get(Field.PHASE);
        return pressure.volume(new BodyState(to, phase, 0)) - pressure.volume(new BodyState(from, phase, 0));
    }

    /** Sets the nodal forces to the loads plus the reactions, and returns the totals of the reactions. */
    private double[] find(double time, double loadFactor) {
        space.findForces(time, loadFactor, state.get(Field.PHASE), forces);
        double[] totals = new double[count];
        addUp(-1, totals);
        dirichlet.constrainedDofs().stream().forEach(dof -> forces[dof] = 0);
        BodyState accepted = BodyState.accepted(state);
        double[] acceleration = state.has(Field.ACCELERATION) ? state.get(Field.ACCELERATION) : null;
        for (int cell : constrainedCells) {
            elasticity.stress(cell, accepted, stress);
            addCellForces(cell, acceleration);
        }
        addUp(1, totals);
        return totals;
    }

    private void addUp(int sign, double[] totals) {
        for (DirichletConditions.Condition condition : dirichlet.list()) {
            for (int node : condition.nodes().toIntArray()) {
                totals[condition.reaction()] += sign * forces[dirichlet.dof(node, condition.motion())];
            }
        }
    }

    private void addCellForces(int cell, double @Nullable [] acceleration) {
        Mesh mesh = state.mesh();
        int dimension = mesh.dimension();
        double mass = cells.pairIntegral(cell) * density.at(cell);
        for (int corner = 0; corner < mesh.corners(); corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                int dof = mesh.node(cell, corner) * dimension + axis;
                if (!dirichlet.constrainedDofs().get(dof)) {
                    continue;
                }
                if (acceleration != null) {
                    forces[dof] += mass * acceleration[dof];
                    for (int other = 0; other < mesh.corners(); other++) {
                        forces[dof] += mass * acceleration[mesh.node(cell, other) * dimension + axis];
                    }
                }
                if (axis == 0 && cells.hoop(cell) > 0) {
                    forces[dof] += cells.volume(cell) * cells.hoop(cell) * stress[Voigt.index(2, 2)];
                }
                for (int other = 0; other < dimension; other++) {
                    forces[dof] += cells.volume(cell)
                            * stress[Voigt.index(axis, other)]
                            * cells.shapeGradient(cell, corner, other);
                }
            }
        }
    }
}
