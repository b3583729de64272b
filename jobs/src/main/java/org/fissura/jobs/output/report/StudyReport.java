package org.fissura.jobs.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.output.picture.Picture;
import org.fissura.jobs.output.picture.Thumbnails;
import org.fissura.jobs.output.results.FitFile;
import org.fissura.jobs.output.results.History;
import org.fissura.jobs.output.results.Presentation;
import org.fissura.jobs.output.results.Results;
import org.fissura.jobs.output.results.Version;
import org.fissura.jobs.study.definition.Manifest;
import org.fissura.jobs.study.definition.VariedKey;
import org.fissura.jobs.text.Phrases;
import org.fissura.spark.storage.HadoopFolder;

/** The page of a study. Every case is in its table; pictures and curves are there for as many as fit. */
final class StudyReport {
    private static final int LONGEST_VALUE = 120;
    private static final long PARAMETER_BYTES = 5_000_000;
    private static final long MESSAGE_BYTES = 1_500_000;
    private static final long CURVE_BYTES = 2_500_000;
    private static final int MOST_CURVES = 100;
    private static final int MOST_PICTURES = 400;
    private static final int FEW_CASES = 24;

    private final HadoopFolder folder;
    private final Manifest manifest;
    private final List<CaseDigest> cases;
    private final ObjectNode data = PageJson.object();
    private final Budget budget = Page.STUDY.budget();

    private interface Extract {
        Optional<ObjectNode> from(HadoopFolder caseFolder) throws IOException;
    }

    private StudyReport(HadoopFolder folder, Manifest manifest, BiPredicate<HadoopFolder, RunFacts> link) {
        this.folder = folder;
        this.manifest = manifest;
        // Several cases are read at a time, since a remote store is slow to open each small file.
        this.cases = manifest.cases().parallelStream()
                .map(member -> digest(folder.child(Manifest.folderOf(member.id())), link))
                .toList();
    }

    /** {@code link} writes a case's own report if needed, and returns whether there is one. */
    static byte[] page(HadoopFolder folder, BiPredicate<HadoopFolder, RunFacts> link) throws IOException {
        Manifest manifest = Manifest.read(folder);
        if (folder.exists(Results.SUCCESS) && !folder.exists(Manifest.CASES)) {
            throw new BadInputException("a report is made from the folders of the cases, and " + folder + "/"
                    + Manifest.CASES + " has been deleted");
        }
        return new StudyReport(folder, manifest, link).page(FitFile.read(folder));
    }

    private byte[] page(Optional<FitFile> fit) {
        data.put("name", ReportName.of(folder)).put("version", Version.get());
        data.put(
                "timeLabel",
                Presentation.ofAll(cases.stream().map(CaseDigest::presentation)).timeLabel());
        data.set(
                "ids",
                PageJson.of(manifest.cases().stream().map(Manifest.Member::id).toList()));
        data.set("statuses", column(each -> PageJson.of(each.status())));
        data.set("linked", column(each -> PageJson.of(each.linked())));
        data.set("flags", column(each -> PageJson.of(each.flags())));
        ArrayNode outcomes = data.putArray("outcomes");
        List<Integer> shown = new ArrayList<>();
        for (int k = 0; k < Outcomes.ALL.size(); k++) {
            int place = k;
            if (cases.stream().anyMatch(each -> !each.outcomes().get(place).isNaN())) {
                shown.add(k);
                outcomes.addObject()
                        .put("label", Outcomes.ALL.get(k).label())
                        .put("shownByDefault", Outcomes.ALL.get(k).shownByDefault())
                        .<ObjectNode>set(
                                "unreached",
                                PageJson.of(IntStream.range(0, cases.size())
                                        .filter(index -> cases.get(index).unreached(place))
                                        .boxed()
                                        .toList()))
                        .set(
                                "values",
                                column(each -> PageJson.number(each.outcomes().get(place))));
            }
        }
        // The cases of a fit crowd around its best values, so they are no sample.
        StudyStatistics statistics =
                new StudyStatistics(folder, manifest, manifest.search() != null ? List.of() : cases);
        data.set("groups", statistics.groups(shown));
        data.set("influences", statistics.influences(shown));
        data.set("fit", PageJson.of(fit.orElse(null)));
        budget.spend(data);

        data.put("parameterCount", manifest.keys().size());
        put("parameters", PARAMETER_BYTES, manifest.keys().stream().map(this::parameter));
        put(
                "failures",
                MESSAGE_BYTES,
                IntStream.range(0, cases.size())
                        .filter(k -> !cases.get(k).message().isEmpty())
                        .mapToObj(k -> PageJson.object()
                                .put("case", k)
                                .put("message", cases.get(k).message())));
        int buckets = cases.size() <= FEW_CASES ? 200 : 40;
        put("curves", CURVE_BYTES, extracts(MOST_CURVES, each -> curves(each, buckets)));
        // Thumbnails stay under twice their displayed size, or else a browser may skip a thin line.
        int size = cases.size() <= FEW_CASES ? 400 : 240;
        put("pictures", budget.left(), extracts(MOST_PICTURES, each -> thumbnail(each, size)));
        return Page.STUDY.with(data);
    }

