package org.fissura.core.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.fissura.core.material.CellBatch;
import org.fissura.core.material.Degradation;
import org.fissura.core.material.MaterialPoint;
import org.fissura.core.material.Parameter;
import org.fissura.core.material.Variable;
import org.fissura.core.material.Voigt;
import org.fissura.core.mesh.Subdomain;
import org.fissura.core.model.Model;
import org.fissura.core.model.RefinementSettings;
import org.jspecify.annotations.Nullable;

/** A run of consecutive cells of a subdomain, gathered for a law, with room for the law's results. */
final class GatheredCells implements CellBatch {
    /** A batch of this size fits in the first-level cache, even with its tangents. */
    static final int CAPACITY = 64;

    final double[] energies = new double[CAPACITY];
    final double[] toughnessFactors = new double[CAPACITY];
    final double[] dissipations = new double[CAPACITY];
    final double[] extraForces = new double[CAPACITY];
    final double[] extraSlopes = new double[CAPACITY];

    /** Whether the law may change its internal variables. */
    boolean updating;

    private final double[] drivingEnergies = new double[CAPACITY];
    private final double[][] strains = new double[CAPACITY][Voigt.SIZE];
    private final double[][] stresses = new double[CAPACITY][Voigt.SIZE];
    private final double[][] tangents = new double[CAPACITY][Voigt.SIZE * Voigt.SIZE];
    private final RefinementSettings refinement;
    private final Assembler cells;
    private final CellMaterials materials;
    private final Map<String, double[]> variables = new HashMap<>();
    private double @Nullable [] crackCellSizes;
    private BodyState at;
    private int first;
    private int count;

    GatheredCells(
            Model model, RefinementSettings refinement, Subdomain state, Assembler cells, CellMaterials materials) {
        this.refinement = refinement;
        this.cells = cells;
        this.materials = materials;
        this.at = BodyState.accepted(state);
        model.law().variables().forEach(variable -> variables.put(variable.name(), state.get(model.fieldOf(variable))));
    }

    /** Takes the cells from {@code firstCell} on, up to {@code endCell} or until the batch is full. */
    void gather(int firstCell, int endCell, BodyState state) {
        at = state;
        first = firstCell;
        count = Math.min(CAPACITY, endCell - firstCell);
        for (int cell = 0; cell < count; cell++) {
            materials.strain().find(cells, first + cell, at, strains[cell]);
        }
    }

    /** Turns the stresses that the law has set into the true ones. */
    void finishStresses() {
        for (int cell = 0; cell < count && !materials.strain().isTotal(); cell++) {
            materials.strain().toTrueStress(first + cell, stresses[cell]);
        }
    }

    void finishTangents() {
        for (int cell = 0; cell < count && !materials.strain().isTotal(); cell++) {
            materials.strain().toTrueTangent(first + cell, tangents[cell]);
        }
    }

    /** The index in the subdomain of the batch's first cell. */
    int first() {
        return first;
    }

    @Override
    public int count() {
        return count;
    }

    /** Passes on the phase terms of one cell of the batch, apart from its driving energy. */
    void report(int cell, PhaseTermsListener listener) {
        listener.toughnessFactor(first + cell, toughnessFactors[cell]);
        double slope = extraSlopes[cell];
        listener.extraForce(first + cell, extraForces[cell] - slope * phase(cell), slope);
    }

    @Override
    public int dimension() {
        return cells.mesh.dimension();
    }

    @Override
    public double timeStep() {
        return at.timeStep();
    }

    @Override
    public double[] strain(int cell) {
        return strains[cell];
    }

    @Override
    public double phase(int cell) {
        return cells.cornerSum(first + cell, at.phase()) / cells.mesh.corners();
    }

    @Override
    public double degradation(int cell) {
        return cells.degradation(first + cell, materials.degradations(), at.phase());
    }

    @Override
    public Degradation degradationFunction(int cell) {
        return materials.degradations().at(first + cell);
    }

    @Override
    public double crackCellSize(int cell) {
        if (crackCellSizes == null) {
            crackCellSizes = new double[cells.count()];
            Arrays.setAll(crackCellSizes, each -> refinement.rowWidth(cells.mesh, each, 1));
        }
        return crackCellSizes[first + cell];
    }

    @Override
    public MaterialPoint material(int cell) {
        return materials.at(first + cell);
    }

    @Override
    public double lambda(int cell) {
        return materials.lambda().at(first + cell);
    }

    @Override
    public double mu(int cell) {
        return materials.mu().at(first + cell);
    }

    @Override
    public double get(Parameter parameter, int cell) {
        return declared(materials.parameters(), parameter.key()).at(first + cell);
    }

    @Override
    public double get(Variable variable, int cell, int component) {
        return declared(variables, variable.name())[index(variable, cell, component)];
    }

    @Override
    public void set(Variable variable, int cell, int component, double value) {
        if (!updating) {
            throw new IllegalStateException(
                    "only update may change " + variable.name() + ", since the other methods also see rejected trials");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("it set " + variable.name() + " to " + value);
        }
        declared(variables, variable.name())[index(variable, cell, component)] = value;
    }

    @Override
    public double[] stress(int cell) {
        return stresses[cell];
    }

    @Override
    public double[] tangent(int cell) {
        return tangents[cell];
    }

    @Override
    public void setEnergy(int cell, double energy) {
        energies[cell] = energy;
    }

    @Override
    public double drivingEnergy(int cell) {
        return drivingEnergies[cell];
    }

    @Override
    public void setDrivingEnergy(int cell, double energy) {
        drivingEnergies[cell] = energy;
    }

    @Override
    public void setExtraForce(int cell, double force, double slope) {
        extraForces[cell] = force;
        extraSlopes[cell] = slope;
    }

    @Override
    public void setToughnessFactor(int cell, double factor) {
        toughnessFactors[cell] = factor;
    }

    @Override
    public void setDissipation(int cell, double energy) {
        dissipations[cell] = energy;
    }

    private int index(Variable variable, int cell, int component) {
        return (first + Objects.checkIndex(cell, count)) * variable.components()
                + Objects.checkIndex(component, variable.components());
    }

    private static <T> T declared(Map<String, T> values, String name) {
        T found = values.get(name);
        if (found == null) {
            throw new IllegalArgumentException(name + " must be declared in a field of the law, or in its constructor");
        }
        return found;
    }
}
