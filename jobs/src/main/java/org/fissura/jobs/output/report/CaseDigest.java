package org.fissura.jobs.output.report;

import java.util.Collections;
import java.util.List;
import org.fissura.core.check.Check;
import org.fissura.jobs.output.results.Presentation;
import org.fissura.jobs.text.Phrases;

/**
 * The figures that a study's page shows for one case.
 *
 * @param status as in the table of cases, or "unreadable"
 * @param linked whether the case has a report of its own
 * @param flags the names of the checks that it fails
 * @param outcomes as in {@link Outcomes#ALL}
 * @param endedBeforePeak whether it finished while its force had not yet fallen
 */
record CaseDigest(
        String status,
        String message,
        boolean linked,
        Presentation presentation,
        List<String> flags,
        List<Double> outcomes,
        boolean endedBeforePeak) {
    static final CaseDigest PENDING = blank("pending", "");

    private static final int LONGEST_MESSAGE = 600;

    CaseDigest {
        message = Phrases.cut(message, LONGEST_MESSAGE);
    }

    static CaseDigest of(RunFacts run, boolean linked) {
        return new CaseDigest(
                run.state().title(),
                run.state() == RunFacts.State.FAILED ? run.message() : "",
                linked,
                run.presentation(),
                TrustChecks.of(run).stream()
                        .filter(Check::isFlagged)
                        .map(Check::name)
                        .toList(),
                Outcomes.ALL.stream()
                        .map(outcome -> outcome.value().applyAsDouble(run))
                        .toList(),
                run.state() == RunFacts.State.FINISHED && run.totals().endsAtPeakForce());
    }

    /** Whether the outcome's value is only a lower bound. */
    boolean unreached(int outcome) {
        return endedBeforePeak && Outcomes.ALL.get(outcome).equals(Outcomes.PEAK_FORCE);
    }

    /** A damaged case is listed as unreadable, so that the study still gets its page. */
    static CaseDigest unreadable(String cause) {
        return blank("unreadable", cause);
    }

    private static CaseDigest blank(String status, String message) {
        return new CaseDigest(
                status,
                message,
                false,
                Presentation.DYNAMIC,
                List.of(),
                Collections.nCopies(Outcomes.ALL.size(), Double.NaN),
                false);
    }
}
