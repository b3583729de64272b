package org.fissura.core.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.select.Simplex;
import org.fissura.core.mesh.select.TaggedNodes;
import org.fissura.core.model.Boundary;
import org.fissura.core.model.CheckedFormulas;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Formula;
import org.fissura.core.model.HeatCondition;
import org.fissura.core.model.TagKind;
import org.fissura.core.text.Numbers;

/**
 * The thermal boundary conditions of a subdomain. If several entries prescribe a node's temperature, the first applies.
 */
public final class HeatBoundaries {
    private final Discretization space;
    private final Mesh mesh;
    private final List<Boundary> boundaries;
    private final CheckedFormulas formulas;
    private final BitSet constrained = new BitSet();

    /** For each entry, the nodes whose temperature it prescribes. */
    private final List<int[]> nodes = new ArrayList<>();

    /** This call is collective. */
    public HeatBoundaries(Discretization space) {
        this.space = space;
        mesh = space.mesh();
        boundaries = space.problem().conditions().boundaries();
        formulas = new CheckedFormulas(mesh.dimension(), space.diagnostics());
        TaggedNodes tagged = new TaggedNodes(mesh, TagKind.DIRICHLET::matches, space.communicator());
        for (int b = 0; b < boundaries.size(); b++) {
            BitSet own = boundaries.get(b).heat().temperature() == null
                    ? new BitSet()
                    : tagged.of(TagKind.DIRICHLET.label(b));
            own.andNot(constrained);
            constrained.or(own);
            nodes.add(own.stream().toArray());
        }
    }

    /** The nodes with a prescribed temperature. */
    public BitSet constrained() {
        return constrained;
    }

    public void prescribe(double time, double[] temperature) {
        double[] point = new double[3];
        for (int b = 0; b < boundaries.size(); b++) {
            for (int node : nodes.get(b)) {
                temperature[node] = formulas.evaluate(
                        Conditions.boundaryKey(b) + ".temperature",
                        Objects.requireNonNull(boundaries.get(b).heat().temperature()),
                        mesh.position(node, point),
                        time);
            }
        }
    }

    /** Adds this rank's contribution to the inward flux, which is inflow − conductance · T at each node. */
    public void addFluxes(double time, double[] inflow, double[] conductance) {
        for (int b = 0; b < boundaries.size(); b++) {
            String key = Conditions.boundaryKey(b);
            Formula flux = boundaries.get(b).heat().flux();
            HeatCondition.Convection convection = boundaries.get(b).heat().convection();
            if (flux != null) {
                integrate(b, flux, time, point -> formulas.evaluate(key + ".heat-flux", flux, point, time), inflow);
            }
            if (convection != null) {
                ToDoubleFunction<double[]> coefficient =
                        point -> coefficient(key + ".convection.coefficient", convection, point, time);
                integrate(b, convection.coefficient(), time, coefficient, conductance);
                integrate(
                        b,
                        convection.coefficient(),
                        time,
                        point -> coefficient.applyAsDouble(point)
                                * formulas.evaluate(key + ".convection.ambient", convection.ambient(), point, time),
                        inflow);
            }
        }
    }

    private double coefficient(String key, HeatCondition.Convection convection, double[] point, double time) {
        double value = formulas.evaluate(key, convection.coefficient(), point, time);
        if (value < 0 && !space.diagnostics().hasError(key)) {
            space.diagnostics()
                    .error(
                            key,
                            "is negative at " + Numbers.point(point, mesh.dimension()) + " and t = "
                                    + Numbers.rounded(time));
        }
        return value < 0 ? Double.NaN : value;
    }

    /** Adds ∫ f λᵢ over an entry's selection to each node. The quadrature follows the jumps of {@code shape}. */
    private void integrate(int entry, Formula shape, double time, ToDoubleFunction<double[]> f, double[] sums) {
        ExternalForces.Load load = ExternalForces.Load.of("", shape, 0);
        for (int tag : space.loads().tagsOf(entry)) {
            space.loads().forEachPoint(load, time, tag, (place, weight) -> {
                double value = weight * f.applyAsDouble(place);
                for (int corner = 0; corner < mesh.corners(); corner++) {
                    sums[mesh.node(mesh.tags().cell(tag), corner)] += value * place[Simplex.SHAPES + corner];
                }
            });
        }
    }
}
