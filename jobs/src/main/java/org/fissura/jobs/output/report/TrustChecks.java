package org.fissura.jobs.output.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fissura.core.check.Check;
import org.fissura.core.check.Check.Status;
import org.fissura.core.check.watch.ModelBalance;
import org.fissura.core.text.Numbers;
import org.fissura.jobs.output.picture.Picture;
import org.fissura.jobs.output.results.Column;
import org.fissura.jobs.output.results.EnergyBalance;
import org.fissura.jobs.output.results.HistoryTotals;
import org.fissura.jobs.output.results.StoredChecks;

/** Looks for the signs of a run that is too coarse in space or time. */
final class TrustChecks {
    static final String MESH = "Mesh at the crack";
    static final String ENERGY = "Energy balance";
    static final String SPEED = "Tip speed";
    static final String CONVERGENCE = "Convergence";

    /** The limit for the gap as a fraction of the energy converted; see {@link EnergyBalance#errorOfConverted}. */
    private static final double POOR_CONVERSION = 0.10;
    /** A mesh that is meant to have h = ℓ has cells a rounding error larger. The page gives three digits. */
    private static final double ROUNDS_TO_ONE = 1.005;
    /** The measured speed of a curved crack front may be too high by this factor. */
    private static final double ROUGH_SPEED = 1.4;

    /** The strength surface may leave up to this surplus in the energy balance. */
    private static final double SURFACE_SURPLUS = 0.5;

    private TrustChecks() {}

    /** The checks that apply to the run: first those made on its files, and then the solver's. */
    static List<Check> of(RunFacts run) {
        return withStored(fromFiles(run), run.summary());
    }

    /** The checks of a run whose history or pictures cannot be read back. */
    static List<Check> withoutFiles(JsonNode summary) {
        return withStored(
                Stream.of(MESH, ENERGY, CONVERGENCE)
                        .map(name -> Check.unknown(name, "The run's files could not be read back."))
                        .toList(),
                summary);
    }

    /** Where a check cannot be made again, as when the pictures were deleted, its result in the summary counts. */
    private static List<Check> withStored(List<Check> fresh, JsonNode summary) {
        Map<String, Check> byName = new LinkedHashMap<>();
        Stream.concat(fresh.stream(), StoredChecks.of(summary).stream())
                .forEach(check -> byName.merge(
                        check.name(), check, (first, stored) -> first.status() == Status.UNKNOWN ? stored : first));
        return List.copyOf(byName.values());
    }

    private static List<Check> fromFiles(RunFacts run) {
        if (!run.hasSteps()) {
            return List.of();
        }
        return !run.presentation().showsMotion()
                        || !run.cracked()
                        || run.settings().isOrthotropic()
                ? List.of(mesh(run), energy(run), convergence(run))
                : List.of(mesh(run), energy(run), speed(run), convergence(run));
    }

    private static Check mesh(RunFacts run) {
        if (run.lastPicture().isEmpty()) {
            return Check.unknown(MESH, "The results have no picture, which would tell the cell sizes.");
        }
        Picture picture = run.lastPicture().get();
        double coarsest = picture.coarsestBroken();
        if (coarsest == 0) {
            return run.cracked()
                    ? Check.unknown(MESH, "The crack started after the last picture.")
                    : Check.passed(MESH, "No cell is broken.");
        }
        String size = Numbers.rounded(coarsest, 3) + " ℓ";
        boolean fine = coarsest < ROUNDS_TO_ONE;
        if (fine && picture.step() < run.lastStep()) {
            String finding = "At t = " + Numbers.rounded(picture.time(), 3) + " the largest broken cell measured "
                    + size + ", which is fine. The later steps have no picture.";
            return Check.unknown(MESH, finding);
        }
        if (fine) {
            return Check.passed(MESH, "The largest broken cell measures " + size + "; up to ℓ is fine.");
        }
        return new Check(
                MESH,
                Status.FLAGGED,
                "The crack passed through cells as large as " + size
                        + ". In cells larger than ℓ a crack is too tough and too slow.",
                meshAdvice(run));
    }

    private static String meshAdvice(RunFacts run) {
        Settings settings = run.settings();
        if (settings.is("refinement.enabled", "false")) {
            return "Set refinement.enabled = true, or use a finer mesh.";
        }
        // Coarsening may have taken the mesh below the limit again, in which case only the warning tells of it.
        if (run.history().last(Column.CELLS) >= settings.number("refinement.max-cells")
                || run.summary().path("warnings").toString().contains("reached refinement.max-cells")) {
            return "Raise refinement.max-cells, which the mesh has reached.";
        }
        double length = settings.number("material.length");
        if (settings.number("refinement.min-size") > length) {
            return "Lower refinement.min-size to ℓ / 2 = " + Numbers.rounded(length / 2, 3) + ".";
        }
        return "Lower refinement.tolerance or refinement.energy-trigger, and keep refinement.min-size below the"
                + " smallest ℓ.";
    }

