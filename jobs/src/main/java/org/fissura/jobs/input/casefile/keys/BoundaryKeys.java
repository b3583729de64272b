package org.fissura.jobs.input.casefile.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.Group;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.Formula;
import org.fissura.core.model.Selection;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.formula.Scope;
import org.fissura.jobs.text.Phrases;

/**
 * Reads {@code boundaries}: the Dirichlet conditions (displacement, velocity) and Neumann conditions (traction,
 * force, pressure).
 */
final class BoundaryKeys {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final MeshSource mesh;
    private final LoadKeys loads;
    private final HeatKeys heat;
    private final AnalysisKeys analysis;

    private BoundaryKeys(MeshSource mesh, LoadKeys loads, AnalysisKeys analysis, HeatKeys heat) {
        this.heat = heat;
        this.analysis = analysis;
        this.mesh = mesh;
        this.loads = loads;
    }

    static List<Boundary> read(
            List<Section> entries, MeshSource mesh, LoadKeys loads, AnalysisKeys analysis, HeatKeys heat) {
        BoundaryKeys keys = new BoundaryKeys(mesh, loads, analysis, heat);
        List<Boundary> boundaries = IntStream.range(0, entries.size())
                .mapToObj(i -> keys.boundary(entries.get(i), i))
                .toList();
        for (int b = 0; b < boundaries.size(); b++) {
            checkForceAgainstMotions(entries.get(b).asked("force"), boundaries.get(b), boundaries);
        }
        return boundaries;
    }

    /** A force and a reaction of one name and axis would have the same column for their displacement. */
    private static void checkForceAgainstMotions(Entry key, Boundary pushed, List<Boundary> all) {
        for (int axis = 0; axis < pushed.force().size(); axis++) {
            int along = axis;
            if (pushed.pushesAlong(axis) && pushed.prescribes(axis)) {
                key.reject("its " + AXES.get(axis)
                        + " component must be 0, since the entry prescribes the motion along that axis");
            } else if (pushed.pushesAlong(axis)
                    && all.stream().anyMatch(other -> other.name().equals(pushed.name()) && other.prescribes(along))) {
                key.reject("its entry needs a name of its own, since another entry called " + pushed.name()
                        + " prescribes the motion along " + AXES.get(axis));
            }
        }
    }

    private Boundary boundary(Section entry, int position) {
        Entry on = entry.key("on");
        Target target = Target.ofBoundary(on, mesh);
        Selection selection = selection(entry, on, target);
        String name = entry.key("name").text(on.isGiven() ? target.name() : String.valueOf(position));
        Entry traction = entry.key("traction");
        List<Formula> perArea = vector(traction);
        Entry forceKey = entry.key("force");
        List<Formula> force = vector(forceKey);
        if (forceKey.isGiven() && traction.isGiven()) {
            forceKey.reject("an entry takes a traction or a force, and " + traction.key() + " is given too");
        } else if (force.stream().anyMatch(Formula::usesPosition)) {
            forceKey.reject("a total force cannot depend on position; use a traction");
        }
        Entry pressureKey = entry.key("pressure");
        Formula pressure = pressureKey.isGiven() ? loads.read(pressureKey) : null;
        if (pressure != null) {
            whyNoFacets(selection)
                    .ifPresent(why -> pressureKey.reject("a pressure needs facets, but " + why + "; use a traction"));
        }
        Entry displacement = entry.key("displacement");
        Entry velocity = entry.key("velocity");
        List<Boundary.Motion> motions = motions(displacement, velocity);
        Entry rigidKey = entry.key("rigid");
        boolean rigid = rigidKey.isGiven() && rigidKey.flag(false);
        if (rigid) {
            checkRigid(rigidKey, motions);
        } else if (!HeatKeys.isThermal(entry)
                && Stream.of(traction, forceKey, pressureKey, displacement, velocity)
                        .noneMatch(Entry::isGiven)) {
            entry.lacks("a traction, pressure, displacement or velocity, or a force");
        }
        return new Boundary(name, selection, perArea, pressure, motions, force, rigid, heat.condition(entry));
    }

