package org.fissura.core.estimate;

import java.util.stream.IntStream;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.field.CellValues;
import org.fissura.core.material.Hooke;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.parallel.Communicator;
import org.fissura.core.parallel.InterfaceExchange;

/**
 * Estimates the error of a displacement from the difference between each cell's strain and a recovered nodal strain
 * (Zienkiewicz and Zhu, 1987, doi:10.1002/nme.1620240206).
 *
 * <p>The nodal strain is a mean over the cells at the node, weighted by volume and degradation, so the opening of a
 * crack does not leak into its flanks. The true strain jumps where two materials meet, so a node there keeps one mean
 * for its stiffer cells and one for its softer cells.
 */
public final class StrainRecovery {
    /** A cell counts as stiffer if the logarithm of its moduli exceeds the mean at the node by this much. */
    private static final double CONTRAST = 0.02;

    private final Assembler cells;
    private final Mesh mesh;
    private final CellMaterials materials;
    private final Communicator communicator;

    /** The strain components that can differ from zero come first; in 2D they end with xy. */
    private final int components;

    /** The number of values for each nodal strain: its components, and then its weight. */
    private final int width;

    private final int sides;
    private final CellValues logStiffness;
    private final double[] meanLogStiffness;
    private final double[] strain = new double[Voigt.SIZE];
    private final double[] difference = new double[Voigt.SIZE];
    private final double[] differenceSum = new double[Voigt.SIZE];

    /** One rank's contribution to ½ ∫ ε : C : ε, with and without the factor gₖ. */
    public record Totals(double degraded, double undegraded) {}

    /** {@code heterogeneous} says whether the moduli differ anywhere in the whole body. This call is collective. */
    public StrainRecovery(Assembler cells, CellMaterials materials, boolean heterogeneous, Communicator communicator) {
        this.cells = cells;
        this.mesh = cells.mesh();
        this.materials = materials;
        this.communicator = communicator;
        this.components = mesh.dimension() == 2 ? 4 : Voigt.SIZE;
        this.width = components + 1;
        this.sides = heterogeneous ? 2 : 1;
        CellValues ofModuli =
                materials.lambda().combine(materials.mu(), (lambda, mu) -> Math.log(mu) + Math.log(lambda + 2 * mu));
        this.logStiffness = heterogeneous && !materials.strain().isTotal()
                ? ofModuli.combine(
                        CellValues.of(IntStream.range(0, cells.count())
                                .mapToDouble(materials.strain()::signature)
                                .toArray()),
                        Double::sum)
                : ofModuli;
        this.meanLogStiffness = heterogeneous ? meanAtNodes(logStiffness) : new double[0];
    }

    /**
     * Sets the elastic energy of each cell's error, ½ ∫ gₖ (ε* − ε) : C : (ε* − ε). This call is collective.
     *
     * @param degradation each cell's gₖ
     */
    public Totals estimate(BodyState at, double[] degradation, double[] errorEnergies) {
        double[] nodal = recover(at, degradation);
        double degraded = 0;
        double undegraded = 0;
        for (int cell = 0; cell < errorEnergies.length; cell++) {
            materials.strain().find(cells, cell, at, strain);
            double lambda = materials.lambda().at(cell);
            double mu = materials.mu().at(cell);
            // The difference is linear in the cell, so the integral of its square is Σ fᵢ² + (Σ fᵢ)² over the corners.
            double squares = 0;
            for (int corner = 0; corner < mesh.corners(); corner++) {
                int first = slot(cell, corner);
                for (int k = 0; k < components; k++) {
                    difference[k] = nodal[first + k] - strain[k];
                    differenceSum[k] = corner == 0 ? difference[k] : differenceSum[k] + difference[k];
                }
                squares += Hooke.energy(lambda, mu, difference);
            }
            errorEnergies[cell] =
                    degradation[cell] * cells.pairIntegral(cell) * (squares + Hooke.energy(lambda, mu, differenceSum));
            double energy = cells.volume(cell) * Hooke.energy(lambda, mu, strain);
            degraded += degradation[cell] * energy;
            undegraded += energy;
        }
        return new Totals(degraded, undegraded);
    }

    private double[] recover(BodyState at, double[] degradation) {
        double[] nodal = new double[mesh.nodeCount() * sides * width];
        for (int cell = 0; cell < degradation.length; cell++) {
            materials.strain().find(cells, cell, at, strain);
            double weight = degradation[cell] * cells.volume(cell);
            for (int corner = 0; corner < mesh.corners(); corner++) {
                int first = slot(cell, corner);
                for (int k = 0; k < components; k++) {
                    nodal[first + k] += weight * strain[k];
                }
                nodal[first + components] += weight;
            }
        }
        InterfaceExchange.ofNodes(communicator, mesh.sharedNodes(), sides * width)
                .complete(nodal);
        for (int first = 0; first < nodal.length; first += width) {
            double inverse = nodal[first + components] > 0 ? 1 / nodal[first + components] : 0;
            for (int k = 0; k < components; k++) {
                nodal[first + k] *= inverse;
            }
        }
        return nodal;
    }

    /** The offset of the nodal strain that belongs to a cell's corner. */
    private int slot(int cell, int corner) {
        int node = mesh.node(cell, corner);
        boolean stiffer = sides > 1 && logStiffness.at(cell) > meanLogStiffness[node] + CONTRAST;
        return (node * sides + (stiffer ? 1 : 0)) * width;
    }

    private double[] meanAtNodes(CellValues values) {
        double[] sums = new double[mesh.nodeCount()];
        double[] counts = new double[mesh.nodeCount()];
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.addToCorners(cell, values.at(cell), sums);
            cells.addToCorners(cell, 1, counts);
        }
        InterfaceExchange exchange = InterfaceExchange.ofNodes(communicator, mesh.sharedNodes(), 1);
        exchange.complete(sums);
        exchange.complete(counts);
        for (int node = 0; node < sums.length; node++) {
            sums[node] /= counts[node];
        }
        return sums;
    }
}
