package org.fissura.core.model;

import java.io.Serializable;

/**
 * What t stands for in a quasi-static run. Unless it is the parameter of the loads, the loads are a pattern, and the
 * solver finds the factor on that pattern at which the controlled quantity equals t.
 */
public sealed interface PathControl extends Serializable {

    default boolean findsLoadFactor() {
        return true;
    }

    /** The loads are functions of t. */
    record ByLoads() implements PathControl {
        @Override
        public boolean findsLoadFactor() {
            return false;
        }
    }

    /** t is the reading of the gauge with this index. */
    record ByGauge(int gauge) implements PathControl {}

    /** t is the fracture energy that has been gained, for the body's whole thickness. */
    record ByDissipation() implements PathControl {}

    /** t is the volume of the cracks, for the body's whole thickness. */
    record ByCrackVolume() implements PathControl {}
}
