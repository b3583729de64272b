package org.fissura.core.mesh.generate;

import java.util.Arrays;
import org.fissura.core.mesh.Bounds;
import org.fissura.core.mesh.Mesh;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.mesh.Point;

/** A generated mesh whose lowest corner lies at another point than the origin. */
public record Shifted(MeshSource base, Point origin) implements MeshSource {
    @Override
    public int dimension() {
        return base.dimension();
    }

    @Override
    public long cellCount() {
        return base.cellCount();
    }

    @Override
    public long nodeCount() {
        return base.nodeCount();
    }

    @Override
    public double smallestCellSize() {
        return base.smallestCellSize();
    }

    @Override
    public Bounds bounds() {
        Bounds box = base.bounds();
        return new Bounds(
                origin.x(),
                origin.y(),
                origin.z(),
                origin.x() + box.highX(),
                origin.y() + box.highY(),
                origin.z() + box.highZ());
    }

    @Override
    public boolean generatesBalancedParts(int parts) {
        return base.generatesBalancedParts(parts);
    }

    @Override
    public boolean mayBeCurved() {
        return false;
    }

    @Override
    public Mesh part(int rank, int parts) {
        Mesh mesh = base.part(rank, parts);
        double[] shift = origin.toArray();
        double[] coordinates = mesh.coordinates().clone();
        Arrays.setAll(coordinates, k -> coordinates[k] + shift[k % dimension()]);
        return mesh.withCoordinates(coordinates);
    }
}
