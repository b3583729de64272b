package org.fissura.core.mesh.select;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.mesh.EntityTags;
import org.fissura.core.mesh.Group;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Side;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Problem;
import org.fissura.core.model.Region;
import org.fissura.core.model.Selection;
import org.fissura.core.model.TagKind;
import org.fissura.core.parallel.Communicator;
import org.fissura.core.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Converts the tags of an initial mesh's groups into the tags of the problem's boundary conditions and regions.
 * Entities that the border of a Dirichlet condition or of a region passes through are left to {@link Borders}.
 */
public final class Selector {
    /** A point that misses its node by less than this fraction of the body's size gets no warning. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final MeshEntities.Test NEVER = (cell, bits) -> false;

    private final Problem problem;
    private final Mesh mesh;
    private final Communicator communicator;
    private final Diagnostics diagnostics;
    private final CheckedFormulas formulas;
    private final EntityTags.Builder tags = new EntityTags.Builder();
    private final double[] point = new double[3];

    /**
     * The facets of the current boundary condition that miss its {@code where} only because they are chords of a curve.
     */
    private MeshEntities.Test chord = NEVER;

    private Selector(Problem problem, Mesh mesh, Communicator communicator, Diagnostics diagnostics) {
        this.problem = problem;
        this.mesh = mesh;
        this.communicator = communicator;
        this.diagnostics = diagnostics;
        this.formulas = new CheckedFormulas(mesh.dimension(), diagnostics);
    }

    /**
     * Returns the tags of the boundary conditions and regions. This call is collective.
     *
     * @param nearest for each boundary condition, the node that its {@code at} selects
     */
    public static EntityTags select(
            Problem problem, Mesh mesh, List<NearestNode> nearest, Communicator communicator, Diagnostics diagnostics) {
        Selector selector = new Selector(problem, mesh, communicator, diagnostics);
        for (int b = 0; b < problem.conditions().boundaries().size(); b++) {
            selector.tagBoundary(b, nearest.get(b));
        }
        for (int r = 0; r < problem.regions().size(); r++) {
            selector.tagRegion(r);
        }
        return selector.tags.build();
    }

    private void tagRegion(int index) {
        Region region = problem.regions().get(index);
        if (!region.coversEverything()) {
            Selection selection = region.selection();
            MeshEntities cells = narrowed(members(selection), selection, region.key());
            addTags(cells, cutBy(selection), TagKind.REGION.label(index), TagKind.PARTLY_IN_REGION.label(index));
            if (total(cells) == 0) {
                diagnostics.error(region.key(), "selects no cell" + hint(selection, "the centroid of none"));
            }
        }
    }

    private void tagBoundary(int index, NearestNode nearest) {
        Boundary boundary = problem.conditions().boundaries().get(index);
        String key = Conditions.boundaryKey(index);
        Selection selection = boundary.selection();
        chord = NEVER;
        boolean byNodes = !selection.at().isEmpty() || kindOf(selection) == Group.Kind.NODES;
        MeshEntities found =
                byNodes ? MeshEntities.spannedBy(mesh, nodes(selection, nearest, key)) : entities(selection, key);
        if (selection.edges()) {
            found = found.parts(2, atNodes(selection, key));
        }
        boolean testedAtNodes = byNodes || selection.edges();
        MeshEntities.Test cutByWhere = cutBy(selection);
        MeshEntities.Test cut = (cell, bits) -> cutByWhere.holds(cell, bits) && !chord.holds(cell, bits);
        if (boundary.constrains() || boundary.heat().temperature() != null) {
            addTags(
                    found,
                    testedAtNodes ? NEVER : cut,
                    TagKind.DIRICHLET.label(index),
                    TagKind.PARTLY_DIRICHLET.label(index));
            requireSome(found, selection, key);
        }
        if (!boundary.loads().isEmpty() || boundary.heat().hasFlux()) {
            found = loaded(found, selection, byNodes, key).distinct(communicator);
            // The nodes may lie on a curve that the entity between them leaves, so such an entity is loaded in full.
            MeshEntities.Test whole =
                    testedAtNodes ? atNodes(selection, key) : (cell, bits) -> kindOf(selection) == Group.Kind.CELLS;
            addTags(
                    found,
                    (cell, bits) -> !whole.holds(cell, bits) && cut.holds(cell, bits),
                    TagKind.LOADED.label(index),
                    TagKind.PARTLY_LOADED.label(index));
            requireSome(found, selection, key);
        }
        if (boundary.pressure() != null && total(found.filter((cell, bits) -> !isBoundaryFacet(cell, bits))) > 0) {
            diagnostics.error(
                    key + ".pressure",
                    "needs an outward normal, but acts on points, edges or inner facets; use traction");
        }
    }

