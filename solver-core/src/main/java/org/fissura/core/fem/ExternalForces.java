package org.fissura.core.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.field.CellValues;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.select.Coverage;
import org.fissura.core.mesh.select.Simplex;
import org.fissura.core.mesh.select.Subdivision;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Formula;
import org.fissura.core.model.TagKind;
import org.fissura.core.text.Numbers;

/** Assembles a subdomain's contribution to the nodal forces from tractions, total forces, pressures and gravity. */
public final class ExternalForces {
    /** The axis of a pressure, which acts along the inward normal. */
    private static final int INWARDS = -1;

    private final Conditions conditions;
    private final Mesh mesh;
    private final Assembler cells;
    private final CellValues density;
    private final BitSet cracked;
    private final Diagnostics diagnostics;
    private final CheckedFormulas formulas;
    private final double[] constantForces;

    /** For each boundary, the traction that a total force of 1 gives. */
    private final double[] spread;

    private final boolean varies;
    private final double[] point = new double[3];
    private final List<List<Load>> byBoundary;

    /** For each tag whose facet or edge is cut by the boundary's {@code where}, the parts that are loaded. */
    private final Map<Integer, List<Simplex>> loadedParts = new HashMap<>();

    /**
     * One component of a traction or of gravity, or a pressure.
     *
     * @param switches the result of {@link Formula#switches}, which is slow to compute
     */
    public record Load(String key, Formula formula, int axis, boolean varies, List<Formula> switches) {
        static Load of(String key, Formula formula, int axis) {
            return new Load(key, formula, axis, formula.usesTime(), formula.switches());
        }
    }

    /** {@code spreadOf} turns this rank's loaded measures, by boundary, into the factors on their total forces. */
    ExternalForces(
            Conditions conditions,
            Mesh mesh,
            Assembler cells,
            CellValues density,
            BitSet cracked,
            UnaryOperator<double[]> spreadOf,
            Diagnostics diagnostics) {
        this.cracked = cracked;
        this.conditions = conditions;
        this.mesh = mesh;
        this.cells = cells;
        this.density = density;
        this.diagnostics = diagnostics;
        this.formulas = new CheckedFormulas(mesh.dimension(), diagnostics);
        this.varies = conditions.loads().anyMatch(Formula::usesTime);
        this.byBoundary = IntStream.range(0, conditions.boundaries().size())
                .mapToObj(this::loadsOf)
                .toList();
        findLoadedParts();
        this.spread = conditions.forces().isEmpty()
                ? new double[0]
                : spreadOf.apply(IntStream.range(0, byBoundary.size())
                        .mapToDouble(entry -> meanOver(entry, node -> 0).weight())
                        .toArray());
        this.constantForces = new double[mesh.nodeCount() * mesh.dimension()];
        assemble(false, 0, constantForces);
    }

    /** Sets this rank's contribution to the nodal forces at a time. */
    public void at(double time, double[] forces) {
        System.arraycopy(constantForces, 0, forces, 0, constantForces.length);
        if (varies) {
            assemble(true, time, forces);
        }
    }

    /** The same, multiplied by a load factor. */
    public void at(double time, double loadFactor, double[] forces) {
        at(time, forces);
        for (int dof = 0; loadFactor != 1 && dof < forces.length; dof++) {
            forces[dof] *= loadFactor;
        }
    }

    double[] spread() {
        return spread;
    }

    /** This rank's contribution to the mean of a nodal value over the loaded part of a boundary entry. */
    public Mean meanOver(int entry, IntToDoubleFunction ofNode) {
        Mean mean = Mean.EMPTY;
        for (int tag : tagsOf(entry)) {
            int cell = mesh.tags().cell(tag);
            int bits = mesh.tags().corners(tag);
            for (Simplex part : inCrack(cell, bits) ? List.<Simplex>of() : loadedParts(tag)) {
                double[] centroid = part.centroid();
                double value = 0;
                for (int corner = 0; corner < mesh.corners(); corner++) {
                    value += centroid[Simplex.SHAPES + corner] * ofNode.applyAsDouble(mesh.node(cell, corner));
                }
                double weight = cells.measure(cell, bits) * part.fraction() * cells.circumference(centroid);
                mean = mean.plus(new Mean(weight * value, weight));
            }
        }
        return mean;
    }

    /** The loads of a boundary entry, without those that are the constant zero. */
    public List<Load> of(int entry) {
        return byBoundary.get(entry);
    }

