package org.fissura.core.fem;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Problem;
import org.fissura.core.model.TagKind;
import org.fissura.core.model.TimeCalculus;
import org.fissura.core.model.TimeSettings;

/** The prescribed displacement components of a subdomain. If several entries prescribe one, the first applies. */
public final class DirichletConditions {
    /** The fraction of the first step over which an initial rate is differenced. */
    private static final double RATE_SPAN = 1e-3;

    /** A node lies on the axis of an axisymmetric body if its radius is at most this fraction of the body's size. */
    public static final double ON_AXIS = 1e-9;

    private final Mesh mesh;
    private final TimeSettings time;

    private final CheckedFormulas formulas;
    private final List<Condition> conditions = new ArrayList<>();
    private final BitSet constrainedDofs = new BitSet();
    private final BitSet prescribedDofs;
    private final int[] axisDofs;
    private final List<RigidBoundary> rigid;
    private final List<Conditions.Reaction> reactions;
    private final double[] point = new double[3];

    /**
     * One prescribed component of one boundary.
     *
     * @param covered all nodes of the boundary
     * @param nodes the nodes at which no earlier condition prescribes this component
     * @param reaction its index in {@link Conditions#reactions}
     * @param rigid whether it prescribes the translation of a {@link RigidBoundary}
     */
    public record Condition(
            String key, Boundary.Motion motion, BitSet covered, IntList nodes, int reaction, boolean rigid) {}

    /** The {@code frozen} nodes keep their current values, whatever is prescribed there. */
    DirichletConditions(
            Problem problem,
            Mesh mesh,
            IntFunction<BitSet> nodesOfLabel,
            List<RigidBoundary> rigid,
            BitSet frozen,
            Diagnostics diagnostics) {
        this.rigid = rigid;
        this.mesh = mesh;
        constrain(frozen);
        this.time = problem.time();

        this.formulas = new CheckedFormulas(mesh.dimension(), diagnostics);
        List<Boundary> boundaries = problem.conditions().boundaries();
        this.reactions = problem.conditions().reactions();
        for (int b = 0; b < boundaries.size(); b++) {
            for (Boundary.Motion motion : boundaries.get(b).motions()) {
                BitSet covered = nodesOfLabel.apply(TagKind.DIRICHLET.label(b));
                int[] nodes = covered.stream()
                        .filter(node -> !constrainedDofs.get(dof(node, motion)))
                        .toArray();
                Arrays.stream(nodes).forEach(node -> constrainedDofs.set(dof(node, motion)));
                String key = Conditions.boundaryKey(b)
                        + (motion.velocity() ? ".velocity." : ".displacement.")
                        + Conditions.axisName(motion.axis());
                conditions.add(new Condition(
                        key,
                        motion,
                        covered,
                        IntList.of(nodes),
                        reactions.indexOf(
                                new Conditions.Reaction(boundaries.get(b).name(), motion.axis())),
                        boundaries.get(b).rigid()));
            }
        }
        double onAxis = ON_AXIS * problem.mesh().bounds().longestSide();
        axisDofs = IntStream.range(0, problem.model().axisymmetric() ? mesh.nodeCount() : 0)
                .map(node -> 2 * node)
                .filter(dof -> mesh.coordinates()[dof] <= onAxis && !constrainedDofs.get(dof))
                .toArray();
        Arrays.stream(axisDofs).forEach(constrainedDofs::set);
        prescribedDofs = (BitSet) constrainedDofs.clone();
        rigid.forEach(each -> constrain(each.nodes()));
    }

    private void constrain(BitSet nodes) {
        nodes.stream().forEach(node -> constrainedDofs.set(node * mesh.dimension(), (node + 1) * mesh.dimension()));
    }

    public List<RigidBoundary> rigidBoundaries() {
        return rigid;
    }

    /** The constrained degrees of freedom, without those along which a rigid boundary is free to move. */
    public BitSet prescribedDofs() {
        return prescribedDofs;
    }

    /** The radial degrees of freedom on the axis of an axisymmetric body, which stay zero without a condition. */
    public int[] axisDofs() {
        return axisDofs;
    }

