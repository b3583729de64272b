package org.fissura.core.fem;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.fissura.core.material.CellBatch;
import org.fissura.core.material.ConstitutiveLaw;
import org.fissura.core.material.IsotropicOptions;
import org.fissura.core.material.LawDeclaration;
import org.fissura.core.material.LawException;
import org.fissura.core.material.Range;
import org.fissura.core.material.Voigt;
import org.fissura.core.text.Numbers;

/**
 * Calls a law on a gathered batch. If a user's law throws, or leaves a result unset or not finite, the error names the
 * law.
 */
final class CheckedLaw {
    private final LawDeclaration declared;
    private final ConstitutiveLaw law;
    private final GatheredCells batch;

    CheckedLaw(LawDeclaration declared, IsotropicOptions options, GatheredCells batch) {
        this.declared = declared;
        this.law = declared.create(options);
        this.batch = batch;
    }

    void stress() {
        if (!declared.ownStress()) {
            law.stress(batch);
            batch.finishStresses();
            return;
        }
        for (int cell = 0; cell < batch.count(); cell++) {
            Arrays.fill(batch.stress(cell), 0);
            batch.setEnergy(cell, Double.NaN);
        }
        call(
                "stress",
                law::stress,
                "a finite stress and a finite energy",
                cell -> Double.isFinite(batch.energies[cell] + sum(batch.stress(cell))));
    }

    void tangent() {
        if (!declared.ownTangent()) {
            law.tangent(batch);
            batch.finishTangents();
            return;
        }
        for (int cell = 0; cell < batch.count(); cell++) {
            Arrays.fill(batch.tangent(cell), 0);
        }
        call("tangent", law::tangent, "a finite tangent", cell -> Double.isFinite(sum(batch.tangent(cell))));
    }

    void phaseTerms() {
        Arrays.fill(batch.toughnessFactors, 1);
        if (!declared.ownPhaseTerms()) {
            law.phaseTerms(batch);
            return;
        }
        for (int cell = 0; cell < batch.count(); cell++) {
            batch.setDrivingEnergy(cell, Double.NaN);
            batch.setExtraForce(cell, 0, 0);
        }
        call(
                "phaseTerms",
                law::phaseTerms,
                "a finite driving energy of 0 or more, and a finite toughness factor above 0",
                cell -> Range.NOT_NEGATIVE.contains(batch.drivingEnergy(cell))
                        && Range.POSITIVE.contains(batch.toughnessFactors[cell])
                        && Double.isFinite(batch.extraForces[cell] + batch.extraSlopes[cell]));
    }

    void update() {
        Arrays.fill(batch.dissipations, 0);
        batch.updating = true;
        call("update", law::update, "a finite dissipation", cell -> Double.isFinite(batch.dissipations[cell]));
        batch.updating = false;
    }

    private void call(String method, Consumer<CellBatch> body, String expected, IntPredicate valid) {
        // A strain or a phase field that is not finite is the solver's failure, which the solver reports.
        boolean finiteInput = true;
        for (int cell = 0; cell < batch.count(); cell++) {
            finiteInput &= Double.isFinite(sum(batch.strain(cell)) + batch.phase(cell));
        }
        try {
            body.accept(batch);
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw declared.failure(method, e);
        }
        for (int cell = 0; cell < batch.count() && finiteInput; cell++) {
            if (!valid.test(cell)) {
                throw new LawException("the law " + declared.name() + " failed in its method " + method
                        + ": it must give every cell " + expected + ", but did not at the strain "
                        + Numbers.point(batch.strain(cell), Voigt.SIZE) + " and the phase field "
                        + Numbers.rounded(batch.phase(cell)));
            }
        }
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