    /** The nodes on which the loads of any boundary act, as far as this rank's cells tell. */
    public BitSet boundaryNodes() {
        EntityTags tags = mesh.tags();
        BitSet nodes = new BitSet();
        for (int tag = 0; tag < tags.count(); tag++) {
            for (int corner = 0; isLoaded(tags.label(tag)) && corner < mesh.corners(); corner++) {
                if ((tags.corners(tag) >> corner & 1) != 0) {
                    nodes.set(mesh.node(tags.cell(tag), corner));
                }
            }
        }
        return nodes;
    }

    /** The indices of the tags on which the loads of a boundary entry act. */
    public int[] tagsOf(int entry) {
        EntityTags tags = mesh.tags();
        return IntStream.range(0, tags.count())
                .filter(tag -> isLoaded(tags.label(tag)) && TagKind.entryOf(tags.label(tag)) == entry)
                .toArray();
    }

    private List<Load> loadsOf(int entry) {
        Boundary boundary = conditions.boundaries().get(entry);
        String key = Conditions.boundaryKey(entry);
        boolean total = !boundary.force().isEmpty();
        List<Formula> vector = total ? boundary.force() : boundary.traction();
        return Stream.concat(
                        IntStream.range(0, vector.size())
                                .mapToObj(axis ->
                                        Load.of(key + (total ? ".force" : ".traction"), vector.get(axis), axis)),
                        Stream.ofNullable(boundary.pressure())
                                .map(pressure -> Load.of(key + ".pressure", pressure, INWARDS)))
                .filter(load -> !load.formula().isZero())
                .toList();
    }

    private void findLoadedParts() {
        EntityTags tags = mesh.tags();
        for (int tag = 0; tag < tags.count(); tag++) {
            if (TagKind.PARTLY_LOADED.matches(tags.label(tag))) {
                Boundary boundary = conditions.boundaries().get(TagKind.entryOf(tags.label(tag)));
                Coverage coverage = new Coverage(
                        mesh, Objects.requireNonNull(boundary.selection().where()));
                loadedParts.put(tag, coverage.parts(tags.cell(tag), tags.corners(tag)));
            }
        }
    }

    private void assemble(boolean varying, double time, double[] forces) {
        double[] direction = new double[mesh.dimension()];
        for (int axis = 0; axis < conditions.gravity().size(); axis++) {
            Load gravity = Load.of("model.gravity", conditions.gravity().get(axis), axis);
            boolean included = gravity.varies() == varying && !gravity.formula().isZero();
            for (int cell = 0; included && cell < cells.count(); cell++) {
                if (!inCrack(cell, mesh.allCorners())) {
                    addSmoothLoad(
                            gravity, time, cell, mesh.allCorners(), along(axis, density.at(cell), direction), forces);
                }
            }
        }
        EntityTags tags = mesh.tags();
        for (int tag = 0; tag < tags.count(); tag++) {
            if (isLoaded(tags.label(tag))) {
                for (Load load : byBoundary.get(TagKind.entryOf(tags.label(tag)))) {
                    if (load.varies() == varying) {
                        addBoundaryLoad(load, time, tag, direction, forces);
                    }
                }
            }
        }
    }