    public List<Condition> list() {
        return conditions;
    }

    public BitSet constrainedDofs() {
        return constrainedDofs;
    }

    public int dof(int node, Boundary.Motion motion) {
        return node * mesh.dimension() + motion.axis();
    }

    /**
     * This rank's contribution to the displacement that goes with each reaction. A shared node counts once. This call
     * is collective.
     */
    public List<Mean> meanDisplacements(double[] displacement, int rank) {
        Mean[] means = new Mean[reactions.size()];
        Arrays.fill(means, Mean.EMPTY);
        BitSet elsewhere = mesh.sharedNodes().ownedElsewhere(rank);
        for (Condition condition : conditions) {
            double[] values = Arrays.stream(condition.nodes().toIntArray())
                    .filter(node -> !condition.rigid() && !elsewhere.get(node))
                    .mapToDouble(node -> displacement[dof(node, condition.motion())])
                    .toArray();
            means[condition.reaction()] = means[condition.reaction()].plus(
                    new Mean(Arrays.stream(values).sum(), values.length));
        }
        for (RigidBoundary each : rigid) {
            double[] translation = each.fit(displacement);
            int count = (int)
                    each.nodes().stream().filter(node -> !elsewhere.get(node)).count();
            for (Boundary.Motion motion : each.boundary().motions()) {
                int k = reactions.indexOf(
                        new Conditions.Reaction(each.boundary().name(), motion.axis()));
                means[k] = means[k].plus(new Mean(count * translation[motion.axis()], count));
            }
        }
        return Arrays.stream(means).toList();
    }

    /** Gives the prescribed components their values and rates at time zero. This call is collective. */
    public void start(double[] displacement, double[] velocity) {
        for (int dof : axisDofs) {
            displacement[dof] = 0;
            velocity[dof] = 0;
        }
        for (RigidBoundary each : rigid) {
            each.keepFreeModes(displacement);
            each.keepFreeModes(velocity);
        }
        for (Condition condition : conditions) {
            Formula value = condition.motion().value();
            for (int node : condition.nodes().toIntArray()) {
                int i = dof(node, condition.motion());
                double first = formulas.evaluate(condition.key(), value, mesh.position(node, point), 0);
                if (condition.motion().velocity()) {
                    velocity[i] = first;
                } else {
                    double rate = TimeCalculus.initialRate(value, point, RATE_SPAN * time.firstStep());
                    displacement[i] = condition.rigid() ? displacement[i] + first : first;
                    velocity[i] = condition.rigid() ? velocity[i] + rate : rate;
                }
            }
        }
    }

    /**
     * Sets the prescribed components at the end of a step, multiplied by a load factor. A rigid boundary keeps its free
     * modes. This call is collective.
     */
    public void advance(double start, double end, double loadFactor, double[] accepted, double[] trial) {
        rigid.forEach(each -> each.keepFreeModes(trial));
        conditions.forEach(condition -> advance(condition, start, end, loadFactor, accepted, trial));
    }

    /** The same for one condition, which may list only some of its nodes. */
    public void advance(
            Condition condition, double start, double end, double loadFactor, double[] accepted, double[] trial) {
        Boundary.Motion motion = condition.motion();
        boolean uniform = !motion.value().usesPosition();
        double value = 0;
        for (int k = 0; k < condition.nodes().size(); k++) {
            if (k == 0 || !uniform) {
                value = loadFactor
                        * displacement(
                                condition, mesh.position(condition.nodes().getInt(k), point), start, end);
            }
            int i = dof(condition.nodes().getInt(k), motion);
            trial[i] = motion.velocity() ? accepted[i] + value : condition.rigid() ? trial[i] + value : value;
        }
    }

    /** The prescribed displacement at time {@code to}, or a prescribed velocity's integral over the interval. */
    private double displacement(Condition condition, double[] position, double from, double to) {
        Formula value = condition.motion().value();
        double atEnd = formulas.evaluate(condition.key(), value, position, to);
        return condition.motion().velocity() ? TimeCalculus.integral(value, position, from, to) : atEnd;
    }
}
