package org.fissura.core.equation;

import java.util.Arrays;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.HeatBoundaries;
import org.fissura.core.field.CellValues;
import org.fissura.core.field.Field;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.linear.LinearSystem;
import org.fissura.core.linear.SolveOutcome;
import org.fissura.core.material.Parameter;
import org.fissura.core.model.Heat;

/**
 * Solves ρ c Ṫ = ∇·(k ∇T) over a step, with a lumped heat capacity. It takes one step of backward Euler and two of half
 * the size, and extrapolates. That is of second order, and does not ring after a sudden change as the trapezoidal rule
 * would. The difference between the two results estimates the error. All methods are collective.
 */
public final class HeatEquation {
    private static final double REDUCTION = 1e-5;

    private final Discretization space;
    private final HeatBoundaries boundaries;
    private final LinearSystem system;
    private final BlockMatrix conduction;
    private final double[] capacity;
    private final double[] rhs;

    /** {@code error} is this rank's largest difference between the two results, as a temperature. */
    public record Result(double error, SolveOutcome outcome) {}

    /** The conductivity of insulating cracks follows the accepted phase field. */
    public HeatEquation(Discretization space, Heat heat) {
        this.space = space;
        Assembler cells = space.cells();
        CellMaterials materials = space.materials();
        boundaries = new HeatBoundaries(space);
        system = new LinearSystem(
                space.subdomainInterface(), 1, space.problem().solver().preconditioning());
        system.constrain(boundaries.constrained());
        CellValues conductivity = materials.get(Parameter.CONDUCTIVITY);
        if (heat.insulatingCracks()) {
            double[] degradation = new double[cells.count()];
            cells.degradations(materials.degradations(), space.state().get(Field.PHASE), degradation);
            conductivity = conductivity.combine(CellValues.of(degradation), (k, g) -> k * g);
        }
        conduction = system.newMatrix();
        cells.addDiffusion(conductivity, conduction);
        capacity = new double[space.mesh().nodeCount()];
        rhs = new double[capacity.length];
        CellValues specificHeat = materials.get(Parameter.SPECIFIC_HEAT);
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.addToCorners(
                    cell,
                    materials.density().at(cell)
                            * specificHeat.at(cell)
                            * cells.volume(cell)
                            / space.mesh().corners(),
                    capacity);
        }
    }

    /** Sets the trial temperature, from the accepted one. */
    public Result advance(double end, double size) {
        double[] start = space.state().get(Field.TEMPERATURE);
        double[] trial = space.state().get(Field.TRIAL_TEMPERATURE);
        double[] whole = start.clone();
        SolveOutcome outcome = step(start, end, size, whole);
        double[] half = new double[start.length];
        Arrays.setAll(half, node -> (start[node] + whole[node]) / 2);
        System.arraycopy(whole, 0, trial, 0, whole.length);
        if (outcome.converged()) {
            outcome = step(start, end - size / 2, size / 2, half).after(outcome.iterations());
        }
        if (outcome.converged()) {
            outcome = step(half, end, size / 2, trial).after(outcome.iterations());
        }
        double error = 0;
        for (int node = 0; node < trial.length; node++) {
            double difference = trial[node] - whole[node];
            error = Math.max(error, Math.abs(difference));
            trial[node] += difference;
        }
        return new Result(error, outcome);
    }

    /** One step of backward Euler. {@code to} holds a first guess. */
    private SolveOutcome step(double[] from, double end, double size, double[] to) {
        system.matrix().set(conduction);
        double[] diagonal = system.matrix().values();
        for (int node = 0; node < from.length; node++) {
            diagonal[node] += capacity[node] / size;
            rhs[node] = capacity[node] / size * from[node];
        }
        boundaries.addFluxes(end, rhs, diagonal);
        boundaries.prescribe(end, to);
        return system.solve(rhs, to, REDUCTION);
    }
}
