package org.fissura.core.estimate;

import java.util.List;
import java.util.function.Predicate;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.EnergyTrigger;
import org.fissura.core.field.Field;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.coarsen.Coarsening;
import org.fissura.core.mesh.coarsen.Siblings;
import org.fissura.core.mesh.refine.Wake;
import org.fissura.core.model.Heat;
import org.fissura.core.model.RefinementSettings;
import org.jspecify.annotations.Nullable;

/**
 * Decides which cells are finer than the accepted state needs. Two siblings may be merged if that changes the fields
 * little, and if their parent would pass every test that refines a cell, by a margin that keeps it from being refined
 * again soon. The criterion needs no matrix, and no field of a particular time integrator.
 */
public final class CoarseningCriterion implements Coarsening.Criterion {
    /** Cells with at most this φ at all corners lie inside a crack. Their parent is too broken to be marked again. */
    private static final double INSIDE_CRACK = Wake.BROKEN / 4;

    /** Any other node with a smaller φ lies at the edge of a crack's core, where φ has a kink, and is never removed. */
    private static final double CORE_PHASE = 0.1;

    /** A cell with a smaller φ at any corner is never merged into one that is larger than ℓ. */
    private static final double NEARLY_BROKEN = 0.35;

    /** The removal of a node may raise φ there by this fraction of its value at most. */
    private static final double MAX_PHASE_RISE = 0.01;

    /** The parent's estimated error of φ may be this fraction of the error at which it would be marked. */
    private static final double PHASE_MARGIN = 0.8;

    /** The limit on the interpolation error of φ, as a multiple of the tolerance of its estimate, which is lower. */
    private static final double INTERPOLATION_FACTOR = 2;

    /** The parent may reach this fraction of the energy trigger, and of the limits on the displacement's error. */
    private static final double MARGIN = 0.3;

    /** H may fall in one half only so far that φ would rise by about this much there. */
    private static final double HISTORY_EFFECT = 2e-3;

    /** The internal variables of two siblings may differ by this fraction of their size. */
    private static final double VARIABLE_DIFFERENCE = 0.1;

    private final Discretization space;
    private final Assembler cells;
    private final CellMaterials materials;
    private final RefinementSettings settings;
    private final EnergyTrigger trigger;
    private final Limits limits;
    private final List<Field> variables;
    private final double[] drivingEnergy;

    /** Each cell's error of the temperature, and its limit. Without a temperature there are none. */
    private final double[] temperatureErrors;

    private final double temperatureLimit;
    private final @Nullable DisplacementEstimator displacement;

    /** The mean factor by which a cell's edges are longer than those of its halves. */
    private final double growth;

    /**
     * The limits at which a cell is refined for the error of the displacement.
     *
     * @param perCell on the energy of a cell's error, if the allowed error is spread evenly over the cells
     * @param local on e h / Gc, where e is the energy density of the error
     */
    public record Limits(double perCell, double local) {}

    /** This call is collective. */
    public CoarseningCriterion(Discretization space, Limits limits) {
        this.space = space;
        this.cells = space.cells();
        this.materials = space.materials();
        this.settings = space.problem().refinement();
        this.trigger = new EnergyTrigger(space, Field.PHASE);
        this.limits = limits;
        this.variables = space.state().fields().stream()
                .filter(field -> field.isOfLaw() || field.equals(Field.FATIGUE))
                .toList();
        BodyState accepted = BodyState.accepted(space.state());
        this.drivingEnergy = new double[cells.count()];
        space.law().drivingEnergies(accepted, drivingEnergy);
        this.displacement = settings.estimatesDisplacementError() ? new DisplacementEstimator(space, accepted) : null;
        Heat heat = space.problem().effects().heat();
        this.temperatureErrors =
                heat == null ? new double[0] : TemperatureEstimator.errors(space, heat, accepted.temperature());
        this.temperatureLimit = heat == null
                ? 0
                : MARGIN * heat.tolerance() * TemperatureEstimator.span(space, heat, accepted.temperature());
        this.growth = StrictMath.pow(2, 1.0 / space.mesh().dimension());
    }

    @Override
    public List<Predicate<Siblings>> tests(Subdomain state) {
        return List.of(
                pair -> isInsideCrack(pair) ? staysBroken(pair, state) : staysBelowTrigger(pair, state),
                pair -> isInsideCrack(pair) || keepsPhase(pair, state),
                pair -> isInsideCrack(pair) || keepsHistory(pair, state),
                pair -> resolvesCrack(pair, state),
                pair -> keepsMotion(pair, state),
                pair -> keepsVariables(pair, state),
                pair -> keepsTemperature(pair, state));
    }

    private boolean isInsideCrack(Siblings pair) {
        return Wake.hasPhaseUpTo(INSIDE_CRACK, space.state(), pair.cell());
    }

    private boolean staysBelowTrigger(Siblings pair, Subdomain state) {
        return !trigger.fires(MARGIN, pair.cell(), drivingEnergy[pair.cell()], pair.edgeLength(state.mesh()));
    }

    private boolean keepsMotion(Siblings pair, Subdomain state) {
        int cell = pair.cell();
        double discarded = discardedEnergy(pair, state);
        if (isInsideCrack(pair)) {
            // Broken material moves at random and drives no crack, so only the global limit applies, with no margin.
            return discarded <= limits.perCell;
        }
        double toughness = displacement == null ? space.toughness(cell) : displacement.toughness(cell);
        double local = limits.local * 2 * cells.volume(cell) * toughness / pair.edgeLength(state.mesh());
        double parentsError = displacement == null ? 0 : 2 * growth * growth * displacement.error(cell);
        return Math.max(discarded, parentsError) <= MARGIN * Math.min(limits.perCell, local);
    }

