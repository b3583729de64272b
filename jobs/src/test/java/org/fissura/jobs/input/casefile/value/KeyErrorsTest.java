package org.fissura.jobs.input.casefile.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fissura.jobs.input.casefile.Cases.PLATE;
import static org.fissura.jobs.input.casefile.Cases.errorOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyErrorsTest {

    @Test
    void reportsEveryIndependentMistakeWithItsPlace() {
        String text = PLATE.replace("0.3", "0.7").replace("young", "yuong").replace("end = 0.025", "");
        assertThat(errorOf(text, "output.frames=-1").lines())
                .containsExactly(
                        "plate.conf:5: material.poisson is 0.7; it must be a number above -1 and below 0.5",
                        "--set output.frames=-1: output.frames is -1; it must be a whole number from 0 to 1000000",
                        "plate.conf:4: material.yuong is not a known key; did you mean material.young?",
                        "plate.conf:9: time.end is missing; it must be a number above 0");
    }

    @Test
    void aMisspeltSectionIsNotAlsoMissing() {
        assertThat(errorOf(PLATE.replace("material", "Materials")))
                .isEqualTo("plate.conf:3: Materials is not a known key; did you mean material?");
    }

    @Test
    void aFixedStepMustBeGiven() {
        assertThat(errorOf(PLATE, "time.adapt=off"))
                .isEqualTo("plate.conf:9: time.step is missing; it must be a number above 0 when time.adapt is off");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            material = 5                        | material is 5; it must be a group of keys
            material.young = true               | material.young is true; it must be a number above 0
            material.young = 1e999              | material.young is Infinity; it must be a number above 0
            material.young = NaN                | NaN is not a parameter
            material.young = "-load"            | material.young is "-load", which is -10000; it must be
            material.length = 5 mm              | an operator is missing between 5 and mm
            material.length = 1d-3              | write an exponent with e
            material.poisson = "0,3"            | write numbers with a decimal point
            material.poisson = 0,3              | cannot read material.poisson = 0,3; write numbers with a
            material.young = 208,000,000        | cannot read material.young = 208,000,000; write
            material.young = 2*load             | put an expression in quotes
            material.young = ${nowhere}         | Could not resolve substitution to a value: ${nowhere}
            mesh.rectangle.size = [0,5, 1]      | size is [0, 5, 1]; it must be a list of 2 entries
            mesh.rectangle.cells = [64.5, 32]   | cells.0 is 64.5; it must be a whole number from 1 to 1000000
            mesh.rectangle.cells = [64, 2e6]    | cells.1 is 2000000; it must be a whole number
            mesh.box.size = 1                   | a mesh is one of rectangle, box or file, and mesh.rectangle
            model.plane = stres                 | it must be strain, stress or axisymmetric (did you mean stress?)
            model.analysis = static             | model.analysis is static; it must be dynamic or quasi-static
            model.cubic-shape = 0               | it must be a number above 0 and at most 3
            refinement.enabled = 2              | it must be true or false
            refinement.minSize = 1              | did you mean refinement.min-size?
            boundaries { on = top }             | it must be a list
            boundaries += { on = top }          | boundaries.2 needs a traction, pressure, displacement or
            time.min-tolerance = 1e-3           | it must be below time.tolerance, which is 0.001
            time { step = 1, max-step = 0.01 }  | time.step is 1; it must be at most time.max-step, which is 0.01
            time { step = 1e-6, min-step = 1e-5 }     | it must be at least time.min-step, which is 1e-5
            time { min-step = 1e-3, max-step = 1e-4 } | it must be at most time.max-step, which is 1e-4
            parameters.load = "1/0"             | parameters.load is "1/0"; it must be a number (the result of /
            parameters.load = "lod"             | lod is not a parameter (did you mean load?)
            parameters.peak-load = 1            | its name must be letters, digits and _
            parameters.t = 1                    | not be x, y, z, t
            parameters.a = "a + 1"              | the parameter a depends on itself
            """)
    void explainsOneMistakeOnce(String line, String message) {
        assertThat(errorOf(PLATE + line))
                .startsWith("plate.conf:10: ")
                .contains(message)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0, 0.5]   | [0.51, 0.5]    | it must be a grid point, such as [0.5, 0.5] or [0.53125, 0.5]
            [0, 0.5]   | [2.5, 0.5]     | it must lie in the rectangle from [0, 0] to [2, 1]
            [0, 0.5]   | [0.5, 0.25]    | it must be parallel to the x or the y axis
            [1, 0.5]   | [1, 0.5]       | its ends must differ
            [0, 1]     | [0.5, 1]       | it must not run along the rectangle's edge
            [0, 0.5]   | [0, 0.25]      | it must not run along the rectangle's edge
            [1, 0.5]   | [1.03125, 0.5] | it cannot open
            """)
    void checksNotches(String from, String to, String message) {
        assertThat(errorOf(PLATE + "mesh.rectangle.notches = [{ from = " + from + ", to = " + to + " }]"))
                .startsWith("plate.conf:10: mesh.rectangle.notches.0")
                .contains(message)
                .hasLineCount(1);
    }

    @Test
    void refusesValuesWhoseConsequencesOverflow() {
        assertThat(errorOf(PLATE, "material={toughness=1e300, length=1e300}"))
                .contains("time.absolute defaults to Infinity");
        assertThat(errorOf(PLATE, "material.density=1e-320")).contains("wave speed too extreme");
        assertThat(errorOf(PLATE, "mesh.rectangle={size=[1e200,1e200], notches=[]}"))
                .contains("area is then too extreme");
    }

    @Test
    void findsTheLineOfADecimalComma() {
        assertThat(errorOf(PLATE.replace("0.3", "0,3"))).startsWith("plate.conf:5: cannot read poisson = 0,3;");
    }

    @Test
    void explainsFilesThatAreNoCase() {
        assertThat(errorOf("# nothing\n")).startsWith("plate.conf: the file is empty");
        assertThat(errorOf("```\n" + PLATE + "```"))
                .isEqualTo("plate.conf:1: syntax error: the character ` is not allowed outside quotes");
        assertThat(errorOf("[1, 2]")).startsWith("plate.conf: the file holds a list");
        assertThat(errorOf("time {\n end = 1\n")).startsWith("plate.conf:3: syntax error: ");
        assertThat(errorOf("a = " + "[".repeat(100_000))).isEqualTo("plate.conf: its values are nested too deeply");
    }
}
