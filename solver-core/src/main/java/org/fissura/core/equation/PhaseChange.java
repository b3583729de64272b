package org.fissura.core.equation;

import org.fissura.core.fem.Assembler;
import org.fissura.core.fem.CellDegradations;
import org.fissura.core.fem.Discretization;

/**
 * Measures a change of φ, by which the iterations judge that they have converged.
 *
 * @param concave whether the crack model is concave, as the cohesive one is
 */
record PhaseChange(Discretization space, boolean concave) {
    /** The largest change of φ at a node. A cohesive g is so steep that half its change in a cell counts too. */
    double between(double[] from, double[] to) {
        Assembler cells = space.cells();
        CellDegradations degradations = space.materials().degradations();
        double largest = 0;
        for (int node = 0; node < from.length; node++) {
            largest = Math.max(largest, Math.abs(to[node] - from[node]));
        }
        for (int cell = 0; concave && cell < cells.count(); cell++) {
            if (cells.cornerSum(cell, from) != cells.cornerSum(cell, to)) {
                double change = cells.degradation(cell, degradations, to) - cells.degradation(cell, degradations, from);
                largest = Math.max(largest, Math.abs(change) / 2);
            }
        }
        return largest;
    }
}
