package org.fissura.core.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fissura.core.field.Field;
import org.fissura.core.linear.Preconditioning;
import org.fissura.core.material.Parameter;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.Group;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.mesh.Subdomain;

/**
 * Everything that decides a run's numbers. It is small, and every subdomain gets a copy.
 *
 * @param material applies outside the regions, and represents the body where a single value is needed
 * @param regions if several give a cell the same parameter, the last one wins
 * @param curved the parts of the starting mesh's boundary that are each one smooth curve or surface
 */
public record Problem(
        MeshSource mesh,
        Material material,
        List<Region> regions,
        Model model,
        Conditions conditions,
        List<Probe> probes,
        TimeSettings time,
        RefinementSettings refinement,
        SolverSettings solver,
        List<Selection> curved,
        Instruments instruments,
        PathControl control,
        Effects effects)
        implements Serializable {

    private static final List<Field> COMMON_FIELDS = List.of(
            Field.DISPLACEMENT,
            Field.PHASE,
            Field.INITIAL_DAMAGE,
            Field.HISTORY,
            Field.ERROR,
            Field.TRIAL_DISPLACEMENT,
            Field.TRIAL_PHASE);

    public Problem {
        regions = List.copyOf(regions);
        probes = List.copyOf(probes);
        curved = List.copyOf(curved);
    }

    /** The wave speeds of the material, if the analysis has waves. */
    public Optional<WaveSpeeds> waves() {
        return model.analysis().waves(material, model.plane());
    }

    public Preconditioning momentumPreconditioning() {
        return model.analysis().momentumPreconditioning(solver.preconditioning());
    }

    /** The fields that every subdomain holds. */
    public List<Field> fields() {
        return Stream.of(
                        COMMON_FIELDS,
                        model.analysis().fields(),
                        effects.fields(),
                        viscous() ? List.of(Field.PHASE_RATE) : List.<Field>of(),
                        model.law().variables().stream().map(model::fieldOf).toList())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /**
     * The least energy against which a gap in the energy balance is measured, per unit of thickness. A body that
     * expands freely stores only round-off, so this is about the energy of 1% of its thermal strain.
     */
    public double leastEnergy() {
        Heat heat = effects.heat();
        if (heat == null) {
            return 0;
        }
        double strain = 0.01 * material.get(Parameter.EXPANSION) * heat.span();
        Bounds bounds = mesh.bounds();
        double depth = mesh.dimension() == 3
                ? bounds.side(2)
                : model.axisymmetric() ? Math.PI * (2 * bounds.low(0) + bounds.side(0)) : 1;
        return material.young() * strain * strain / 2 * bounds.side(0) * bounds.side(1) * depth;
    }

    /** The size of the smallest cells that the mesh has, or that refinement may make. */
    public double finestCellSize() {
        return Math.min(
                mesh.smallestCellSize(), refinement.enabled() ? refinement.minSize() : Double.POSITIVE_INFINITY);
    }

    /** Whether the phase field has a rate term anywhere. */
    public boolean viscous() {
        return viscous(material, regions);
    }

    public static boolean viscous(Material material, List<Region> regions) {
        return material.viscosity() > 0
                || regions.stream()
                        .map(region -> region.values().get(Parameter.VISCOSITY))
                        .anyMatch(viscosity -> viscosity != null && !viscosity.isZero());
    }

    /** The groups of the mesh file that boundaries, regions and curved boundaries refer to. */
    public List<Group> groups() {
        return Stream.of(
                        conditions.boundaries().stream().map(Boundary::selection),
                        regions.stream().map(Region::selection),
                        curved.stream())
                .flatMap(selections -> selections)
                .flatMap(selection -> Stream.ofNullable(selection.group()))
                .distinct()
                .toList();
    }

    /** A part of the starting mesh, at rest, with tags for the {@link #groups}. */
    public Subdomain startingPart(int rank, int parts) {
        return Subdomain.atRest(rank, mesh.part(rank, parts, groups()), fields());
    }
}
