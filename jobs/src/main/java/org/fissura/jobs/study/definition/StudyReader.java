package org.fissura.jobs.study.definition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.CaseReader;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;

/** Turns a study file into a {@link Study}, checking every case. */
public final class StudyReader {
    /** A check beyond those of the case file. It throws {@link BadInputException} to refuse the case. */
    public interface Check {
        void apply(Case spec, Consumer<String> warn);
    }

    private final String location;
    private final StudyFile file;
    private final List<Assignment> overrides;
    private final CaseReader reader;
    private final List<String> warnings = new ArrayList<>();

    private StudyReader(InputFiles files, String location, List<String> overrides) {
        this.location = location;
        this.overrides = overrides.stream().map(Assignment::parse).toList();
        this.file = StudyFile.read(files, location, warnings::add);
        this.reader = new CaseReader(files, file.caseLocation());
    }

    /**
     * Reads the study and all its cases.
     *
     * @param overrides the {@code KEY=VALUE} texts of {@code --set}, for every case
     * @throws BadInputException with a line for each error
     */
    public static Study read(InputFiles files, String location, List<String> overrides, Check check) {
        return new StudyReader(files, location, overrides).study(check);
    }

    private Study study(Check check) {
        List<DesignPoint> points = distinct(file.points());
        List<Assignment> first = points.get(0).assignments();
        first.forEach(this::refuseOverride);
        List<VariedKey> keys = IntStream.range(0, first.size())
                .mapToObj(k -> VariedKey.holding(
                        first.get(k).key(),
                        points.stream().map(point -> point.assignments().get(k).value())))
                .toList();
        MergedMessages errors = new MergedMessages();
        MergedMessages mergedWarnings = new MergedMessages();
        DuplicateCases duplicates = new DuplicateCases();
        List<Variant> variants = new ArrayList<>();
        for (DesignPoint point : points) {
            try {
                Case spec = caseOf(point);
                List<String> caseWarnings = new ArrayList<>(spec.warnings());
                check.apply(spec, caseWarnings::add);
                mergedWarnings.add(point, caseWarnings);
                duplicates.add(point, spec);
                variants.add(new Variant(point, keys, spec, () -> caseOf(point)));
            } catch (BadInputException e) {
                errors.add(point, String.valueOf(e.getMessage()).lines().toList());
            }
        }
        FitDesign fit = file.fit();
        // A fit keeps clear of the values that the case refuses, as long as it has others.
        if (fit == null ? variants.size() < points.size() : variants.isEmpty()) {
            throw new BadInputException(String.join("\n", errors.lines(points.size())));
        }
        warnings.addAll(mergedWarnings.lines(points.size()));
        duplicates.warning().ifPresent(warnings::add);
        if (fit == null) {
            return new Study(CaseReader.nameOf(location), keys, variants, warnings, file.sampled(), null);
        }
        fit.checkTitles(variants.get(0).spec());
        errors.lines(points.size()).forEach(line -> warnings.add("the fit will pass over some values: " + line));
        List<VariedKey> fitted = fit.keys().stream()
                .map(key -> new VariedKey(key, VariedKey.Type.DOUBLE))
                .toList();
        return new Study(
                CaseReader.nameOf(location),
                fitted,
                List.of(),
                warnings,
                false,
                new Study.Fit(
                        fit,
                        fractions -> {
                            DesignPoint point = fit.assignments(fractions);
                            return new Variant(point, fitted, caseOf(point), () -> caseOf(point));
                        },
                        null));
    }

    private Case caseOf(DesignPoint point) {
        // A key nested in another varied key overrides it, whichever comes first in the file.
        Stream<Assignment> varied = point.assignments().stream()
                .sorted(Comparator.comparingInt(assignment -> assignment.keys().size()));
        return reader.with(Stream.of(file.fixed().stream(), varied, overrides.stream())
                .flatMap(Function.identity())
                .toList());
    }

    private List<DesignPoint> distinct(List<DesignPoint> points) {
        Map<String, DesignPoint> byId = new LinkedHashMap<>();
        List<DesignPoint> repeats = new ArrayList<>();
        for (DesignPoint point : points) {
            if (byId.putIfAbsent(point.id(), point) != null) {
                repeats.add(point);
            }
        }
        if (!repeats.isEmpty()) {
            warnings.add(repeats.get(0).assignments().get(0).place() + ": the case with "
                    + repeats.get(0).label()
                    + " is listed again, and runs once"
                    + (repeats.size() > 1 ? "; there are " + repeats.size() + " such repeats" : ""));
        }
        return List.copyOf(byId.values());
    }

    /** Rejects an override of a varied key, since the result tables would then show values that no case ran with. */
    private void refuseOverride(Assignment varied) {
        for (Assignment override : overrides) {
            if (override.replaces(varied.keys())) {
                throw new BadInputException(override.place() + ": it would replace " + varied.key()
                        + ", which the study varies at " + varied.place() + "; change the values there");
            }
        }
    }
}