    /** Lists the items that fit in a number of bytes. The page counts them, and says if some are missing. */
    private void put(String name, long bytes, Stream<ObjectNode> items) {
        Budget part = new Budget(Math.min(bytes, budget.left()));
        ArrayNode list = data.putArray(name);
        items.filter(part::admit).forEachOrdered(list::add);
        budget.spend(list);
    }

    private ArrayNode column(Function<CaseDigest, JsonNode> cell) {
        return PageJson.array().addAll(cases.stream().map(cell).toList());
    }

    private ObjectNode parameter(VariedKey key) {
        ObjectNode json = PageJson.object().put("label", Phrases.cut(key.name(), LONGEST_VALUE));
        ArrayNode values = json.putArray("values");
        for (Manifest.Member member : manifest.cases()) {
            Object value = member.values().get(key.name());
            values.add(PageJson.of(value instanceof String text ? Phrases.cut(text, LONGEST_VALUE) : value));
        }
        return json;
    }

    /** Reads an item from each of some cases, evenly spread over the cases that have begun. */
    private Stream<ObjectNode> extracts(int most, Extract extract) {
        List<Integer> begun = IntStream.range(0, cases.size())
                .filter(k -> !cases.get(k).equals(CaseDigest.PENDING))
                .boxed()
                .toList();
        return Budget.spread(begun, most).parallelStream()
                .flatMap(k -> extractOf(k, extract).stream())
                .toList()
                .stream();
    }

    private Optional<ObjectNode> extractOf(int index, Extract extract) {
        try {
            return extract.from(folder.child(
                            Manifest.folderOf(manifest.cases().get(index).id())))
                    .map(json -> json.put("case", index));
        } catch (IOException | BadInputException damagedOrJustCleared) {
            return Optional.empty();
        }
    }

    private static CaseDigest digest(HadoopFolder caseFolder, BiPredicate<HadoopFolder, RunFacts> link) {
        try {
            if (!caseFolder.exists(History.NAME)) {
                return CaseDigest.PENDING;
            }
            RunFacts run = RunFacts.read(caseFolder);
            return CaseDigest.of(run, link.test(caseFolder, run));
        } catch (IOException | BadInputException e) {
            return CaseDigest.unreadable(String.valueOf(e.getMessage()));
        }
    }

    private static Optional<ObjectNode> curves(HadoopFolder caseFolder, int buckets) throws IOException {
        RunFacts run = RunFacts.read(caseFolder);
        ObjectNode json = PageJson.object();
        ArrayNode charts = json.putArray("charts");
        Trace.read(run.history(), new RunCharts(run).comparable(), chart -> buckets)
                .forEach(trace -> charts.add(trace.json()));
        return Optional.of(json).filter(unused -> run.hasSteps());
    }

    private static Optional<ObjectNode> thumbnail(HadoopFolder caseFolder, int size) throws IOException {
        Optional<Picture> last = RunFacts.lastPictureIn(caseFolder);
        if (last.isEmpty()) {
            return Optional.empty();
        }
        Picture.View damage = last.get().damage();
        ObjectNode json = PageJson.object().put("png", Thumbnails.shrink(damage, size));
        return Optional.of(json.set("scale", PageJson.of(damage.scale())));
    }
}
