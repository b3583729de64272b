package org.fissura.jobs.input.casefile.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.fissura.jobs.input.casefile.Case;
import org.fissura.jobs.input.casefile.Cases;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The refusals and warnings for heat, crack pressure, fatigue, orthotropy, axisymmetry and random fields. */
class EffectKeysTest {
    private static final String BASE = """
            mesh.rectangle { size = [1, 1], cells = [4, 4] }
            material { young = 100, poisson = 0.3, density = 1, toughness = 0.01, length = 0.05, strength = null }
            model.analysis = quasi-static
            cracks = [{ from = [0.3, 0.5], to = [0.6, 0.5] }]
            boundaries = [{ on = top, displacement.y = 1 }, { on = bottom, displacement = [0, 0] }]
            time { end = 1, step = 1 }
            """;
    private static final Map<String, String> SHORTHANDS = Map.of(
            "WARM",
            "material.expansion=1e-5; temperature={reference=0,value=t}",
            "CONDUCTED",
            "material={expansion=1e-5,conductivity=1,specific-heat=1}; temperature.initial=0",
            "PLY",
            "material={young=null,poisson=null,orthotropic={young=[9,1,1],poisson=[0.3,0.3,0.3],shear=[1,1,1]}}",
            "SOLID",
            "mesh={rectangle=null,box={size=[1,1,1],cells=[2,2,2]}}; boundaries.1.displacement=[0,0,0]",
            "J",
            "output.j-integrals=[{where=\"x<1\",direction=[1,0]}]",
            "EXPLICIT",
            "model.analysis=dynamic; time.scheme=explicit");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            temperature.value=t | material.expansion is missing
            WARM; temperature.reference=null | at which there is no thermal strain
            WARM; temperature.initial=0 | at all times, so leave one of them out
            WARM; boundaries.0.heat-flux=1 | prescribes the temperature everywhere
            WARM; temperature.insulating-cracks=true | prescribes the temperature everywhere
            WARM; EXPLICIT | needs time.scheme = implicit
            WARM; time.control=dissipation | cannot go with temperature
            boundaries.0.temperature=1 | it needs heat conduction
            CONDUCTED; material.density=null | material.density is missing
            CONDUCTED; material.conductivity=0 | a number above 0
            CONDUCTED; temperature.initial=x | temperature.reference is missing
            CONDUCTED; boundaries.0={temperature=1,heat-flux=1} | leaves no room for a heat-flux
            CONDUCTED; boundaries.0.convection.coefficient=1 | convection.ambient is missing
            CONDUCTED; fatigue.cycles=10 | heat conduction needs a time
            material.expansoin=1 | did you mean material.expansion?
            model.crack-pressure=x | cannot depend on position
            model.crack-pressure=1; EXPLICIT | needs time.scheme = implicit
            model.crack-pressure=t; time.control=crack-volume | model.crack-pressure changes with t
            time.control=crack-volume | it needs a pressure to scale
            model.crack-pressure=1; J | lacks the terms for model.crack-pressure
            fatigue.function=logarithmic | fatigue.slope is missing
            fatigue.cycles=10 | fatigue.cycles is the end of the run
            model.plane=axisymmetric; boundaries.0={rigid=true,displacement.x=1} | a rigid ring moves along its axis alone
            fatigue.slope=1 | it is for fatigue.function = logarithmic
            fatigue.ratio=0.1 | it needs fatigue.cycles
            fatigue={cycles=10,ratio=-1} | needs model.split = none
            fatigue.cycles=10; model.analysis=dynamic | has no inertia
            fatigue.threshold=1; time.control=dissipation | cannot go with fatigue
            PLY; material.young=1 | material.orthotropic takes its place
            PLY; material.orthotropic.poisson=[0.3,0.3,1.1] | some strains would store no energy
            PLY; material.orthotropic.shear=[1,1] | a list of 3 entries
            PLY; material.strength=0.1; model.crack=cohesive | one strength does not describe
            PLY; regions=[{where="x<0.5",young=1}] | needs both young and poisson
            PLY; material.axes=[[1,0,0],[0,1,0]] | in 2D give the angle
            PLY; SOLID; material.axes=[[1,0,0],[1,1,0]] | at right angles
            PLY; SOLID; material.axes=[[1,0,0],[0,0,0]] | neither direction may be zero
            PLY; SOLID; material={angle=3,axes=[[1,0,0],[0,1,0]]} | the angle is given too
            material.young={mean=1,variation=0.1,correlation=1} | young.distribution is missing
            material.young={distribution=normal,mean=1,variation=0.1,correlation=1} | weibull or lognormal
            material.young={distribution=weibull,mean=1,variation=10,correlation=1} | from 0 to 2
            material.young={distribution=weibull,mean=1,variation=0.1,correlation=0} | a length above 0
            material.anisotropy=-1 | a number of 0 or more
            SOLID; model.plane=axisymmetric | axisymmetry is for 2D meshes
            model.plane=axisymmetric; mesh.rectangle.origin=[-0.5,0] | the mesh reaches to x = -0.5
            model={plane=axisymmetric,thickness=2} | the forces of the whole ring
            model.plane=axisymmetric; J | lacks the terms for axisymmetry
            mesh.rectangle.origin=[1e12,0] | lose the digits
            """)
    void refusesWithTheReason(String changes, String reason) throws IOException {
        assertThat(Cases.errorIn(folder, BASE, overrides(changes))).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            material.expansion=1e-5 | has no effect without a section temperature
            material.young={distribution=weibull,mean=1,variation=0.1,correlation=0.01} | on the mesh
            material.angle=30 | no effect without orthotropic or anisotropy
            model.crack-pressure=1; cracks=[] | acts only in broken material
            """)
    void warnsOfAKeyWithoutEffect(String changes, String warning) throws IOException {
        assertThat(Cases.readIn(folder, BASE, overrides(changes)).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WARM; fatigue={cycles=10,function=logarithmic,slope=0.3}; time.end=null",
                "CONDUCTED; time.step=null; boundaries.0.convection={coefficient=1,ambient=t}",
                "PLY; SOLID; regions=[{where=\"x<0.5\",axes=[[1,1,0],[0,0,1]]}]; mesh.box.origin=[0,0,-1]",
                "model.crack-pressure=1; time.control=crack-volume"
            })
    void theResolvedCaseGivesTheSameProblem(String changes) throws IOException {
        Case given = Cases.readIn(folder, BASE, overrides(changes));

        Case again = Cases.readIn(folder, given.render());

        assertThat(again.resolved()).isEqualTo(given.resolved());
        assertThat(again.problem().material()).isEqualTo(given.problem().material());
        assertThat(again.problem().time()).isEqualTo(given.problem().time());
    }

    private static String[] overrides(String changes) {
        return Stream.of(changes.split("; "))
                .flatMap(change ->
                        Stream.of(SHORTHANDS.getOrDefault(change, change).split("; ")))
                .toArray(String[]::new);
    }
}