    private void addTags(MeshEntities entities, MeshEntities.Test cut, int wholeLabel, int cutLabel) {
        entities.forEach((cell, bits) -> tags.add(cell, bits, cut.holds(cell, bits) ? cutLabel : wholeLabel));
    }

    private void requireSome(MeshEntities found, Selection selection, String key) {
        if (total(found) == 0) {
            diagnostics.error(key, "selects nothing" + hint(selection, whatIsTested(selection)));
        }
    }

    /** Returns the selected entities or, if the selection asks for {@code edges}, the facets that contain them. */
    private MeshEntities entities(Selection selection, String key) {
        Side side = selection.side();
        MeshEntities all = members(selection);
        if (selection.group() == null) {
            all = all.parts(
                    mesh.dimension(),
                    (cell, bits) -> side == null ? isBoundaryFacet(cell, bits) : facetTag(cell, bits) == side.tag());
        }
        if (selection.edges() || selection.where() == null) {
            return all;
        }
        Group.Kind kind = kindOf(selection);
        return kind == Group.Kind.CELLS || kind == Group.Kind.POINTS
                ? narrowed(all, selection, key)
                : strip(all, atCentroid(selection, key), selection, key);
    }

    /** Keeps the entities on which {@code where} is true at least in part. */
    private MeshEntities narrowed(MeshEntities all, Selection selection, String key) {
        MeshEntities.Test atCentroid = atCentroid(selection, key);
        MeshEntities.Test cut = cutBy(selection);
        return all.filter((cell, bits) -> atCentroid.holds(cell, bits) || cut.holds(cell, bits));
    }

    /** Like {@link #narrowed}, for facets or edges. It leaves out the slivers beyond a corner; see {@link Strips}. */
    private MeshEntities strip(MeshEntities all, MeshEntities.Test certain, Selection selection, String key) {
        Coverage coverage = coverage(selection);
        Strips strips = new Strips(mesh, coverage, all, certain, communicator);
        chord = strips::isChord;
        MeshEntities kept = strips.withoutSlivers().distinct(communicator);
        double[] sizes = {
            coverage.measure(kept), coverage.measure(strips.slivers().distinct(communicator))
        };
        communicator.allReduceSum(sizes);
        if (sizes[1] > Borders.WARNING_FRACTION * sizes[0]) {
            diagnostics.warn(
                    key + ".where",
                    "selects a part of size " + Numbers.rounded(sizes[0]) + ", and also holds on "
                            + Numbers.rounded(sizes[1]) + " just beyond its corners. That part is taken for a tolerance"
                            + " and left out. To select it too, give each face its own entry with `on`");
        }
        return kept;
    }

    private BitSet nodes(Selection selection, NearestNode nearest, String key) {
        BitSet nodes = new BitSet();
        if (selection.at().isEmpty()) {
            groupNodes(selection).stream()
                    .filter(node -> holds(selection, key, mesh.position(node, point)))
                    .forEach(nodes::set);
        } else {
            IntStream.range(0, mesh.nodeCount())
                    .filter(node -> mesh.nodeIds()[node] == nearest.id())
                    .forEach(nodes::set);
            double distance = Math.sqrt(nearest.distanceSquared());
            if (!nodes.isEmpty()
                    && distance > NEGLIGIBLE * problem.mesh().bounds().longestSide()) {
                diagnostics.warn(
                        key + ".at",
                        "is no node; it acts on the nearest, "
                                + Numbers.point(mesh.position(nodes.nextSetBit(0), point), mesh.dimension())
                                + ", which is "
                                + Numbers.rounded(distance) + " away");
            }
        }
        return nodes;
    }

    private BitSet groupNodes(Selection selection) {
        int label = problem.groups().indexOf(selection.group());
        return new TaggedNodes(mesh, each -> each == label, communicator).of(label);
    }