    private List<Formula> vector(Entry key) {
        return key.isGiven()
                ? key.items(mesh.dimension(), loads.allowed()).stream()
                        .map(loads::read)
                        .toList()
                : List.of();
    }

    private void checkRigid(Entry key, List<Boundary.Motion> motions) {
        analysis.checkRigid(key);
        if (motions.stream().anyMatch(Boundary.Motion::velocity)) {
            key.reject("a rigid boundary takes a displacement, as in \"v * t\", and no velocity");
        } else if (motions.stream().anyMatch(motion -> motion.value().usesPosition())) {
            key.reject("its displacement is that of its centroid, and so cannot depend on position");
        }
    }

    private Selection selection(Section entry, Entry on, Target target) {
        Entry whereKey = entry.key("where");
        Entry atKey = entry.key("at");
        Entry edgesKey = entry.key("edges");
        Formula where = whereKey.condition(new Scope(mesh.dimension(), Scope.Time.REFUSED));
        List<Double> at = atKey.isGiven() ? atKey.vector(mesh.dimension(), Range.ANY) : List.of();
        boolean edges = (edgesKey.isGiven() || mesh.dimension() == 3) && edgesKey.flag(false);
        if (atKey.isGiven() && (on.isGiven() || whereKey.isGiven())) {
            atKey.reject("it picks one node of the whole mesh, so it cannot go with on or where");
        } else if (Stream.of(on, whereKey, atKey).noneMatch(Entry::isGiven)) {
            entry.lacks("on, where or at to say which part of the body it means");
        }
        Selection facets = new Selection(target.group(), target.side(), where, false, at);
        if (!edges) {
            return facets;
        }
        Optional<String> noFacets = whyNoFacets(facets);
        if (mesh.dimension() == 2) {
            edgesKey.reject("it is for 3D meshes; in 2D a boundary consists of edges anyway");
        } else if (noFacets.isPresent()) {
            edgesKey.reject("it picks among the edges of facets, but " + noFacets.get());
        } else if (where == null) {
            edgesKey.reject("it needs a where that holds at both ends of the edges");
        }
        return new Selection(target.group(), target.side(), where, true, at);
    }

    private static Optional<String> whyNoFacets(Selection selection) {
        Group group = selection.group();
        if (group != null && group.kind() != Group.Kind.FACETS && group.kind() != Group.Kind.NODES) {
            return Optional.of(Target.contents(group));
        }
        if (!selection.at().isEmpty()) {
            return Optional.of("at picks a node");
        }
        return selection.edges() ? Optional.of("edges is true") : Optional.empty();
    }

    private List<Boundary.Motion> motions(Entry displacement, Entry velocity) {
        Map<Integer, Entry> displacements = components(displacement);
        Map<Integer, Entry> velocities = components(velocity);
        List<Boundary.Motion> motions = new ArrayList<>();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            Entry position = displacements.get(axis);
            Entry rate = velocities.get(axis);
            if (position != null) {
                motions.add(new Boundary.Motion(axis, false, loads.read(position)));
            }
            if (position != null && rate != null) {
                rate.reject("an axis takes a displacement or a velocity, and " + position.key() + " is given too");
            } else if (rate != null) {
                motions.add(new Boundary.Motion(axis, true, loads.read(rate)));
            }
        }
        return motions;
    }

    /** The components that are given, by axis. */
    private Map<Integer, Entry> components(Entry key) {
        Map<Integer, Entry> components = new HashMap<>();
        if (key.isSection()) {
            Section section = key.section();
            for (int axis = 0; axis < AXES.size(); axis++) {
                Entry component = section.key(AXES.get(axis));
                if (component.isGiven()) {
                    components.put(axis, component);
                }
                if (component.isGiven() && axis >= mesh.dimension()) {
                    component.reject("the mesh is 2D, so there are only x and y");
                }
            }
            if (components.isEmpty()) {
                section.lacks(Phrases.alternatives(AXES.subList(0, mesh.dimension())));
            }
        } else if (key.isGiven()) {
            key.items(mesh.dimension(), loads.allowed() + "; or name the axes, as in { y = 0 }")
                    .forEach(component -> components.put(components.size(), component));
        }
        return components;
    }
}