    private void addBoundaryLoad(Load load, double time, int tag, double[] direction, double[] forces) {
        int cell = mesh.tags().cell(tag);
        int bits = mesh.tags().corners(tag);
        boolean partly = TagKind.PARTLY_LOADED.matches(mesh.tags().label(tag));
        if (inCrack(cell, bits)) {
            if (!partly || !smoothParts(load, time, tag).isEmpty()) {
                diagnostics.warn(
                        load.key(),
                        "reaches into an initial crack near "
                                + Numbers.point(mesh.centroid(cell, bits, point), mesh.dimension())
                                + ", where no material carries it; that part is left out");
            }
            return;
        }
        int entry = TagKind.entryOf(mesh.tags().label(tag));
        double factor = conditions.boundaries().get(entry).force().isEmpty() ? 1 : spread[entry];
        if (Double.isInfinite(factor)
                || (Integer.bitCount(bits) == 1 && cells.circumference(mesh.centroid(cell, bits, point)) == 0)) {
            diagnostics.error(
                    load.key(), "acts on the axis alone, where a ring has no length; spread it over a small radius");
            return;
        }
        double[] loadDirection =
                load.axis() == INWARDS ? inwards(cell, bits, direction) : along(load.axis(), factor, direction);
        if (!partly && load.switches().isEmpty()) {
            addSmoothLoad(load, time, cell, bits, loadDirection, forces);
            return;
        }
        forEachPoint(load, time, tag, (place, weight) -> {
            double force = weight * formulas.evaluate(load.key(), load.formula(), place, time);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                add(force * place[Simplex.SHAPES + corner], loadDirection, mesh.node(cell, corner), forces);
            }
        });
    }

    /**
     * Visits the quadrature points of the loaded part of a tagged entity, as a {@link Simplex} has them, with their
     * weights.
     */
    void forEachPoint(Load load, double time, int tag, ObjDoubleConsumer<double[]> visitor) {
        double measure = cells.measure(mesh.tags().cell(tag), mesh.tags().corners(tag));
        for (Simplex part : smoothParts(load, time, tag)) {
            for (int k = 0; k < part.count(); k++) {
                double[] place = Quadrature.point(part, k);
                visitor.accept(place, measure * part.fraction() / part.count() * cells.circumference(place));
            }
        }
    }

    /** The loaded part of a tagged entity, divided into parts on which the load has no jump or kink. */
    public List<Simplex> smoothParts(Load load, double time, int tag) {
        List<Simplex> parts = Subdivision.along(load.switches(), time, loadedParts(tag));
        // A facet that contains the end of a loaded strip may contain the strip's whole profile, which must be
        // resolved.
        boolean cut = loadedParts.containsKey(tag) || parts.size() > 1;
        return cut && load.formula().usesPosition() ? Quadrature.resolve(load.formula(), time, parts) : parts;
    }

    private List<Simplex> loadedParts(int tag) {
        List<Simplex> loaded = loadedParts.get(tag);
        return loaded != null
                ? loaded
                : List.of(Simplex.of(mesh, mesh.tags().cell(tag), mesh.tags().corners(tag)));
    }

    private static boolean isLoaded(int label) {
        return TagKind.LOADED.matches(label) || TagKind.PARTLY_LOADED.matches(label);
    }

    /** Integrates a smooth load over a whole entity by the rule of {@link Quadrature}, without allocating objects. */
    private void addSmoothLoad(Load load, double time, int cell, int bits, double[] direction, double[] forces) {
        int count = Integer.bitCount(bits);
        double cornerFraction = Quadrature.cornerFraction(count);
        double measure = cells.measure(cell, bits) / count;
        double sum = 0;
        for (int remaining = bits; remaining != 0; remaining &= remaining - 1) {
            int node = mesh.node(cell, Integer.numberOfTrailingZeros(remaining));
            mesh.centroid(cell, bits, point);
            for (int axis = 0; axis < direction.length; axis++) {
                point[axis] += cornerFraction * (mesh.coordinates()[node * direction.length + axis] - point[axis]);
            }
            // A cell's weight follows the rule for its mass, so that a falling body has no stress.
            double around =
                    count == mesh.corners() ? cells.volume(cell) / cells.meshVolume(cell) : cells.circumference(point);
            double force = measure * around * formulas.evaluate(load.key(), load.formula(), point, time);
            add(cornerFraction * force, direction, node, forces);
            sum += force;
        }
        for (int remaining = bits; remaining != 0; remaining &= remaining - 1) {
            add(
                    (1 - cornerFraction) / count * sum,
                    direction,
                    mesh.node(cell, Integer.numberOfTrailingZeros(remaining)),
                    forces);
        }
    }

    /** An initial crack is a gap. Its nodes have almost no stiffness, so a load would move them very far. */
    private boolean inCrack(int cell, int bits) {
        for (int remaining = bits; remaining != 0; remaining &= remaining - 1) {
            if (!cracked.get(mesh.node(cell, Integer.numberOfTrailingZeros(remaining)))) {
                return false;
            }
        }
        return true;
    }

    private static void add(double force, double[] direction, int node, double[] forces) {
        for (int axis = 0; axis < direction.length; axis++) {
            forces[node * direction.length + axis] += force * direction[axis];
        }
    }

    private static double[] along(int axis, double length, double[] direction) {
        Arrays.fill(direction, 0);
        direction[axis] = length;
        return direction;
    }

    private double[] inwards(int cell, int facetBits, double[] direction) {
        int opposite = Integer.numberOfTrailingZeros(~facetBits);
        double length = Math.sqrt(cells.shapeGradientSquared(cell, opposite));
        for (int axis = 0; axis < direction.length; axis++) {
            direction[axis] = cells.shapeGradient(cell, opposite, axis) / length;
        }
        return direction;
    }
}
