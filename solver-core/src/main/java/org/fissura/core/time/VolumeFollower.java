package org.fissura.core.time;

import org.fissura.core.equation.PhaseEquation;
import org.fissura.core.fem.BodyState;
import org.fissura.core.fem.Discretization;

/** Follows the equilibrium path by the volume of the cracks, as when a fluid is injected. */
final class VolumeFollower extends PathFollower {
    VolumeFollower(Discretization space, PhaseEquation phase) {
        super(space, phase);
    }

    @Override
    boolean scale(BodyState solved) {
        double[] volume = {space.crackPressure().orElseThrow().volume(solved)};
        space.communicator().allReduceSum(volume);
        if (!(volume[0] > 0)) {
            giveUp("the loads open no crack. Give an entry of cracks, and a model.crack-pressure above 0");
            return false;
        }
        multiply(
                solved.displacement(),
                step.end() / (volume[0] * space.problem().model().thickness()));
        return true;
    }
}
