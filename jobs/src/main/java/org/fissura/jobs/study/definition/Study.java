package org.fissura.jobs.study.definition;

import java.util.List;
import java.util.function.Function;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.file.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A study file whose cases have all passed every check.
 *
 * @param name the file's name without its extension
 * @param keys the keys that vary
 * @param variants the distinct cases, in the file's order
 * @param sampled whether the cases are a random sample
 * @param fit null unless the study is a fit, which starts without variants and chooses them as it goes
 * @param warnings of the study and of its cases, merged
 */
public record Study(
        String name,
        List<VariedKey> keys,
        List<Variant> variants,
        List<String> warnings,
        boolean sampled,
        @Nullable Fit fit) {
    public static final int MAX_CASES = 10_000;

    public Study {
        keys = List.copyOf(keys);
        variants = List.copyOf(variants);
        warnings = List.copyOf(warnings);
    }

    /**
     * The design of a fit, and its cases.
     *
     * @param variants makes the case at a point, or throws {@link BadInputException} if its values are refused
     * @param search null until the fit has begun
     */
    public record Fit(
            FitDesign design,
            Function<List<Double>, Variant> variants,
            @Nullable SearchSize search) {
        public Fit with(SearchSize size) {
            return new Fit(design, variants, size);
        }
    }

    /** This study as a fit that has begun, with the cases that it has chosen so far. */
    public Study with(Fit begun, List<Variant> chosen) {
        return new Study(name, keys, chosen, warnings, sampled, begun);
    }

    public Manifest manifest() {
        return new Manifest(
                keys,
                variants.stream()
                        .map(variant -> new Manifest.Member(variant.id(), variant.values()))
                        .toList(),
                sampled,
                fit == null ? null : fit.search());
    }

    static void checkSize(String place, double cases) {
        if (cases > MAX_CASES) {
            throw new BadInputException(place + ": this gives " + Numbers.exact(cases)
                    + " cases, and a study may have at most " + MAX_CASES + "; split it into several");
        }
    }
}
