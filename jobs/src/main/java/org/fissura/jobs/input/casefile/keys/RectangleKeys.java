package org.fissura.jobs.input.casefile.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fissura.core.material.Range;
import org.fissura.core.mesh.MeshSource;
import org.fissura.core.mesh.Point;
import org.fissura.core.mesh.generate.Box;
import org.fissura.core.mesh.generate.Rectangle;
import org.fissura.core.mesh.generate.Rectangle.Notch;
import org.fissura.core.mesh.generate.Shifted;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.input.casefile.value.Entry;
import org.fissura.jobs.input.casefile.value.Section;
import org.fissura.jobs.text.Phrases;

/** Reads {@code mesh.rectangle} and {@code mesh.box}, and puts their notches on the grid. */
final class RectangleKeys {
    private static final int MAX_SQUARES_PER_AXIS = 1_000_000;

    /** How far a notch's end may be from a grid point, in squares. */
    private static final double GRID_TOLERANCE = 1e-6;

    /** Enough that a grid point named in a message is accepted, on the finest grid too. */
    private static final int COORDINATE_DIGITS = 14;

    /** The farthest origin, as a multiple of the shortest side. */
    private static final double MAX_ORIGIN = 1e6;

    private record GridPoint(int column, int row) {}

    private record Axis(double start, double length, double squares) {
        double index(double coordinate) {
            return (coordinate - start) / length * squares;
        }

        boolean excludes(double coordinate) {
            return index(coordinate) < -GRID_TOLERANCE || index(coordinate) > squares + GRID_TOLERANCE;
        }

        /** The grid line that the coordinate is on, or the two that it lies between. */
        List<Integer> linesNear(double coordinate) {
            double index = index(coordinate);
            return Math.abs(index - Math.rint(index)) <= GRID_TOLERANCE
                    ? List.of((int) Math.rint(index))
                    : List.of((int) Math.floor(index), (int) Math.ceil(index));
        }

        String coordinateOf(int line) {
            return Numbers.rounded(start + line / squares * length, COORDINATE_DIGITS);
        }
    }

    private final Axis x;
    private final Axis y;

    private RectangleKeys(Axis x, Axis y) {
        this.x = x;
        this.y = y;
    }

    static MeshSource read(Section section, int dimension) {
        Entry sizeKey = section.key("size");
        List<Double> size = sizeKey.vector(dimension, Range.POSITIVE);
        List<Double> cells = section.key("cells").vector(dimension, Range.whole(1, MAX_SQUARES_PER_AXIS));
        double measure = 1;
        for (int axis = 0; axis < dimension; axis++) {
            measure *= size.get(axis) / cells.get(axis);
        }
        if (measure < Double.MIN_NORMAL || Double.isInfinite(measure)) {
            sizeKey.reject("a cell's " + (dimension == 2 ? "area" : "volume")
                    + " is then too extreme to compute with, so choose other units");
        }
        Entry originKey = section.key("origin");
        Point origin = originKey.isGiven() ? Point.of(originKey.vector(dimension, Range.ANY)) : Point.ZERO;
        if (origin.length() > MAX_ORIGIN * Collections.min(size)) {
            originKey.reject(
                    "it lies so far away that the coordinates would lose the digits which tell the nodes apart");
        }
        Rectangle base = withNotches(section, origin, size, cells);
        MeshSource mesh =
                dimension == 2 ? base : new Box(base, size.get(2), cells.get(2).intValue());
        return origin.length() > 0 ? new Shifted(mesh, origin) : mesh;
    }

    private static Rectangle withNotches(Section section, Point origin, List<Double> size, List<Double> cells) {
        RectangleKeys grid = new RectangleKeys(
                new Axis(origin.x(), size.get(0), cells.get(0)), new Axis(origin.y(), size.get(1), cells.get(1)));
        List<Section> entries = section.sections("notches");
        Map<Section, Notch> notches = new LinkedHashMap<>();
        entries.forEach(entry -> grid.readNotch(entry).ifPresent(notch -> notches.put(entry, notch)));
        Rectangle rectangle = new Rectangle(
                size.get(0),
                size.get(1),
                cells.get(0).intValue(),
                cells.get(1).intValue(),
                List.copyOf(notches.values()));
        // Notches can open each other, so this is decided only when all of them are known.
        if (notches.size() == entries.size()) {
            notches.forEach((entry, notch) -> {
                if (!rectangle.opens(notch)) {
                    entry.reject("it cannot open: a notch must span two squares, or meet an edge or another notch");
                }
            });
        }
        return rectangle;
    }

    private Optional<Notch> readNotch(Section entry) {
        Optional<GridPoint> start = readGridPoint(entry.key("from"));
        Optional<GridPoint> end = readGridPoint(entry.key("to"));
        if (start.isEmpty() || end.isEmpty()) {
            return Optional.empty();
        }
        GridPoint from = start.get();
        GridPoint to = end.get();
        boolean vertical = from.column() == to.column();
        boolean horizontal = from.row() == to.row();
        if (vertical && horizontal) {
            entry.reject("its ends must differ");
        } else if (!vertical && !horizontal) {
            entry.reject("it must be parallel to the x or the y axis");
        } else if (vertical ? from.column() % x.squares() == 0 : from.row() % y.squares() == 0) {
            entry.reject("it must not run along the rectangle's edge");
        } else {
            return Optional.of(new Notch(
                    Math.min(from.column(), to.column()),
                    Math.min(from.row(), to.row()),
                    Math.max(from.column(), to.column()),
                    Math.max(from.row(), to.row())));
        }
        return Optional.empty();
    }

    private Optional<GridPoint> readGridPoint(Entry key) {
        List<Double> point = key.vector(2, Range.ANY);
        if (Double.isNaN(x.index(point.get(0))) || Double.isNaN(y.index(point.get(1)))) {
            return Optional.empty();
        }
        if (x.excludes(point.get(0)) || y.excludes(point.get(1))) {
            key.reject("it must lie in the rectangle from [" + Numbers.exact(x.start()) + ", "
                    + Numbers.exact(y.start()) + "] to [" + Numbers.exact(x.start() + x.length()) + ", "
                    + Numbers.exact(y.start() + y.length()) + "]");
            return Optional.empty();
        }
        List<Integer> columns = x.linesNear(point.get(0));
        List<Integer> rows = y.linesNear(point.get(1));
        if (columns.size() == 1 && rows.size() == 1) {
            return Optional.of(new GridPoint(columns.get(0), rows.get(0)));
        }
        List<String> nearest = new ArrayList<>();
        for (int column : columns) {
            rows.forEach(row -> nearest.add("[" + x.coordinateOf(column) + ", " + y.coordinateOf(row) + "]"));
        }
        key.reject("it must be a grid point, such as " + Phrases.alternatives(nearest));
        return Optional.empty();
    }
}
