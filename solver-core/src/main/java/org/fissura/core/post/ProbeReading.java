package org.fissura.core.post;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;
import org.fissura.core.fem.PointLocation;
import org.fissura.core.field.Field;
import org.fissura.core.material.Variable;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Point;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Probe;
import org.fissura.core.model.Problem;

/**
 * The fields at a probe, interpolated in the nearest cell of the subdomains that have been searched.
 *
 * @param gap the distance of the probe from that cell; a probe outside the cell is read on the cell's surface
 * @param cell a hash of the cell's node ids, which breaks ties between cells independently of the partitioning
 * @param inBody whether the gap is small enough to come from flat facets on a curved surface
 * @param values in the order of {@link #quantities}; empty if the searched subdomains have no cells
 */
public record ProbeReading(double gap, long cell, boolean inBody, List<Double> values) {
    private static final List<String> STRESSES = List.of("xx", "yy", "zz", "xy", "yz", "xz");
    private static final ProbeReading NOWHERE = new ProbeReading(Double.POSITIVE_INFINITY, 0, false, List.of());

    public static List<String> quantities(Problem problem) {
        int dimension = problem.mesh().dimension();
        List<String> names = new ArrayList<>(List.of("phase"));
        for (String vector : List.of("displacement_", "velocity_")) {
            IntStream.range(0, dimension).forEach(axis -> names.add(vector + Conditions.axisName(axis)));
        }
        STRESSES.subList(0, 2 * dimension).forEach(component -> names.add("stress_" + component));
        problem.model().law().variables().forEach(variable -> names.addAll(variable.componentNames()));
        Stream.of(Field.TEMPERATURE, Field.FATIGUE)
                .filter(problem.fields()::contains)
                .forEach(field -> names.add(field.name()));
        return names;
    }

    /** This rank's reading of each of the problem's probes, in the accepted state. */
    public static List<ProbeReading> takeAll(Discretization space) {
        return space.problem().probes().stream()
                .map(probe -> take(probe, space))
                .toList();
    }

    private static ProbeReading take(Probe probe, Discretization space) {
        return PointLocation.find(space.cells(), Point.of(probe.at()))
                .map(at -> read(space, at))
                .orElse(NOWHERE);
    }

    ProbeReading orBetter(ProbeReading other) {
        return PointLocation.precedes(gap, cell, other.gap, other.cell) ? this : other;
    }

    private static ProbeReading read(Discretization space, PointLocation at) {
        Subdomain state = space.state();
        int dimension = state.mesh().dimension();
        List<Double> values = new ArrayList<>();
        for (Field field : List.of(Field.PHASE, Field.DISPLACEMENT, Field.VELOCITY)) {
            values.addAll(
                    state.has(field)
                            ? at.interpolate(state.get(field))
                            : Collections.nCopies(field.width(dimension), field.initial()));
        }
        double[] stress = new double[Voigt.SIZE];
        space.law().elasticity().stress(at.cell(), BodyState.accepted(state), stress);
        Arrays.stream(stress, 0, 2 * dimension).forEach(values::add);
        for (Variable variable : space.problem().model().law().variables()) {
            int width = variable.components();
            Arrays.stream(
                            state.get(space.problem().model().fieldOf(variable)),
                            at.cell() * width,
                            (at.cell() + 1) * width)
                    .forEach(values::add);
        }
        if (state.has(Field.TEMPERATURE)) {
            values.addAll(at.interpolate(state.get(Field.TEMPERATURE)));
        }
        if (state.has(Field.FATIGUE)) {
            values.add(state.get(Field.FATIGUE)[at.cell()]);
        }
        return new ProbeReading(at.gap(), at.cellHash(), at.inBody(), values);
    }
}
