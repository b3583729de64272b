package org.fissura.jobs.study.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.results.FitFile;
import org.fissura.jobs.study.definition.FitDesign;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.SearchSize;
import org.fissura.jobs.study.definition.Study;
import org.fissura.jobs.study.definition.Variant;
import org.fissura.spark.storage.HadoopFolder;

/** The cases that a fit has chosen, and what they have shown so far. */
public final class FitProgress {
    /** Above this misfit, the best case is said not to match the data. */
    private static final double POOR_MISFIT = 0.1;

    private final Study.Fit fit;
    private final FitDesign design;
    private final int width;
    private final Search search;
    private final Map<String, Variant> variants = new LinkedHashMap<>();
    private final Map<List<Double>, Variant> byPoint = new HashMap<>();
    private final Map<String, ComputedCurve> curves = new HashMap<>();
    private List<List<Double>> batch = List.of();

    public FitProgress(Study.Fit fit, SearchSize size) {
        this.fit = fit;
        this.design = fit.design();
        this.width = size.width();
        this.search = new Search(design.keys().size(), design.runs(), size, design::sample);
    }

    /** Adds the next batch to the variants. Returns false once the fit has ended. */
    public boolean chooseBatch() {
        batch = search.nextBatch();
        for (List<Double> point : batch) {
            try {
                Variant variant = fit.variants().apply(point);
                byPoint.put(point, variants.computeIfAbsent(variant.id(), id -> variant));
            } catch (BadInputException refused) {
                search.record(point, Optional.empty());
            }
        }
        return !batch.isEmpty();
    }

    /** Takes the results of the batch from the study's folder. */
    public void readBatch(HadoopFolder folder) throws IOException {
        for (List<Double> point : batch) {
            Variant variant = byPoint.get(point);
            if (variant != null) {
                Optional<ComputedCurve> curve =
                        ComputedCurve.read(folder.child(Manifest.folderOf(variant.id())), design);
                curve.ifPresent(found -> curves.put(variant.id(), found));
                search.record(point, curve.map(found -> found.residuals(design.data())));
            }
        }
    }

    public List<Variant> variants() {
        return List.copyOf(variants.values());
    }

    public int mostRuns() {
        return search.mostRuns();
    }

    /** As in "the misfit is 1.2% with material.strength = 3.1". It is empty while every case has failed. */
    public Optional<String> describeBest() {
        return search.best()
                .map(point -> "the misfit is " + Numbers.percent(search.misfit(point), 2) + " with "
                        + variantAt(point).label());
    }

    /** Empty while every case has failed. */
    public Optional<FitFile> file() {
        return search.best().map(point -> {
            Map<String, Double> best = new LinkedHashMap<>();
            IntStream.range(0, point.size())
                    .forEach(k -> best.put(design.keys().get(k), design.value(k, point.get(k))));
            String id = variantAt(point).id();
            ComputedCurve curve = Objects.requireNonNull(curves.get(id));
            Map<String, FitFile.Interval> intervals = intervals();
            return new FitFile(
                    FitFile.FORMAT_VERSION,
                    !batch.isEmpty() ? "running" : search.converged() ? "converged" : "out-of-runs",
                    best,
                    id,
                    search.misfit(point),
                    intervals,
                    batch.isEmpty() ? warnings(search.misfit(point), curve, intervals) : List.of(),
                    variants.size(),
                    variants.size() - curves.size(),
                    width,
                    new FitFile.Curves(
                            design.x(),
                            design.y(),
                            design.data().xs(),
                            design.data().ys(),
                            curve.ys()));
        });
    }

    private Variant variantAt(List<Double> point) {
        return Objects.requireNonNull(byPoint.get(point));
    }

    private Map<String, FitFile.Interval> intervals() {
        Map<String, FitFile.Interval> intervals = new LinkedHashMap<>();
        List<Uncertainty> all = search.uncertainties().orElse(List.of());
        for (int k = 0; k < all.size(); k++) {
            Uncertainty each = all.get(k);
            Optional<String> doubt = each.doubt(design.keys());
            intervals.put(
                    design.keys().get(k),
                    new FitFile.Interval(
                            design.value(k, Math.max(0, each.fraction() - each.halfWidth())),
                            design.value(k, Math.min(1, each.fraction() + each.halfWidth())),
                            doubt.isEmpty(),
                            doubt.orElse("")));
        }
        return intervals;
    }

    private List<String> warnings(double misfit, ComputedCurve curve, Map<String, FitFile.Interval> intervals) {
        List<String> warnings = new ArrayList<>();
        if (curve.coverage() < 1) {
            warnings.add("the best case reaches only " + Numbers.percent(Math.floor(100 * curve.coverage()) / 100, 0)
                    + " of the measured values of " + design.x()
                    + ", and its last value stands in for the rest; raise time.end, or check the data's"
                    + " units and signs, which fit.scale can change");
        }
        if (misfit > POOR_MISFIT) {
            warnings.add("even the best case misses the data by " + Numbers.percent(misfit, 0)
                    + " of their largest value; check the ranges, the model, and the data's units and signs");
        }
        if (!search.converged()) {
            warnings.add("the fit has used its " + search.mostRuns()
                    + " runs before it converged; raise fit.runs, and go on with --resume");
        }
        intervals.forEach((key, interval) -> {
            if (!interval.determined()) {
                warnings.add("the data do not determine " + key + ": " + interval.reason());
            }
        });
        return warnings;
    }
}
