package org.fissura.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellDegradations;
import org.fissura.core.fem.CellMaterials;
import org.fissura.core.fem.ElasticStrain;
import org.fissura.core.field.CellValues;
import org.fissura.core.material.QuadraticDegradation;
import org.fissura.core.mesh.Edges;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.generate.Box;
import org.fissura.core.mesh.generate.Rectangle;
import org.fissura.core.model.Model;

/** An intact unit square or cube of unit material, with a random displacement. */
final class Specimen {
    private static final CellValues ONE = CellValues.uniform(1);

    final CellMaterials materials = new CellMaterials(
            Model.Plane.STRAIN,
            Map.of(),
            ONE,
            ONE,
            ONE,
            ONE,
            ONE,
            ONE,
            CellDegradations.uniform(new QuadraticDegradation(), 0),
            ElasticStrain.total());
    final Mesh mesh;
    final Edges edges;
    final Assembler cells;
    final double[] degradation;
    final double[] displacement;

    Specimen(int dimension, int cellCount) {
        int side = (int) Math.round(dimension == 2 ? Math.sqrt(cellCount / 2.0) : Math.cbrt(cellCount / 6.0));
        Rectangle square = new Rectangle(1, 1, side, side, List.of());
        mesh = (dimension == 2 ? square : new Box(square, 1, side)).part(0, 1);
        edges = new Edges(mesh);
        cells = Assembler.of(mesh, edges);
        degradation = new double[cells.count()];
        Arrays.fill(degradation, 1);
        displacement =
                new Random(1).doubles((long) dimension * mesh.nodeCount()).toArray();
    }
}