    private static Check energy(RunFacts run) {
        if (!run.totals().hasEnergies()) {
            return Check.unknown(ENERGY, "The history lacks some of the energies.");
        }
        if (run.settings().hasFatigue()) {
            return new Check(
                    ENERGY,
                    Status.NOTED,
                    "Fatigue lowers the toughness, and the fracture energy is given for the toughness before"
                            + " that. So the energies do not balance.",
                    "");
        }
        EnergyBalance balance = run.totals().balance();
        if (run.settings().hasUsersLaw() && run.history().last(Column.EXTERNAL_WORK) == 0 && balance.surplus() > 1) {
            return Check.unknown(
                    ENERGY, "The loads did no work, and the body's energy comes from its constitutive law.");
        }
        String error = Numbers.percent(balance.error());
        double limit = run.presentation().poorBalance();
        String advice = smallerSteps(run) + ". If the gap stays, "
                + (run.cracked() ? "lower refinement.min-size." : "use a finer mesh.");
        if (balance.error() <= limit) {
            String finding = "Energy and work differ by " + error + " at worst";
            return run.cracked() && !run.presentation().cracksJump() && balance.errorOfConverted() > POOR_CONVERSION
                    ? new Check(
                            ENERGY,
                            Status.FLAGGED,
                            finding + ". But most of the initial energy stayed as it was, and of the rest the gap is "
                                    + Numbers.percent(balance.errorOfConverted()) + ".",
                            advice)
                    : Check.passed(ENERGY, finding + "; up to " + Numbers.rounded(100 * limit, 3) + "% is fine.");
        }
        if (modelAccountsForTheGap(run)) {
            return new Check(
                    ENERGY,
                    Status.NOTED,
                    "Energy and work differ by " + error + " at worst. That comes from the model, as the check \""
                            + ModelBalance.CHECK + "\" says, and shorter steps would not change it.",
                    "");
        }
        if (balance.surplus() > limit
                && balance.surplus() < SURFACE_SURPLUS
                && run.settings().is("model.crack", "strength-surface")) {
            return new Check(
                    ENERGY,
                    Status.NOTED,
                    "The body holds up to " + Numbers.percent(balance.surplus())
                            + " more energy than was supplied. The strength"
                            + " surface does not derive from an energy, and its cracks hold more than they cost.",
                    "To measure what a crack costs, use output.j-integrals.");
        }
        if (balance.surplus() > limit) {
            String finding =
                    "The body holds up to " + Numbers.percent(balance.surplus()) + " more energy than was supplied.";
            return new Check(ENERGY, Status.FLAGGED, finding, advice);
        }
        if (run.presentation().cracksJump() && run.cracked()) {
            return new Check(
                    ENERGY,
                    Status.NOTED,
                    "The stored energy falls up to " + error + " below the work. That is right where a crack jumps:"
                            + " a quasi-static body has no motion to take up what is released.",
                    "To follow the jump, set model.analysis = dynamic.");
        }
        String effect = run.cracked() ? " That acts as extra toughness." : "";
        return new Check(
                ENERGY, Status.FLAGGED, "Up to " + error + " of the energy supplied is lost." + effect, advice);
    }

    private static boolean modelAccountsForTheGap(RunFacts run) {
        for (JsonNode check : run.summary().path("checks")) {
            if (check.path("name").asText().equals(ModelBalance.CHECK)) {
                return check.path("status").asText().equals("passed");
            }
        }
        return false;
    }

    private static Check speed(RunFacts run) {
        if (Double.isNaN(run.topSpeed())) {
            return Check.unknown(SPEED, "The crack has not run long enough for its speed to be measured.");
        }
        double ratio = run.speedOverRayleigh();
        if (Double.isNaN(ratio)) {
            return Check.unknown(SPEED, "The Rayleigh speed is not known until the run ends.");
        }
        String finding = "The tip reached " + Numbers.percent(ratio) + " of the Rayleigh speed";
        if (ratio <= 1) {
            return Check.passed(SPEED, finding + ", the limit for an opening crack.");
        }
        if (run.threeDimensional() && ratio <= ROUGH_SPEED) {
            return new Check(SPEED, Status.NOTED, finding + ", but in 3D its speed may be measured 40% too high.", "");
        }
        return new Check(
                SPEED,
                Status.FLAGGED,
                finding + " of the main material, which an opening crack cannot pass. A whole band may have broken at"
                        + " once.",
                smallerSteps(run) + ", and lower refinement.min-size. If it stays, check the load against"
                        + " material.toughness and material.length.");
    }

    private static Check convergence(RunFacts run) {
        HistoryTotals totals = run.totals();
        if (totals.unconvergedSteps() == 0 && run.state() == RunFacts.State.FAILED) {
            return Check.unknown(CONVERGENCE, "The step that failed left no record; see the message above.");
        }
        if (totals.unconvergedSteps() == 0) {
            return totals.uncountedRows() > 0
                    ? Check.unknown(CONVERGENCE, "An earlier release took steps, and kept no count.")
                    : Check.passed(CONVERGENCE, "No accepted step was redone for lack of convergence.");
        }
        String finding = Numbers.count(totals.unconvergedSteps(), "step") + " had to be redone";
        if (run.settings().is("time.adapt", "iterations")) {
            return new Check(
                    CONVERGENCE,
                    Status.NOTED,
                    finding + " for too many staggered iterations, as time.adapt = iterations intends.",
                    run.presentation().showsMotion() ? "To bound the error instead, set time.adapt = error." : "");
        }
        return new Check(
                CONVERGENCE,
                Status.FLAGGED,
                finding + " because the staggered iteration or a solve stalled.",
                "Raise solver.max-staggered or model.residual-stiffness, or add some material.viscosity.");
    }

    private static String smallerSteps(RunFacts run) {
        Settings settings = run.settings();
        if (settings.is("time.scheme", "explicit")) {
            return "Use a finer starting mesh or a lower time.courant";
        }
        if (settings.is("time.adapt", "off")) {
            return "Lower time.step";
        }
        if (settings.is("time.adapt", "iterations")) {
            return "Lower time.max-step";
        }
        return settings.is("time.energy-tolerance", "off")
                ? "Give time.energy-tolerance a value, such as 0.02"
                : "Lower time.energy-tolerance, or set time.max-step";
    }
}