    /** Whether the stiffness that is left at the midpoint, which is about k + φ², hardly rises. */
    private boolean staysBroken(Siblings pair, Subdomain state) {
        double before = state.get(Field.PHASE)[pair.midpoint()];
        double after = before - pair.surplus(state.get(Field.PHASE), 1, 0);
        double residual = space.problem().model().residualStiffness();
        return residual + after * after <= (1 + 2 * MAX_PHASE_RISE) * (residual + before * before);
    }

    /** Whether the parent is small enough for a crack, or has no corner that is close to breaking. */
    private boolean resolvesCrack(Siblings pair, Subdomain state) {
        int cell = pair.cell();
        double[] phase = space.state().get(Field.PHASE);
        double least = 1;
        for (int corner = 0; corner < space.mesh().corners(); corner++) {
            least = Math.min(least, phase[space.mesh().node(cell, corner)]);
        }
        return pair.edgeLength(state.mesh()) <= materials.length().at(cell) || least > NEARLY_BROKEN;
    }

    private boolean keepsPhase(Siblings pair, Subdomain state) {
        int cell = pair.cell();
        double[] phase = state.get(Field.PHASE);
        double surplus = pair.surplus(phase, 1, 0);
        double[] estimate = state.get(Field.ERROR);
        // Twice the margin of the marking rule, so that a passing wave does not undo the merge.
        boolean unloaded = Wake.isUnloaded(2 * drivingEnergy[cell], state.get(Field.HISTORY)[cell]);
        double allowed = settings.tolerance() * (unloaded ? 1 : settings.fraction());
        double interpolationError = Math.abs(surplus) * Math.sqrt(2 * hatStiffness(pair) / cells.thickness(cell));
        return phase[pair.midpoint()] > CORE_PHASE
                && -surplus <= MAX_PHASE_RISE * phase[pair.midpoint()]
                && Field.ERROR.merge(estimate[cell], estimate[pair.sibling()]) <= PHASE_MARGIN * allowed
                && interpolationError <= INTERPOLATION_FACTOR * allowed;
    }

    /** A change ΔH adds the source Δ(H g′) ℓ / Gc to the phase-field equation, which diffusion spreads over ℓ. */
    private boolean keepsHistory(Siblings pair, Subdomain state) {
        int cell = pair.cell();
        double size = pair.edgeLength(state.mesh());
        double[] history = state.get(Field.HISTORY);
        double phase = state.get(Field.PHASE)[pair.midpoint()];
        double length = materials.length().at(cell);
        double source = Math.abs(history[cell] - history[pair.sibling()])
                / 2
                * materials.degradations().at(cell).secant(phase)
                * phase
                * length
                / space.toughness(cell);
        // A source s over half of a cell of size h changes φ by about s h² / 32ℓ², and by no more than s.
        return source * Math.min(1, size * size / (32 * length * length)) <= HISTORY_EFFECT;
    }

    /** The energy of the displacement and the velocity that the merge discards, as twice that in the first half. */
    private double discardedEnergy(Siblings pair, Subdomain state) {
        int cell = pair.cell();
        int dimension = state.mesh().dimension();
        // A split stress leaves the stiffness whole where a crack has closed.
        boolean mayHaveClosed = !space.problem().model().degradesWholeStress()
                && Wake.isUnloaded(drivingEnergy[cell], state.get(Field.HISTORY)[cell]);
        double modulus =
                (materials.lambda().at(cell) + 2 * materials.mu().at(cell)) * (mayHaveClosed ? 1 : degradation(cell));
        double elastic = modulus * hatStiffness(pair) * pair.squaredSurplus(state.get(Field.DISPLACEMENT), dimension);
        return state.has(Field.VELOCITY)
                ? elastic
                        + materials.density().at(cell)
                                * 2
                                * cells.pairIntegral(cell)
                                * pair.squaredSurplus(state.get(Field.VELOCITY), dimension)
                : elastic;
    }

    private boolean keepsTemperature(Siblings pair, Subdomain state) {
        return temperatureErrors.length == 0
                || Math.max(
                                Math.abs(pair.surplus(state.get(Field.TEMPERATURE), 1, 0)),
                                growth * growth * temperatureErrors[pair.cell()])
                        <= temperatureLimit;
    }

    private double degradation(int cell) {
        return cells.degradation(cell, materials.degradations(), space.state().get(Field.PHASE));
    }

    private boolean keepsVariables(Siblings pair, Subdomain state) {
        for (Field variable : variables) {
            int width = variable.width(space.mesh().dimension());
            double difference = 0;
            double largest = 0;
            for (int k = 0; k < width; k++) {
                double first = state.get(variable)[pair.cell() * width + k];
                double second = state.get(variable)[pair.sibling() * width + k];
                difference = Math.max(difference, Math.abs(first - second));
                largest = Math.max(largest, Math.max(Math.abs(first), Math.abs(second)));
            }
            if (difference > VARIABLE_DIFFERENCE * largest) {
                return false;
            }
        }
        return true;
    }

    /** ∫ |∇λ|² over the first sibling, for the shape function λ of the midpoint. */
    private double hatStiffness(Siblings pair) {
        int corner = Siblings.cornerOf(space.mesh(), pair.cell(), pair.midpoint());
        return cells.volume(pair.cell()) * cells.shapeGradientSquared(pair.cell(), corner);
    }
}
