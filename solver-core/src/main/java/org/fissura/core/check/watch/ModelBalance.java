package org.fissura.core.check.watch;

import java.util.stream.DoubleStream;
import org.fissura.core.check.Check;
import org.fissura.core.check.CheckLog;
import org.fissura.core.material.StrengthModel;
import org.fissura.core.model.Problem;
import org.fissura.core.post.SuppliedEnergy;
import org.fissura.core.state.NamedArrays;
import org.fissura.core.text.Numbers;

/**
 * Splits the gap in the energy balance into two parts: the one that is inherent in the model, which no shorter step
 * would close, and the discretization error. Both are relative to the largest energy supplied so far, like the gap in
 * the summary.
 */
public final class ModelBalance implements Watch {
    public static final String CHECK = "Energy of the model";

    /** On the branching plate, an error of 2% goes with a fracture energy that is 7% too low. */
    public static final double POOR_BALANCE = 0.02;

    private static final double REPORTED_GAP = 0.002;
    private static final double FLAGGED_GAP = 0.1;
    private static final String SAVED = "model_balance";

    private final SuppliedEnergy supplied;
    private final CheckLog checks;
    private final boolean ofStrength;
    /** The largest relative gap that is due to the model: positive for a loss, and negative for a gain. */
    private double worstOfModel;

    private double worstError;

    ModelBalance(Problem problem, CheckLog checks) {
        this.ofStrength = problem.model().crack() instanceof StrengthModel;
        this.checks = checks;
        this.supplied = new SuppliedEnergy(problem.time().end(), problem.leastEnergy());
    }

    @Override
    public void save(NamedArrays state) {
        state.put(
                SAVED,
                DoubleStream.concat(DoubleStream.of(supplied.toArray()), DoubleStream.of(worstOfModel, worstError))
                        .toArray());
    }

    @Override
    public void restore(NamedArrays state) {
        if (state.has(SAVED)) {
            double[] saved = state.doubles(SAVED);
            supplied.restore(saved);
            worstOfModel = saved[3];
            worstError = saved[4];
        }
    }

    @Override
    public void accepted(Reached state) {
        supplied.add(state.time(), state.measured().energies(), state.work());
        if (supplied.isJudged()) {
            double ofModel = state.lostByModel() / supplied.peak();
            worstError = Math.max(worstError, Math.abs(supplied.gap() / supplied.peak() + ofModel));
            worstOfModel = Math.abs(ofModel) > Math.abs(worstOfModel) ? ofModel : worstOfModel;
        }
        if (Math.abs(worstOfModel) > REPORTED_GAP) {
            checks.record(check());
        }
    }

    private Check check() {
        String amount = Numbers.percent(Math.abs(worstOfModel), 1);
        String message = ofStrength
                ? "The strength criterion " + (worstOfModel > 0 ? "loses" : "adds") + " up to " + amount
                        + " of the energy supplied, since it drives damage by the stress,"
                        + " and not by the energy that is released."
                : worstOfModel > 0
                        ? "Hybrid stress loses up to " + amount + " of the energy supplied, since it also releases the"
                                + " compressive energy, which drives no crack; model.stress = split keeps it."
                        : "The history field adds up to " + amount
                                + " to the energy supplied, since past loads go on driving"
                                + " the damage; model.irreversibility = constraint adds none.";
        message += " Apart from that, the balance is within " + Numbers.percent(worstError, 1) + ".";
        if (Math.abs(worstOfModel) > FLAGGED_GAP && !ofStrength) {
            return Check.flagged(CHECK, message);
        }
        return worstError <= POOR_BALANCE ? Check.passed(CHECK, message) : Check.unknown(CHECK, message);
    }
}
