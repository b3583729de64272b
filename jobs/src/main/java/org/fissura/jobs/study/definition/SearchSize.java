package org.fissura.jobs.study.definition;

import java.util.OptionalInt;

/**
 * The numbers that decide which points a fit tries. They are stored when it begins, so that it retraces the same points
 * on another cluster, and with another limit on its runs.
 *
 * @param width how many cases could run at once
 * @param samples the points of the first batch
 * @param descents how many of the best samples the search descends from
 */
public record SearchSize(int width, int samples, int descents) {
    private static final int SAMPLES_PER_KEY = 6;
    private static final int RUNS_PER_KEY = 40;

    /** A descent is given room for this many steps. */
    private static final int STEPS_PER_DESCENT = 8;

    public SearchSize {
        if (Math.min(width, Math.min(samples, descents)) < 1 || samples > Study.MAX_CASES) {
            throw new IllegalArgumentException("the size of its search is out of range");
        }
    }

    public static SearchSize of(int keys, OptionalInt runs, int width) {
        int mostRuns = runs.orElse(defaultRuns(keys, width));
        int samples = Math.min((SAMPLES_PER_KEY * keys + width - 1) / width * width, mostRuns / 3);
        int perStep = 2 * keys + 1;
        return new SearchSize(
                width,
                samples,
                Math.max(1, Math.min(width / perStep, (mostRuns - samples) / (STEPS_PER_DESCENT * perStep))));
    }

    public static int defaultRuns(int keys, int width) {
        return Math.min(Study.MAX_CASES, Math.max(RUNS_PER_KEY * keys, (STEPS_PER_DESCENT + 2) * width));
    }
}
