package org.fissura.core.post;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.Mean;
import org.fissura.core.field.Field;
import org.fissura.core.model.Conditions;

/**
 * What a laboratory would record in an accepted state. None of it is multiplied by the thickness of a 2D body.
 *
 * @param loadFactor the factor on the load pattern; 1 without {@code time.control}
 * @param crackArea the fracture energy over the toughness, which is a length in 2D
 * @param crackVolume per unit of thickness in 2D; 0 unless the cracks carry a pressure
 * @param loadedDisplacements for each of {@link Conditions#forces}, the mean displacement where it acts
 */
public record Readings(
        double loadFactor,
        double crackArea,
        double crackVolume,
        List<Mean> loadedDisplacements,
        List<Double> gauges,
        List<Double> jIntegrals) {

    /** Returns this rank's contribution. This call is collective. */
    public static Readings take(
            Discretization space, double time, double loadFactor, double crackArea, Supplier<double[]> acceleration) {
        double[] u = space.state().get(Field.DISPLACEMENT);
        int dimension = space.mesh().dimension();
        Conditions conditions = space.problem().conditions();
        return new Readings(
                loadFactor,
                crackArea,
                space.crackPressure()
                        .map(pressure -> pressure.volume(BodyState.accepted(space.state())))
                        .orElse(0.0),
                conditions.forces().stream()
                        .map(force -> conditions
                                .entriesOf(force)
                                .mapToObj(entry ->
                                        space.loads().meanOver(entry, node -> u[node * dimension + force.axis()]))
                                .reduce(Mean.EMPTY, Mean::plus))
                        .toList(),
                IntStream.range(0, space.problem().instruments().gauges().size())
                        .mapToObj(gauge -> space.gauges().read(gauge, u))
                        .toList(),
                JIntegral.takeAll(space, time, loadFactor, acceleration));
    }

    Readings combine(Readings other) {
        return new Readings(
                loadFactor,
                crackArea + other.crackArea,
                crackVolume + other.crackVolume,
                Measurements.zip(loadedDisplacements, other.loadedDisplacements, Mean::plus),
                Measurements.zip(gauges, other.gauges, Double::sum),
                Measurements.zip(jIntegrals, other.jIntegrals, Double::sum));
    }
}
