package org.fissura.jobs.text;

import java.util.List;
import java.util.stream.Stream;
import org.fissura.core.model.Conditions;
import org.fissura.core.model.Problem;

/** The titles of the columns of history.csv that depend on the problem, or the words with which they begin. */
public final class ColumnTitles {
    public static final String DISPLACEMENT = "displacement_";
    public static final String REACTION = "reaction_";
    public static final String FORCE = "force_";
    public static final String GAUGE = "gauge_";
    public static final String J_INTEGRAL = "j_";
    public static final String LOAD_FACTOR = "load_factor";
    public static final String CRACK_AREA = "crack_area";
    public static final String CRACK_VOLUME = "crack_volume";

    private ColumnTitles() {}

    /** The reactions, and then the displacements that go with them. */
    public static List<String> ofReactions(Problem problem) {
        return paired(REACTION, problem.conditions().reactions()).toList();
    }

    /** The columns of the {@link org.fissura.core.post.Readings}, with the total forces before their displacements. */
    public static List<String> ofReadings(Problem problem) {
        return Stream.of(
                        Stream.of(CRACK_AREA),
                        Stream.of(CRACK_VOLUME)
                                .filter(title -> problem.effects().crackPressure() != null),
                        Stream.of(LOAD_FACTOR).filter(title -> problem.control().findsLoadFactor()),
                        paired(FORCE, problem.conditions().forces()),
                        problem.instruments().gauges().stream().map(gauge -> GAUGE + gauge.name()),
                        problem.instruments().jDomains().stream().map(domain -> J_INTEGRAL + domain.name()))
                .flatMap(titles -> titles)
                .toList();
    }

    /** The title of the force that goes with the displacement of NAME_AXIS: a total force, or else a reaction. */
    public static String forceOf(String component, List<String> titles) {
        return (titles.contains(FORCE + component) ? FORCE : REACTION) + component;
    }

    private static Stream<String> paired(String kind, List<Conditions.Reaction> components) {
        return Stream.of(kind, DISPLACEMENT)
                .flatMap(start ->
                        components.stream().map(each -> start + each.name() + "_" + Conditions.axisName(each.axis())));
    }
}