    /**
     * Finds the entities that carry the loads. For cells these are their boundary facets. For nodes they are the
     * boundary facets that the nodes span, or else the edges, or else the points.
     */
    private MeshEntities loaded(MeshEntities found, Selection selection, boolean byNodes, String key) {
        if (selection.edges()) {
            return loadedEdges(found, selection, byNodes, key);
        }
        if (kindOf(selection) == Group.Kind.CELLS) {
            return found.filter(atCentroid(selection, key)).parts(mesh.dimension(), this::isBoundaryFacet);
        }
        if (!byNodes) {
            return found;
        }
        MeshEntities loaded = found.parts(mesh.dimension(), this::isBoundaryFacet);
        if (selection.where() != null && (total(loaded) > 0 || total(found) == 0)) {
            return strip(spannedFacets(selection), atNodes(selection, key), selection, key);
        }
        for (int corners = 2; corners > 0 && total(loaded) == 0; corners--) {
            loaded = found.parts(corners, (cell, bits) -> true);
        }
        return loaded;
    }

    /**
     * Returns the edges at both ends of which {@code where} is true, and the edges within which the loaded line ends.
     */
    private MeshEntities loadedEdges(MeshEntities whole, Selection selection, boolean byNodes, String key) {
        MeshEntities facets = byNodes ? spannedFacets(selection) : entities(selection, key);
        MeshEntities edges = facets.parts(2, (cell, bits) -> true);
        MeshEntities along =
                new Strips(mesh, coverage(selection), edges, atNodes(selection, key), communicator).alongLine(facets);
        along.forEach(whole::add);
        return whole;
    }

    private MeshEntities spannedFacets(Selection selection) {
        return MeshEntities.spannedBy(mesh, groupNodes(selection)).parts(mesh.dimension(), this::isBoundaryFacet);
    }

    private MeshEntities members(Selection selection) {
        return selection.group() == null
                ? MeshEntities.cells(mesh)
                : MeshEntities.tagged(mesh, problem.groups().indexOf(selection.group()));
    }

    private Coverage coverage(Selection selection) {
        return new Coverage(mesh, Objects.requireNonNullElse(selection.where(), new Formula.Constant(1)));
    }

    private MeshEntities.Test cutBy(Selection selection) {
        return selection.where() == null ? NEVER : coverage(selection)::cuts;
    }

    private MeshEntities.Test atCentroid(Selection selection, String key) {
        Coverage coverage = coverage(selection);
        // The first test reports a value that is not finite.
        return (cell, bits) ->
                holds(selection, key, mesh.centroid(cell, bits, point)) || coverage.holdsAtCentroid(cell, bits);
    }

    private MeshEntities.Test atNodes(Selection selection, String key) {
        return (cell, bits) -> MeshEntities.nodes(mesh, cell, bits)
                .allMatch(node -> holds(selection, key, mesh.position(node, point)));
    }

    private boolean holds(Selection selection, String key, double[] position) {
        Formula where = selection.where();
        return where == null || formulas.evaluate(key + ".where", where, position, 0) > 0;
    }

    private boolean isBoundaryFacet(int cell, int bits) {
        return Integer.bitCount(bits) == mesh.dimension() && facetTag(cell, bits) != Mesh.INTERIOR;
    }

    private int facetTag(int cell, int facetBits) {
        return mesh.facetTags()[cell * mesh.corners() + Integer.numberOfTrailingZeros(~facetBits)];
    }

    private double total(MeshEntities entities) {
        return entities.total(communicator);
    }

    private static Group.@Nullable Kind kindOf(Selection selection) {
        return selection.group() == null ? null : selection.group().kind();
    }

    private static String whatIsTested(Selection selection) {
        if (selection.edges()) {
            return "both ends of no edge";
        }
        if (selection.group() == null) {
            return "the centroid of no boundary facet";
        }
        return kindOf(selection) == Group.Kind.NODES
                ? "no node of the group"
                : "the centroid of no member of the group";
    }

    private String hint(Selection selection, String tested) {
        String extent = "; " + problem.mesh().describeExtent();
        if (selection.where() != null) {
            return ": where holds at " + tested + extent;
        }
        return selection.side() == null
                ? ": the group has no member that this entry can act on"
                : ": no boundary facet lies in that face of the mesh's bounding box, so use a group or `where`"
                        + extent;
    }
}
