package org.fissura.core.explicit;

import java.util.Arrays;
import java.util.BitSet;
import org.fissura.core.equation.CentroidTerms;
import org.fissura.core.equation.CrackTerms;
import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.PreferredDirections;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Material;
import org.fissura.core.parallel.InterfaceExchange;

/**
 * Keeps the phase-field equation A φ = b solved while its coefficients change a little in each step. It has the matrix
 * of {@link PhaseEquation}, and keeps the residual b − A φ up to date. A node whose residual passes the tolerance is
 * queued, and is then moved by successive over-relaxation, which may queue its neighbours. So the work is proportional
 * to the number of nodes at which φ changes.
 *
 * <p>The matrix and the residual hold only this rank's terms. {@link Neighbours} moves the shared nodes.
 */
final class PhaseRelaxation {
    private static final double MAX_OVER_RELAXATION = 1.95;

    /** In cells far smaller than ℓ, a node does not move by less than this fraction of the tolerance. */
    private static final double LEAST_MOVE = 1e-4;

    private static final double SMALL_DAMAGE = 0.1;

    /** A solve ends after the work of this many sweeps. The nodes that are left stay queued for the next step. */
    private static final int MAX_SWEEPS = 1000;

    private final Discretization space;
    private final Mesh mesh;
    private final Assembler cells;
    private final boolean bounded;
    private final CellValues weights;
    private final CrackTerms crack;
    private final BlockMatrix matrix;

    /** The diagonal of the matrix, and then an entry for each edge. */
    private final double[] entries;

    private final Incidence nodeEdges;

    /** The node at the other end of each edge in {@link #nodeEdges}. */
    private final int[] neighbours;

    private final double[] phase;
    private final double[] atStepStart;
    private final double[] residuals;

    /** The tolerance times the node's lumped weight. A smaller residual everywhere bounds the error of φ. */
    private final double[] tolerances;

    /** (ω − 1) times the diagonal without any driving energy. A large driving energy so brings ω back to 1. */
    private final double[] overRelaxations;

    /** The lumped viscosity of each node, or nothing if the problem has none. */
    private final double[] dampings;

    private final NodeQueue queue;
    private final IndexSet moved;
    private final boolean nonlinear;
    private final double leastDamage;
    private final double[] fullTolerances;
    private final IndexSet withStaleSecant;

    private double step;
    private long relaxations;

    /** This call is collective. */
    PhaseRelaxation(Discretization space) {
        this.space = space;
        mesh = space.mesh();
        cells = space.cells();
        bounded = space.problem().model().constrained();
        Edges edges = space.edges();
        int nodes = mesh.nodeCount();
        weights = CrackTerms.weights(space);
        crack = CrackTerms.of(space, weights, BlockMatrix.of(edges, 1));
        matrix = BlockMatrix.of(edges, 1);
        entries = matrix.values();
        nodeEdges = new Incidence(nodes, 1, edges.lowerNodes(), edges.upperNodes());
        neighbours = otherEnds(edges, nodeEdges);
        phase = space.state().get(Field.TRIAL_PHASE);
        atStepStart = new double[nodes];
        residuals = new double[nodes];
        tolerances = lump(weights);
        overRelaxations = new double[nodes];
        chooseOverRelaxations();
        dampings = space.problem().viscous()
                ? lump(weights.combine(space.materials().viscosity(), (weight, viscosity) -> weight * viscosity))
                : new double[0];
        double tolerance = space.problem().solver().staggeredTolerance();
        double[] diffusion = crack.diffusionMatrix().values();
        Arrays.setAll(tolerances, node -> tolerance * (tolerances[node] + LEAST_MOVE * diffusion[node]));
        InterfaceExchange.ofNodes(space.communicator(), mesh.sharedNodes(), 1).complete(tolerances);

        space.constrainedPhase().stream().forEach(node -> tolerances[node] = Double.POSITIVE_INFINITY);

        queue = new NodeQueue(nodes, mesh.sharedNodes().all());
        moved = new IndexSet(nodes);
        Degradation degradation = space.problem().model().degradation();
        nonlinear = !(degradation instanceof QuadraticDegradation);
        leastDamage = SMALL_DAMAGE * (degradation.secant(1) + tolerance * tolerance);
        fullTolerances = nonlinear ? tolerances.clone() : tolerances;
        withStaleSecant = new IndexSet(nonlinear ? nodes : 0);
    }

    /** Whether the secant s(φ) = g′(φ) / φ may depend on φ. */
    boolean isNonlinear() {
        return nonlinear;
    }

