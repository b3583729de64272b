package org.fissura.core.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.linear.SubdomainInterface;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.select.SlitSeeds;
import org.fissura.core.mesh.select.TaggedNodes;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Effects;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Problem;
import org.fissura.core.model.TagKind;
import org.fissura.core.parallel.Communicator;
import org.jspecify.annotations.Nullable;

/** A problem on one subdomain: its elements, materials, loads and boundary conditions. It holds no matrix. */
public final class Discretization {
    private final Problem problem;
    private final Subdomain state;
    private final Diagnostics diagnostics = new Diagnostics();
    private final SubdomainInterface subdomainInterface;
    private final Assembler cells;
    private final CellMaterials materials;
    private final Constitutive law;
    private final BitSet crackedNodes;
    private final BitSet constrainedPhase;
    private final ExternalForces loads;
    private final DirichletConditions dirichlet;
    private final Reactions reactions;
    private final @Nullable PreferredDirections directions;
    private final @Nullable CellFatigue fatigue;
    private final @Nullable CrackPressure pressure;
    private @Nullable Gauges gauges;

    /** This call is collective. */
    public static Discretization of(Problem problem, Subdomain state, Communicator communicator) {
        return new Discretization(problem, state, communicator, new BitSet(), null);
    }

    /** For a patch of this mesh, whose rim and rigid boundaries keep their values. This call is collective. */
    public Discretization onPatch(Subdomain patch, BitSet rim, Communicator communicator) {
        return new Discretization(problem, patch, communicator, rim, this);
    }

    /** {@code whole} is null unless the subdomain is a patch. */
    private Discretization(
            Problem problem, Subdomain state, Communicator communicator, BitSet rim, @Nullable Discretization whole) {
        IntFunction<BitSet> tagged = taggedNodes(problem, state.mesh(), communicator);
        this.problem = problem;
        this.state = state;
        Mesh mesh = state.mesh();
        Edges edges = new Edges(mesh);
        cells = problem.model().axisymmetric() ? Assembler.ofRings(mesh, edges) : Assembler.of(mesh, edges);
        subdomainInterface = new SubdomainInterface(mesh, edges, communicator);
        materials = CellMaterials.of(problem, mesh, diagnostics);
        law = new Constitutive(problem.model(), problem.refinement(), state, cells, materials);
        BitSet initialCrackNodes = tagged.apply(TagKind.CRACKED.label(0));
        BitSet intact = tagged.apply(TagKind.INTACT.label(0));
        crackedNodes = (BitSet) tagged.apply(SlitSeeds.LABEL).clone();
        crackedNodes.andNot(intact);
        crackedNodes.or(initialCrackNodes);
        constrainedPhase = (BitSet) rim.clone();
        constrainedPhase.or(crackedNodes);
        constrainedPhase.or(intact);
        loads = new ExternalForces(
                problem.conditions(),
                mesh,
                cells,
                materials.density(),
                initialCrackNodes,
                measures -> whole == null ? spreadOf(measures) : whole.loads.spread(),
                diagnostics);
        List<RigidBoundary> rigid = new ArrayList<>();
        BitSet frozen = (BitSet) rim.clone();
        List<Boundary> boundaries = problem.conditions().boundaries();
        for (int b = 0; b < boundaries.size(); b++) {
            if (boundaries.get(b).rigid() && whole == null) {
                rigid.add(new RigidBoundary(
                        b, boundaries.get(b), tagged.apply(TagKind.DIRICHLET.label(b)), cells, communicator));
            } else if (boundaries.get(b).rigid()) {
                frozen.or(tagged.apply(TagKind.DIRICHLET.label(b)));
            }
        }
        dirichlet = new DirichletConditions(problem, mesh, tagged, rigid, frozen, diagnostics);
        directions = problem.model().prefersDirection() ? new PreferredDirections(cells, materials) : null;
        Effects effects = problem.effects();
        pressure = effects.crackPressure() == null
                ? null
                : new CrackPressure(effects.crackPressure(), cells, materials.degradations());
        fatigue = effects.fatigue() == null ? null : new CellFatigue(effects.fatigue(), this);
        reactions = new Reactions(this);
    }

