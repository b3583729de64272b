package org.fissura.core.estimate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.material.MaterialAxes;
import org.fissura.core.material.Parameter;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.refine.Wake;
import org.fissura.core.model.Problem;

/** The error of one subdomain's displacement, cell by cell, and the cells to refine for it. */
public final class DisplacementEstimator {
    /** Bins are a quarter of an octave wide, and reach down to this many octaves below the largest error. */
    private static final int BINS_PER_OCTAVE = 4;

    private static final int OCTAVES = 40;

    /** A strain below this fraction of displacement / body size is the linear solver's error in a rigid motion. */
    private static final double NEGLIGIBLE_STRAIN = 1e-5;

    /** A cell whose gₖ is at most this belongs to a crack, which the error estimate of φ covers. */
    private static final double CRACK_DEGRADATION = 0.5;

    /**
     * A free thermal expansion stores no energy, so the energy counts as at least that of this fraction of its strain.
     */
    private static final double THERMAL_STRAIN = 0.1;

    private final Discretization space;
    private final Problem problem;

    private final Subdomain state;
    private final Mesh mesh;
    private final Assembler cells;
    private final CellMaterials materials;
    private final double[] degradation;
    private final double[] errors;
    private final double finalToughness;
    private final double energy;
    private final double inResidualStiffness;

    /** Estimates the error of the trial displacement. This call is collective. */
    public DisplacementEstimator(Discretization space) {
        this(space, BodyState.trial(space.state(), 0));
    }

    /** This call is collective. */
    public DisplacementEstimator(Discretization space, BodyState at) {
        this.space = space;
        this.problem = space.problem();
        this.state = space.state();
        this.mesh = space.mesh();
        this.cells = space.cells();
        this.materials = space.materials();
        this.degradation = new double[cells.count()];
        this.errors = new double[cells.count()];
        cells.degradations(space.materials().degradations(), at.phase(), degradation);
        this.finalToughness =
                space.fatigue().map(fatigue -> fatigue.finalToughness(at)).orElse(Double.POSITIVE_INFINITY);
        boolean heterogeneous = problem.regions().stream()
                .flatMap(region -> region.values().keySet().stream())
                .anyMatch(
                        Set.of(Parameter.YOUNG, Parameter.POISSON, Parameter.EXPANSION, MaterialAxes.ANGLE)::contains);
        double[] displacement = at.displacement();
        double noise = NEGLIGIBLE_STRAIN / problem.mesh().bounds().longestSide();
        StrainRecovery.Totals totals = new StrainRecovery(cells, materials, heterogeneous, space.communicator())
                .estimate(at, degradation, errors);
        this.inResidualStiffness = problem.model().residualStiffness() * totals.undegraded();
        this.energy = totals.degraded()
                + thermalEnergy(at)
                + noise * noise * cells.integrateSquare(materials.mu(), displacement, mesh.dimension());
    }

    /** This rank's contribution, given its contribution to the trial's kinetic energy. */
    public DisplacementError summary(double kineticEnergy) {
        double outsideCracks = 0;
        double unresolved = 0;
        double largest = 0;
        double largestLocal = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            double counted = degradation[cell] > CRACK_DEGRADATION ? errors[cell] : 0;
            outsideCracks += counted;
            if (refinable(cell)) {
                largest = Math.max(largest, errors[cell]);
                largestLocal = Math.max(largestLocal, local(cell));
            } else {
                unresolved += counted;
            }
        }
        return new DisplacementError(
                energy + kineticEnergy, inResidualStiffness, outsideCracks, unresolved, bins(largest), largestLocal);
    }

    /** The cells whose error reaches the first threshold, or whose e h / Gc reaches the second. */
    public BitSet mark(double threshold, double localThreshold) {
        BitSet marked = new BitSet();
        for (int cell = 0; cell < errors.length; cell++) {
            if (refinable(cell) && (errors[cell] >= threshold || local(cell) >= localThreshold)) {
                marked.set(cell);
            }
        }
        return marked;
    }

    /** The elastic energy of a cell's error. */
    double error(int cell) {
        return errors[cell];
    }

    /** The toughness with which a cell's error is compared. */
    double toughness(int cell) {
        return Math.min(finalToughness, space.toughness(cell));
    }

    private double thermalEnergy(BodyState at) {
        double sum = 0;
        for (int cell = 0; materials.strain().isThermal() && cell < cells.count(); cell++) {
            double strain = THERMAL_STRAIN * materials.strain().thermal(cells, cell, at);
            sum += cells.volume(cell) * materials.mu().at(cell) * strain * strain;
        }
        return sum;
    }

    private boolean refinable(int cell) {
        return Wake.mayMark(problem.refinement(), state, cell);
    }

    private double local(int cell) {
        return errors[cell] * mesh.size(cell) / (cells.volume(cell) * toughness(cell));
    }

    /** The leading bits of a positive double increase with its value, so they give the same bins on every rank. */
    private List<DisplacementError.Bin> bins(double largest) {
        int shift = 52 - Integer.numberOfTrailingZeros(BINS_PER_OCTAVE);
        long top = Double.doubleToRawLongBits(largest) >> shift;
        long[] counts = new long[OCTAVES * BINS_PER_OCTAVE];
        double[] sums = new double[counts.length];
        for (int cell = 0; cell < errors.length; cell++) {
            long bin = top - (Double.doubleToRawLongBits(errors[cell]) >> shift);
            if (errors[cell] > 0 && bin < counts.length && refinable(cell)) {
                counts[(int) bin]++;
                sums[(int) bin] += errors[cell];
            }
        }
        List<DisplacementError.Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < counts.length; bin++) {
            if (counts[bin] > 0) {
                bins.add(new DisplacementError.Bin(
                        Double.longBitsToDouble((top - bin) << shift), counts[bin], sums[bin]));
            }
        }
        return bins;
    }
}