    /** The nodes that have moved since the caller last cleared this set, if the equation is nonlinear. */
    IndexSet withStaleSecant() {
        return withStaleSecant;
    }

    CrackTerms crack() {
        return crack;
    }

    double fractureEnergy() {
        return crack.energy(space, weights);
    }

    /** The nodes that have moved in this step. */
    IndexSet moved() {
        return moved;
    }

    long relaxations() {
        return relaxations;
    }

    /** How far a node has moved in this step. */
    double increment(int node) {
        return phase[node] - atStepStart[node];
    }

    /** Assembles the equation for the trial φ and each cell's driving term H s(φ), and queues the unsolved nodes. */
    void assemble(double[] drives, double stepSize) {
        step = stepSize;
        relaxations = 0;
        System.arraycopy(phase, 0, atStepStart, 0, phase.length);
        matrix.set(crack.diffusionMatrix());
        addMasses(drives);
        matrix.multiply(phase, residuals);
        subtractSources();
        for (int node = 0; node < dampings.length; node++) {
            entries[node] += dampings[node] / step;
        }
        for (int node = 0; node < residuals.length; node++) {
            residuals[node] = -residuals[node];
            if (nonlinear) {
                scaleTolerance(node);
            }
            offer(node);
        }
    }

    /** Adds ∫ change φ q over one cell to the equation. */
    void addReaction(int cell, double change) {
        cells.addMass(cell, change, 0, matrix);
        cells.addMassProduct(cell, -change, phase, residuals);
        offerCorners(cell);
    }

    /** Adds ∫ (reaction · φ − source) q over one cell to the equation, by the rule of the centroid. */
    void addAtCentroid(CentroidTerms terms, int cell, double reaction, double source) {
        terms.add(cell, reaction, source - reaction * cells.cornerSum(cell, phase) / mesh.corners(), matrix, residuals);
        offerCorners(cell);
    }

