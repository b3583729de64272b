package org.fissura.jobs.study.definition;

import com.typesafe.config.ConfigObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.input.casefile.hocon.HoconFile;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.text.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * What a study file says, before any case is read.
 *
 * @param caseLocation the case that is varied
 * @param fixed what {@code set} changes in every case
 * @param points at least one; all have the same keys in the same order. For a fit they are only checked
 */
record StudyFile(
        String caseLocation,
        List<Assignment> fixed,
        List<DesignPoint> points,
        boolean sampled,
        @Nullable FitDesign fit) {
    private static final List<String> DESIGNS = List.of("grid", "table", "sample", "fit");

    /** So many cases of a fit are checked before it starts. */
    private static final int CHECKED_POINTS = 16;

    static StudyFile read(InputFiles files, String location, Consumer<String> warn) {
        ConfigObject file = HoconFile.resolved(files, location, warn);
        if (!file.containsKey("case") && file.containsKey("mesh")) {
            throw new BadInputException(
                    location + ": this is a case file, for fissura run; a study file names it, as in"
                            + " case = \"plate.conf\", and has a grid, table, sample or fit");
        }
        StudySection study =
                new StudySection(location, "", file).allowing(List.of("case", "set", "grid", "table", "sample", "fit"));
        String caseLocation = study.file("case", files);
        List<String> designs = DESIGNS.stream().filter(study::has).toList();
        if (designs.size() != 1) {
            throw new BadInputException(location + ": a study needs exactly one of " + Phrases.alternatives(DESIGNS)
                    + (designs.isEmpty() ? "" : ", but has " + String.join(" and ", designs)));
        }
        FitDesign fit = study.has("fit") ? new FitDesign(study.section("fit"), files) : null;
        List<DesignPoint> points = fit != null
                ? fit.sample(CHECKED_POINTS).stream().map(fit::assignments).toList()
                : switch (designs.get(0)) {
                    case "grid" -> Grid.points(study.section("grid"));
                    case "table" -> TableRows.points(files, study.file("table", files), warn);
                    default -> LatinHypercube.points(study.section("sample"));
                };
        List<Assignment> varied = points.get(0).assignments();
        Set<String> seen = new HashSet<>();
        for (Assignment assignment : varied) {
            if (!seen.add(assignment.key())) {
                throw new BadInputException(assignment.place() + ": " + assignment.key() + " is varied twice");
            }
        }
        return new StudyFile(
                caseLocation,
                study.has("set") ? study.section("set").leaves() : List.of(),
                points,
                study.has("sample"),
                fit);
    }
}
