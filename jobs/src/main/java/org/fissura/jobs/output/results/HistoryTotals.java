package org.fissura.jobs.output.results;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.post.Energies;
import org.fissura.core.post.WorkAndDissipation;
import org.fissura.jobs.text.ColumnTitles;

/** The sums and extremes that one pass over a history finds. */
public final class HistoryTotals {

    /** The mean displacement of a fixed boundary varies by this fraction as refinement adds nodes to it. */
    private static final double ROUNDING = 1e-9;

    private final EnergyBalance balance;
    private final List<Component> components;
    private final double[] lastForces;
    private double storedAtStart = Double.NaN;
    private double onset = Double.NaN;
    private double topSpeed;
    private boolean hasEnergies = true;
    private long uncountedRows;
    private long rejectedTries;
    private long unconvergedSteps;
    private long staggeredIterations;
    private long cgIterations;

    /**
     * A component of a Dirichlet condition or of a total force, named NAME_AXIS, with the places and ranges of its two
     * columns.
     */
    private record Component(
            String name,
            int displacement,
            int reaction,
            DoubleSummaryStatistics displacements,
            DoubleSummaryStatistics forces) {
        static Component named(String name, List<String> titles) {
            return new Component(
                    name,
                    titles.indexOf(ColumnTitles.DISPLACEMENT + name),
                    titles.indexOf(ColumnTitles.forceOf(name, titles)),
                    new DoubleSummaryStatistics(),
                    new DoubleSummaryStatistics());
        }

        void add(HistoryRow row) {
            double moved = row.value(displacement);
            if (!Double.isNaN(moved)) {
                displacements.accept(moved);
            }
            forces.accept(Math.abs(row.value(reaction)));
        }
    }

    /** The energy supplied counts as at least {@code leastEnergy}. */
    public HistoryTotals(HistoryFile history, double leastEnergy) throws IOException {
        balance = new EnergyBalance(history.last(Column.TIME), leastEnergy);
        components = history.titles().stream()
                .filter(title -> title.startsWith(ColumnTitles.DISPLACEMENT))
                .map(title -> Component.named(title.substring(ColumnTitles.DISPLACEMENT.length()), history.titles()))
                .toList();
        lastForces = new double[components.size()];
        history.forEachRow(this::add);
    }

    public static Energies energies(HistoryRow row) {
        return new Energies(
                row.value(Column.KINETIC_ENERGY), row.value(Column.ELASTIC_ENERGY), row.value(Column.FRACTURE_ENERGY));
    }

    public EnergyBalance balance() {
        return balance;
    }

    /** Whether every row has every term of the energy balance, which is meaningless otherwise. */
    public boolean hasEnergies() {
        return hasEnergies;
    }

    public double storedAtStart() {
        return storedAtStart;
    }

    /** NaN if no crack has started. */
    public double onset() {
        return onset;
    }

    public double topSpeed() {
        return topSpeed;
    }

    /** The number of rows from a release that did not count rejected tries. */
    public long uncountedRows() {
        return uncountedRows;
    }

    public long rejectedTries() {
        return rejectedTries;
    }

    public long unconvergedSteps() {
        return unconvergedSteps;
    }

    long staggeredIterations() {
        return staggeredIterations;
    }

    long cgIterations() {
        return cgIterations;
    }

    public boolean hasDisplacements() {
        return !components.isEmpty();
    }

    /** The NAME_AXIS of each prescribed displacement that changes, and of each total force that moves its boundary. */
    public List<String> movedSupports() {
        return moved().map(Component::name).toList();
    }

    /** The largest magnitude of the force among those components; NaN if there are none. */
    public double peakForce() {
        return moved().mapToDouble(component -> component.forces().getMax())
                .max()
                .orElse(Double.NaN);
    }

    /** Whether the last row still has the peak force, so that the body might have carried more. */
    public boolean endsAtPeakForce() {
        double peak = peakForce();
        return moved().anyMatch(component -> lastForces[components.indexOf(component)] >= (1 - ROUNDING) * peak);
    }

    private Stream<Component> moved() {
        double largest = components.stream()
                .map(Component::displacements)
                .mapToDouble(range -> Math.max(range.getMax(), -range.getMin()))
                .reduce(0, Math::max);
        return components.stream()
                .filter(each ->
                        each.displacements().getMax() - each.displacements().getMin() > ROUNDING * largest);
    }

    private void add(HistoryRow row) {
        Energies energies = energies(row);
        WorkAndDissipation work =
                new WorkAndDissipation(row.value(Column.EXTERNAL_WORK), row.value(Column.VISCOUS_DISSIPATION));
        balance.add(row.value(Column.TIME), energies, work);
        hasEnergies &= !Double.isNaN(energies.total() + work.externalWork() + work.viscousDissipation());
        if (Double.isNaN(storedAtStart)) {
            storedAtStart = energies.total();
        }
        if (Double.isNaN(onset) && !Double.isNaN(row.value(Column.TIP_X))) {
            onset = row.value(Column.TIME);
        }
        topSpeed = Math.max(topSpeed, row.value(Column.TIP_SPEED));
        double unconverged = row.value(Column.UNCONVERGED_TRIES);
        uncountedRows += Double.isNaN(unconverged) ? 1 : 0;
        unconvergedSteps += unconverged > 0 ? 1 : 0;
        rejectedTries += (long) row.value(Column.REJECTED_TRIES);
        staggeredIterations += (long) row.value(Column.STAGGERED_ITERATIONS);
        cgIterations += (long) row.value(Column.CG_ITERATIONS);
        components.forEach(component -> component.add(row));
        Arrays.setAll(lastForces, k -> Math.abs(row.value(components.get(k).reaction())));
    }
}
