package org.fissura.jobs.study.definition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fissura.jobs.study.definition.Studies.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.CaseReader;
import org.fissura.jobs.input.casefile.Change;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.LocalInputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyReaderTest {
    private static final String MESH = "src/test/resources/reference/holed-plate.msh";

    private final Studies studies;

    StudyReaderTest(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    @Test
    void aGridHasEveryCombinationUnderSetAndTheOverrides() {
        Study study = studies.read("""
                set { time.end = 0.01, output.frames = 3, material.toughness = 9 }
                grid {
                  parameters.load = [8e3, 1e4]
                  "material.toughness" = [0.4, 1]
                }
                """, "output.frames=7");
        assertThat(column(study, "parameters.load")).containsExactly(8e3, 8e3, 1e4, 1e4);
        assertThat(column(study, "material.toughness")).containsExactly(0.4, 1.0, 0.4, 1.0);
        Case last = study.variants().get(3).spec();
        assertThat(last.problem().material().toughness()).isEqualTo(1);
        assertThat(last.problem().time().end()).isEqualTo(0.01);
        assertThat(last.frames()).isEqualTo(7);
        assertThat(study.warnings()).isEmpty();
    }

    @Test
    void anyKeyVariesAndKeepsItsTypeInTheManifest() {
        Study study = studies.read("""
                grid {
                  boundaries.0.traction = [[0, "2*load"]]
                  material = [{ young = 3e8, poisson = 0.2 }]
                  mesh.rectangle.cells.0 = [16]
                  refinement.enabled = [true]
                  model.plane = [stress, null]
                  time.end = ["0.02"]
                }
                """);
        assertThat(study.variants().get(0).values().values())
                .containsExactly("[0,\"2*load\"]", "{\"poisson\":0.2,\"young\":3e8}", 16L, true, "stress", 0.02);
        Case first = study.variants().get(0).spec();
        assertThat(first.render())
                .contains("traction = [0, 20000]", "young = 3e8", "density = 2400", "cells = [16, 4]");
        assertThat(study.variants().get(1).spec().render()).contains("plane = strain");
        assertThat(study.variants())
                .as("the ids under which earlier releases stored these cases")
                .extracting(Variant::id)
                .containsExactly("c999d290e3231d3a4", "c4768a0fd2144f326");
        assertThat(Manifest.parse("study.json", study.manifest().json())).isEqualTo(study.manifest());
    }

    @Test
    void idsFollowFromTheValuesAlone(@TempDir Path elsewhere) {
        List<String> ids = studies.ids("grid { parameters.load = [8e3], material.toughness = [0.5] }");
        assertThat(new Studies(elsewhere)
                        .ids("set.time.end = 1e-2\ngrid.material { toughness = [0.4, \"0.50\"] }"
                                + "\ngrid.parameters.load = [8000]"))
                .hasSize(2)
                .endsWith(ids.get(0));
    }

    @Test
    void repeatsRunOnceAndAnUnusedKeyIsNoticed() {
        Study study = studies.read("grid { parameters.laod = [8e3, 8000, 9e3] }");
        assertThat(study.variants()).hasSize(2);
        assertThat(study.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("parameters.laod = 8000 is listed again"),
                        warning -> assertThat(warning).contains("did you mean load?", "(in all 2 cases)"),
                        warning -> assertThat(warning).contains("will give the same results"));
    }

    @Test
    void aMistakeOfManyCasesIsSaidOnce() {
        assertThat(studies.errorOf("grid {\nparameters.load = [1, 2, 3]\nmaterial.poisson = [0.3, 0.7] }"))
                .startsWith("study.conf:4: material.poisson is 0.7; it must be")
                .endsWith("(in 3 cases, the first with parameters.load = 1, material.poisson = 0.7)")
                .hasLineCount(1);
        assertThat(studies.errorOf("sample { count = 30, ranges.material.poisson = [0.6, 0.9] }"))
                .hasLineCount(4)
                .endsWith("and 27 more like that");
    }

    @Test
    void aFurtherCheckIsReportedWithTheCase() {
        studies.read("grid.output.frames = [1, 2]");
        assertThatThrownBy(() -> StudyReader.read(
                        new LocalInputFiles(), studies.folder() + "/study.conf", List.of(), (spec, warn) -> {
                            if (spec.frames() == 2) {
                                throw new BadInputException("too many");
                            }
                        }))
                .hasMessage("too many (in the case with output.frames = 2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set.time.end = 1                                       | exactly one of grid, table, sample or fit
            grid.time.end = [1], table = a.csv                     | but has grid and table
            gird.time.end = [1]                                    | study.conf:2: gird is not a known key of a study
            grid {}                                                | there is no key to vary
            grid.time.end = 1                                      | study.conf:2: grid.time.end is 1; it must be a list
            grid.time.end = []                                     | a list of one or more values
            grid { time.end = [1], "time.end" = [2] }              | time.end is varied twice
            grid.material.toughnes = [1, 2]                        | did you mean material.toughness? (in all 2 cases)
            grid.boundaries.5.on = [top]                           | study.conf:2: boundaries has no entry 5
            grid.time.end = [${NO_SUCH_VARIABLE}]                  | study.conf:2: Could not resolve
            set.time.end = ${UNSET}                                | no key or environment variable has that name
            table = none.csv                                       | none.csv: no such file
            sample { count = 1e12, ranges.time.end = [1, 2] }      | a study may have at most 10000
            sample { count = 2.5, ranges.time.end = [1, 2] }       | sample.count is 2.5
            sample { count = 2, ranges.time.end = [2, 1] }         | sample.ranges.time.end is [2,1]
            sample { count = 2, ranges.time.end = [0, 1, log] }    | with LOW above 0
            sample { count = 2 }                                   | sample.ranges is missing
            """)
    void mistakesAreNamed(String text, String message) {
        assertThat(studies.errorOf(text)).contains(message);
    }

    @Test
    void aHugeGridIsRefusedBeforeItIsSpelledOut() {
        String keys =
                IntStream.range(0, 70).mapToObj(k -> "p" + k + " = [1, 2]").collect(Collectors.joining(", "));
        assertThat(studies.errorOf("grid.parameters { " + keys + " }")).contains("a study may have at most 10000");
    }

    @Test
    void anOverrideMayNotReplaceAVariedKey() {
        String grid = "grid.material.toughness = [1, 2]";
        assertThat(studies.errorOf(grid, "material.toughness=3")).contains("which the study varies at study.conf:2");
        assertThat(studies.errorOf(grid, "material={toughness=3}")).contains("which the study varies");
        assertThat(studies.read(grid, "material={young=1e8}").variants()).hasSize(2);
    }

    @Test
    void filesAreFoundFromWhereTheyAreNamedAndReadOnce() throws IOException {
        String mesh = Files.readString(Path.of(MESH));
        studies.with("in/plate.msh", mesh)
                .with("ramp.csv", "0,0\n1,5\n")
                .with("in/rows.csv", "mesh.file,parameters.load\nplate.msh,1\nplate.msh,2\n");
        String text = "table = in/rows.csv, set { mesh.rectangle = null, boundaries.0.traction.1.table = ramp.csv }";
        Study study = studies.read(text);
        Variant variant = study.variants().get(0);
        Case spec = variant.spec();
        assertThat(spec.problem().mesh())
                .isSameAs(study.variants().get(1).spec().problem().mesh());
        assertThat(spec.provenance().checksums()).containsOnlyKeys("mesh.file", "boundaries.0.traction.1.table");

        Studies moved = new Studies(studies.folder().resolve("moved"))
                .with("in/plate.msh", mesh)
                .with("ramp.csv", "0;0\n1;5\n")
                .with("in/rows.csv", "mesh.file,parameters.load\nplate.msh,1\n");
        assertThat(changedKeys(variant, moved.read(text))).isEmpty();
        assertThat(changedKeys(variant, moved.with("ramp.csv", "0,0\n1,6\n").read(text)))
                .containsExactly("boundaries.0.traction.1.table");
        moved.with("in/plate.msh", mesh.replaceFirst("(?m)^0 0 0$", "0 1e-4 0"));
        assertThat(changedKeys(variant, moved.read(text))).contains("mesh.file");

        for (String name : List.of("ramp.csv", "plate.conf", "study.conf")) {
            Files.delete(studies.folder().resolve(name));
        }
        Case unpacked = variant.packed().unpack();
        assertThat(unpacked).isEqualTo(spec);
        assertThat(unpacked.render()).isEqualTo(spec.render());
        assertThat(unpacked.placeOf("parameters.load")).endsWith("rows.csv:2");
    }

    /** What {@code --resume} goes by. */
    private static List<String> changedKeys(Variant before, Study now) {
        Variant after = now.variants().get(0);
        assertThat(after.id()).isEqualTo(before.id());
        return Change.since("case.conf", before.spec().render(), after.spec()).stream()
                .map(Change::key)
                .toList();
    }

    @Test
    void finerAndLongerCasesCostMore() {
        for (String key : List.of("material.length = [0.1, 0.05, 0.02]", "time.end = [0.01, 0.02, 0.04]")) {
            assertThat(studies.read("grid." + key).variants().stream()
                            .map(Variant::cost)
                            .toList())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aNewerOrDamagedManifestIsRefused() {
        assertThatThrownBy(() -> Manifest.parse("study.json", "{\"format_version\": 2}".getBytes(UTF_8)))
                .hasMessageContaining("study.json has format version 2, and this release reads up to 1");
        assertThatThrownBy(() -> Manifest.parse("study.json", "{\"format_version\": 1, \"ke".getBytes(UTF_8)))
                .hasMessageContaining("study.json is damaged");
    }

    @Test
    void everySectionOfACaseMayHeadAColumn() {
        Case spec = studies.read("grid.time.end = [0.01]").variants().get(0).spec();
        assertThat(spec.resolved().root().keySet()).isNotEmpty().allMatch(CaseReader::beginsLikeKey);
    }
}
