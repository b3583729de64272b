package org.fissura.jobs.input.casefile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.MeshSource;
import org.fissura.jobs.input.casefile.hocon.Assignment;
import org.fissura.jobs.input.casefile.hocon.HoconFile;
import org.fissura.jobs.input.casefile.hocon.Overrides;
import org.fissura.jobs.input.casefile.keys.CurvedKeys;
import org.fissura.jobs.input.casefile.keys.MeshKeys;
import org.fissura.jobs.input.casefile.keys.ProblemKeys;
import org.fissura.jobs.input.casefile.keys.ProblemWarnings;
import org.fissura.jobs.input.casefile.keys.StrengthKeys;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.FileCache;
import org.fissura.jobs.input.casefile.value.KeyErrors;
import org.fissura.jobs.input.casefile.value.ParameterValues;
import org.fissura.jobs.input.casefile.value.ReferencedFiles;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.input.formula.Expression;
import org.fissura.jobs.text.Spelling;

/** Turns a case file into a checked {@link Case}. */
public final class CaseReader {
    private static final String PARAMETERS = "parameters";

    private static final Pattern KEY =
            Pattern.compile("(?i)(parameters|mesh|material|regions|cracks|model|initial|boundaries"
                    + "|temperature|fatigue|time|refinement|solver|output|checkpoint)(\\.[\\w-]+)*");

    private final InputFiles inputFiles;
    private final String location;
    private final ConfigObject file;
    private final FileCache cache;
    private final List<String> fileWarnings = new ArrayList<>();

    /** Parses the file once, for any number of cases that differ in some keys. */
    public CaseReader(InputFiles files, String location) {
        this.inputFiles = files;
        this.location = location;
        this.file = HoconFile.parse(files, location, fileWarnings::add);
        this.cache = new FileCache(files);
        if (file.isEmpty()) {
            throw new BadInputException(location + ": the file is empty; a case needs mesh, material and time");
        }
        if (file.containsKey("case") && !file.containsKey("mesh")) {
            throw new BadInputException(location + ": this is a study file, for fissura sweep; a case is needed here");
        }
    }

    /**
     * Reads the file as HOCON, whatever its extension.
     *
     * @param overrides the {@code KEY=VALUE} texts of {@code --set}; a later one wins
     * @throws BadInputException with a line for each error
     */
    public static Case read(InputFiles files, String location, List<String> overrides) {
        return new CaseReader(files, location).withOverrides(overrides);
    }

    /** As {@link #read}, from the file that this reader has parsed. */
    public Case withOverrides(List<String> overrides) {
        return HoconFile.translatingErrors(
                location, () -> with(overrides.stream().map(Assignment::parse).toList()));
    }

    /** The case with these changes, of which a later one wins. No mesh or table is read a second time. */
    public Case with(List<Assignment> changes) {
        return HoconFile.translatingErrors(
                location,
                () -> interpret(
                        Overrides.apply(file, changes).toConfig().resolve().root()));
    }

    /** Whether the text is a section of a case, or has the form of a key within one. */
    public static boolean beginsLikeKey(String text) {
        return KEY.matcher(text).matches();
    }

    private Case interpret(ConfigObject tree) {
        ReferencedFiles files = new ReferencedFiles(inputFiles, cache, location);
        KeyErrors errors = new KeyErrors();
        ParameterValues parameters =
                new ParameterValues(tree.get(PARAMETERS) instanceof ConfigObject given ? given : Map.of());
        Section root = new Section(tree, location, parameters, errors);
        List<String> parameterNames = readParameters(root.section(PARAMETERS));
        List<String> warnings = new ArrayList<>(fileWarnings);
        Section meshSection = root.section("mesh");
        Optional<MeshSource> mesh = MeshKeys.read(meshSection, files, warnings::add);
        Function<MeshSource, ProblemKeys.Read> readProblem =
                body -> ProblemKeys.read(root, body, CurvedKeys.read(meshSection, body), files, warnings::add);
        // Without a mesh the dimension and groups are unknown, so the problem is read only to declare its keys.
        ProblemKeys.Read read =
                mesh.map(readProblem).orElseGet(() -> errors.ignoring(() -> readProblem.apply(MeshKeys.PLACEHOLDER)));
        CheckpointSettings checkpoints = CheckpointSettings.read(root.section("checkpoint"));
        root.rejectUnknownKeys();
        errors.throwIfAny();

        Config resolved = root.resolved().toConfig();
        warnings.addAll(ProblemWarnings.about(read.problem(), read.extremes()));
        StrengthKeys.warnings(read.problem(), resolved).forEach(warnings::add);
        for (String name : parameterNames) {
            // Any name is a valid parameter, so a misspelt override would otherwise pass unseen.
            if (!parameters.isUsed(name) && !Overrides.defines(file, List.of(PARAMETERS, name))) {
                List<String> others = parameterNames.stream()
                        .filter(other -> !other.equals(name))
                        .toList();
                rejectWrongCapitalization(name, others);
                warnings.add("parameters." + name + " is not in the case file, and no expression uses it"
                        + Spelling.suggestion(name, others));
            }
        }
        return new Case(
                nameOf(location),
                read.problem(),
                read.frames(),
                checkpoints,
                resolved,
                warnings,
                new Provenance(location, tree, root.keysAtDefault(), files.checksums(), files.tables()));
    }

    /** A spreadsheet may have capitalized the title of a column, which would then vary nothing. */
    private void rejectWrongCapitalization(String unused, List<String> others) {
        for (String other : others) {
            if (other.equalsIgnoreCase(unused)) {
                throw new BadInputException("parameters." + unused + " is not in " + location
                        + ", and no expression uses it; names are case-sensitive, so write parameters." + other);
            }
        }
    }

    private static List<String> readParameters(Section parameters) {
        for (String name : parameters.givenKeys()) {
            Entry parameter = parameters.key(name);
            parameter.number(Range.ANY);
            if (parameter.isGiven() && !Expression.isFreeName(name)) {
                parameter.reject("its name must be letters, digits and _, start with no digit,"
                        + " and not be x, y, z, t, pi, and, or, not or a function");
            }
        }
        return parameters.givenKeys();
    }

    /** A file's name without its folder and extension. */
    public static String nameOf(String location) {
        String fileName = location.substring(Math.max(location.lastIndexOf('/'), location.lastIndexOf('\\')) + 1);
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }
}