    public Problem problem() {
        return problem;
    }

    public Subdomain state() {
        return state;
    }

    public Mesh mesh() {
        return state.mesh();
    }

    public Edges edges() {
        return subdomainInterface.edges();
    }

    public Communicator communicator() {
        return subdomainInterface.communicator();
    }

    public SubdomainInterface subdomainInterface() {
        return subdomainInterface;
    }

    public Assembler cells() {
        return cells;
    }

    public CellMaterials materials() {
        return materials;
    }

    public Constitutive law() {
        return law;
    }

    public ExternalForces loads() {
        return loads;
    }

    public DirichletConditions dirichlet() {
        return dirichlet;
    }

    public Reactions reactions() {
        return reactions;
    }

    public Optional<PreferredDirections> preferredDirections() {
        return Optional.ofNullable(directions);
    }

    public Optional<CellFatigue> fatigue() {
        return Optional.ofNullable(fatigue);
    }

    /** The factor by which fatigue has lowered a cell's toughness in the accepted state. */
    public double fatigueFactor(int cell) {
        return fatigue == null ? 1 : fatigue.factor(cell, 0);
    }

    /** A cell's toughness in the accepted state, with its fatigue. */
    public double toughness(int cell) {
        return materials.toughness().at(cell) * fatigueFactor(cell);
    }

    public Optional<CrackPressure> crackPressure() {
        return Optional.ofNullable(pressure);
    }

    /** Sets this rank's contribution to the forces of all loads, with the pressure in the cracks of a phase field. */
    public void findForces(double time, double loadFactor, double[] phase, double[] forces) {
        loads.at(time, loadFactor, forces);
        if (pressure != null) {
            pressure.addForces(pressure.at(time, loadFactor), phase, forces);
        }
    }

    /** The first call is collective. */
    public Gauges gauges() {
        if (gauges == null) {
            gauges = new Gauges(problem.instruments().gauges(), cells, communicator());
        }
        return gauges;
    }

    /** The nodes of the initial cracks, at which the phase field is constrained to 0. */
    public BitSet crackedNodes() {
        return crackedNodes;
    }

    /**
     * The nodes at which the phase field is constrained: in initial cracks, in intact regions, and on the rim of a
     * patch.
     */
    public BitSet constrainedPhase() {
        return constrainedPhase;
    }

    /** The errors and warnings found on this mesh, such as a formula that gave an invalid value. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Sets a nodal vector to the formulas that a case key gives for time zero, if it gives any. */
    public void interpolate(String key, List<Formula> vector, double[] field) {
        interpolate(key, vector, 0, field);
    }

    public void interpolate(String key, List<Formula> vector, double time, double[] field) {
        CheckedFormulas formulas = new CheckedFormulas(mesh().dimension(), diagnostics);
        double[] point = new double[3];
        for (int node = 0; node < mesh().nodeCount(); node++) {
            for (int axis = 0; axis < vector.size(); axis++) {
                field[node * vector.size() + axis] =
                        formulas.evaluate(key, vector.get(axis), mesh().position(node, point), time);
            }
        }
    }

    /** The solver works per unit of thickness. */
    private double[] spreadOf(double[] measures) {
        communicator().allReduceSum(measures);
        return Arrays.stream(measures)
                .map(measure -> 1 / (measure * problem.model().thickness()))
                .toArray();
    }

    private static IntFunction<BitSet> taggedNodes(Problem problem, Mesh mesh, Communicator communicator) {
        Conditions conditions = problem.conditions();
        return conditions.boundaries().stream().noneMatch(Boundary::constrains)
                        && conditions.cracks().isEmpty()
                        && !problem.model().griffith()
                        && problem.regions().stream().allMatch(region -> region.intact() == null)
                ? label -> new BitSet()
                : new TaggedNodes(
                        mesh,
                        label -> TagKind.DIRICHLET.matches(label)
                                || TagKind.CRACKED.matches(label)
                                || TagKind.INTACT.matches(label),
                        communicator)::of;
    }
}
