package org.fissura.jobs.input.casefile;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A key whose value differs between two cases.
 *
 * @param byDefault whether the key is left to its default in both cases, so that the user has not changed it. Either
 *     the default differs between releases, or it follows from a key that has changed
 */
public record Change(String key, String before, String after, boolean byDefault) {
    static final String NOT_GIVEN = "not given";

    /** The sections that say how to solve, and not what. Parameters matter only through the keys that use them. */
    private static final Set<String> ADJUSTABLE =
            Set.of("parameters", "time", "refinement", "solver", "output", "checkpoint");

    /**
     * Compares a case with an earlier one, whose files need not exist any more.
     *
     * @param stored what {@link Case#renderForResume} gave, in this release or an earlier one
     * @param location where that text is from, for messages
     */
    public static List<Change> since(String location, String stored, Case now) {
        return StoredCase.parse(location, stored).changesTo(now);
    }

    /** Whether the change gives a different problem: another mesh, other physics, other fields or other columns. */
    public boolean altersProblem() {
        return Stream.of("output.probes", "output.gauges", "output.j-integrals", "time.control")
                        .anyMatch(key::startsWith)
                || key.equals("time.scheme")
                || !(ADJUSTABLE.contains(key.split("\\.", -1)[0]) || extendsCycles());
    }

    /** More cycles are like a later end. Giving or dropping the key would change what t counts. */
    private boolean extendsCycles() {
        return key.equals("fatigue.cycles") && !before.equals(NOT_GIVEN) && !after.equals(NOT_GIVEN);
    }
}