    /** Adds a multiple of one cell's {@link CrackTerms} to the equation. */
    void addCrackTerms(int cell, double multiple) {
        int corners = mesh.corners();
        int edge = cell * corners * mesh.dimension() / 2;
        PreferredDirections directions = space.preferredDirections().orElse(null);
        for (int a = 0; a < corners; a++) {
            for (int b = a + 1; b < corners; b++) {
                double entry = directions == null ? 0 : directions.product(cell, a, b);
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    entry += cells.shapeGradient(cell, a, axis) * cells.shapeGradient(cell, b, axis);
                }
                entry *= multiple * crack.diffusion().at(cell) * cells.volume(cell);
                int i = mesh.node(cell, a);
                int j = mesh.node(cell, b);
                entries[phase.length + space.edges().cellEdges()[edge++]] += entry;
                entries[i] -= entry;
                entries[j] -= entry;
                residuals[i] -= entry * (phase[j] - phase[i]);
                residuals[j] -= entry * (phase[i] - phase[j]);
            }
        }
        cells.addToCorners(cell, multiple * crack.source().at(cell) * cells.volume(cell) / corners, residuals);
        addReaction(cell, multiple * crack.reaction().at(cell));
    }

    /** Relaxes the queued nodes until none is left. */
    void relax() {

        for (long left = (long) MAX_SWEEPS * phase.length; !queue.isEmpty() && left > 0; left--) {
            int node = queue.remove();
            double diagonal = entries[node];
            // A law that lowers the toughness lowers the diagonal too.
            double limit = (MAX_OVER_RELAXATION - 1) * diagonal;
            double excess = overRelaxations[node] < limit ? overRelaxations[node] : limit;
            relax(node, residuals[node], (diagonal + excess) / (diagonal * diagonal));
        }
    }

    /** Moves a node by factor · residual, if the residual passes the tolerance. Returns whether it did. */
    boolean relax(int node, double residual, double factor) {
        if (!violates(node, residual)) {
            return false;
        }
        return move(node, factor * residual);
    }

    /** Changes φ at a node, as far as its bounds allow. Returns whether φ changed. */
    boolean move(int node, double increment) {
        double target = phase[node] + increment;
        if (bounded) {
            target = target > atStepStart[node] ? atStepStart[node] : target < 0 ? 0 : target;
        }
        double change = target - phase[node];
        if (change == 0) {
            return false;
        }
        relaxations++;
        moved.add(node);
        phase[node] = target;
        if (nonlinear) {
            withStaleSecant.add(node);
            scaleTolerance(node);
        }
        residuals[node] -= entries[node] * change;
        offer(node);
        for (int k = nodeEdges.first[node], end = nodeEdges.first[node + 1]; k < end; k++) {
            int neighbour = neighbours[k];
            residuals[neighbour] -= entries[phase.length + nodeEdges.items[k]] * change;
            offer(neighbour);
        }
        return true;
    }

    double residual(int node) {
        return residuals[node];
    }

    /** The node's diagonal entry, plus the magnitudes of its entries with other nodes of the set. */
    double rowSum(int node, BitSet among) {
        double sum = entries[node];
        for (int k = nodeEdges.first[node]; k < nodeEdges.first[node + 1]; k++) {
            sum += among.get(neighbours[k]) ? Math.abs(entries[phase.length + nodeEdges.items[k]]) : 0;
        }
        return sum;
    }

    /**
     * Makes the present φ the start of the next step, which takes viscosity by backward Euler. Returns this rank's
     * contribution to the step's viscous dissipation.
     */
    double finishStep() {
        double dissipated = 0;
        for (int k = 0; k < moved.size(); k++) {
            int node = moved.get(k);
            double increment = increment(node);
            atStepStart[node] = phase[node];
            if (dampings.length > 0) {
                dissipated += dampings[node] * increment * increment / step;
                residuals[node] += dampings[node] * increment / step;
                offer(node);
            }
        }
        moved.clear();
        Material material = space.problem().material();
        return dissipated * material.toughness() / material.length();
    }

    /** Empties the queue, so that the next {@link #assemble} starts as it would after a checkpoint. */
    void forget() {
        while (!queue.isEmpty()) {
            queue.remove();
        }
        withStaleSecant.clear();
    }

    /**
     * With the cubic degradation, damage starts near 10⁻⁵ and then feeds on itself. So the tolerance is relative to the
     * damage while that is small.
     */
    private void scaleTolerance(int node) {
        double damage = Math.abs(1 - phase[node]) + leastDamage;
        tolerances[node] = fullTolerances[node] * Math.min(1, damage / SMALL_DAMAGE);
    }

    private boolean violates(int node, double residual) {
        return Math.abs(residual) > tolerances[node]
                && (!bounded || (residual < 0 ? phase[node] > 0 : phase[node] < atStepStart[node]));
    }

    private void offer(int node) {
        // Most nodes of a bounded φ are held at their upper bound, where a positive residual is no error.
        boolean held = bounded && phase[node] >= atStepStart[node];
        queue.addIfNegative(node, tolerances[node] + (held ? residuals[node] : -Math.abs(residuals[node])));
    }

    private void offerCorners(int cell) {
        for (int corner = 0; corner < mesh.corners(); corner++) {
            offer(mesh.node(cell, corner));
        }
    }

    private void addMasses(double[] drives) {
        for (int cell = 0; cell < drives.length; cell++) {
            cells.addMass(cell, crack.reaction().at(cell) + drives[cell], 0, matrix);
        }
    }

    private void subtractSources() {
        double perCorner = 1.0 / mesh.corners();
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.addToCorners(cell, -perCorner * crack.source().at(cell) * cells.volume(cell), residuals);
        }
    }

    private double[] lump(CellValues values) {
        double[] lumped = new double[mesh.nodeCount()];
        double perCorner = 1.0 / mesh.corners();
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.addToCorners(cell, perCorner * values.at(cell) * cells.volume(cell), lumped);
        }
        return lumped;
    }

    /** Young's optimal ω, from the spectral radius that Jacobi's method would have if all nodes were like this one. */
    private void chooseOverRelaxations() {
        double[] diffusion = crack.diffusionMatrix().values();
        for (int node = 0; node < tolerances.length; node++) {
            double diagonal = diffusion[node] + tolerances[node];
            double radius = diffusion[node] / diagonal;
            double omega = Math.min(MAX_OVER_RELAXATION, 2 / (1 + Math.sqrt(1 - radius * radius)));
            overRelaxations[node] = (omega - 1) * diffusion[node];
        }
    }

    private static int[] otherEnds(Edges edges, Incidence nodeEdges) {
        int[] others = new int[nodeEdges.items.length];
        for (int node = 0; node < edges.nodeCount(); node++) {
            for (int k = nodeEdges.first[node]; k < nodeEdges.first[node + 1]; k++) {
                int edge = nodeEdges.items[k];
                others[k] = edges.lowerNodes()[edge] + edges.upperNodes()[edge] - node;
            }
        }
        return others;
    }
}
