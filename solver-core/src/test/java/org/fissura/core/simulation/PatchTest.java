package org.fissura.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fissura.core.command.LocalRankGroup;
import org.fissura.core.diagnostic.Diagnostics;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.field.Field;
import org.fissura.core.fixture.Meshes;
import org.fissura.core.fixture.Paper;
import org.fissura.core.fixture.Parts;
import org.fissura.core.fixture.Run;
import org.fissura.core.fixture.Setup;
import org.fissura.core.linear.BlockMatrix;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.Side;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.mesh.generate.Rectangle;
import org.fissura.core.model.Material;
import org.fissura.core.model.Model;
import org.fissura.core.post.Stresses;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A linear displacement on an irregular mesh. The stress is chosen, and the strain follows from the compliance. */
class PatchTest {
    private static final Rectangle PLATE = new Rectangle(1.5, 1, 4, 3, List.of());
    private static final double YOUNG = 70;
    private static final double POISSON = 0.3;
    private static final double XX = 3;
    private static final double YY = -1;
    private static final double XY = 2;

    @ParameterizedTest
    @CsvSource({"STRAIN, 1", "STRESS, 1", "STRAIN, 3", "STRESS, 3"})
    void stressAndEnergyAreExact(Model.Plane plane, int parts) {
        double[] strain = strain(plane);
        double energy = 1.5 * (XX * strain[0] + YY * strain[1] + XY * strain[2]) / 2;
        try (LocalRankGroup rankGroup = setup(plane).rankGroup(Parts.scatter(stretched(plane), parts, 1))) {
            for (double[] stresses :
                    rankGroup.each(worker -> Stresses.of(worker.solver().space()))) {
                double[] exact = {XX, YY, outOfPlaneStress(plane), XY, 0, 0};
                double[] expected = new double[stresses.length];
                Arrays.setAll(expected, i -> exact[i % 6]);
                assertThat(stresses).isNotEmpty().containsExactly(expected, within(1e-12));
            }
            assertThat(rankGroup.each(worker -> worker.solver().energies().elastic()).stream()
                            .mapToDouble(Double::doubleValue)
                            .sum())
                    .isCloseTo(energy, within(1e-13));
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Model.Plane.class,
            names = {"STRAIN", "STRESS"})
    void stiffnessTimesDisplacementIsTheTractionLoad(Model.Plane plane) {
        Subdomain whole = stretched(plane);
        Mesh mesh = whole.mesh();
        Edges edges = new Edges(mesh);
        BlockMatrix stiffness = BlockMatrix.of(edges, 2);
        double[] intact = new double[mesh.cellCount()];
        Arrays.fill(intact, 1);
        Assembler.of(mesh, edges)
                .setElasticity(CellMaterials.of(setup(plane).problem(), mesh, new Diagnostics()), intact, 0, stiffness);
        double[] forces = new double[2 * mesh.nodeCount()];
        stiffness.multiply(whole.get(Field.DISPLACEMENT), forces);

        assertThat(forces).containsExactly(boundaryLoads(mesh), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"STRAIN, 1", "STRESS, 1", "STRAIN, 3", "STRESS, 3"})
    void matchingTractionsHoldThePatchStill(Model.Plane plane, int parts) {
        Setup setup = setup(plane)
                .traction(Side.RIGHT, XX, XY)
                .traction(Side.LEFT, -XX, -XY)
                .traction(Side.TOP, XY, YY)
                .traction(Side.BOTTOM, -XY, -YY)
                .fixedSteps(0.1, 2, 0.5);
        Run run = Run.of(setup, Parts.scatter(stretched(plane), parts, 1), (record, state) -> {
            for (Subdomain part : state) {
                double[] acceleration = part.get(Field.ACCELERATION);
                // Unbalanced, these stresses would give about 100.
                assertThat(acceleration).containsExactly(new double[acceleration.length], within(1e-9));
            }
        });
        assertThat(run.steps()).hasSize(3);
    }

    private static double[] boundaryLoads(Mesh mesh) {
        double[][] tagToNormal = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}};
        double[] loads = new double[2 * mesh.nodeCount()];
        for (int k = 0; k < mesh.facetTags().length; k++) {
            double[] normal = tagToNormal[mesh.facetTags()[k]];
            int[] ends = {mesh.cellNodes()[k / 3 * 3 + (k + 1) % 3], mesh.cellNodes()[k / 3 * 3 + (k + 2) % 3]};
            double[] a = Parts.position(mesh, ends[0]);
            double[] b = Parts.position(mesh, ends[1]);
            double half = Math.hypot(a[0] - b[0], a[1] - b[1]) / 2;
            for (int node : ends) {
                loads[2 * node] += half * (XX * normal[0] + XY * normal[1]);
                loads[2 * node + 1] += half * (XY * normal[0] + YY * normal[1]);
            }
        }
        return loads;
    }

    private static Setup setup(Model.Plane plane) {
        return new Setup(PLATE)
                .material(Material.isotropic(YOUNG, POISSON, 1, 1e30, 0.1, 0))
                .model(Paper.model(plane, new QuadraticDegradation(), 1e-3));
    }

    /** Strained, and also turned and shifted. */
    private static Subdomain stretched(Model.Plane plane) {
        double[] e = strain(plane);
        Subdomain whole = Meshes.irregular(PLATE, 7);
        Parts.set(whole, Field.DISPLACEMENT, p -> new double[] {
            0.1 + e[0] * p[0] + (e[2] / 2 - 0.03) * p[1], -0.2 + (e[2] / 2 + 0.03) * p[0] + e[1] * p[1]
        });
        return whole;
    }

    private static double outOfPlaneStress(Model.Plane plane) {
        return plane == Model.Plane.STRAIN ? POISSON * (XX + YY) : 0;
    }

    /** The normal strains and the engineering shear. */
    private static double[] strain(Model.Plane plane) {
        double zz = outOfPlaneStress(plane);
        return new double[] {
            (XX - POISSON * (YY + zz)) / YOUNG, (YY - POISSON * (XX + zz)) / YOUNG, 2 * (1 + POISSON) * XY / YOUNG
        };
    }
}
