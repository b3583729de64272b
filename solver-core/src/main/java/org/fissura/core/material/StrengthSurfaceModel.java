package org.fissura.core.material;

/**
 * The crack energy of AT1, in which {@link StrengthSurfaceLaw} makes damage start on the material's strength surface.
 */
public record StrengthSurfaceModel() implements StrengthModel {
    private static final At1 ENERGY = new At1();

    @Override
    public double linearFraction() {
        return ENERGY.linearFraction();
    }

    @Override
    public double normalization() {
        return ENERGY.normalization();
    }

    @Override
    public LawDeclaration law() {
        return StrengthSurfaceLaw.DECLARATION;
    }

    /** At this length, AT1 alone has the given tensile strength. */
    @Override
    public double largestLength(MaterialPoint material) {
        return 3 * material.characteristicLength() / 8;
    }

    /** The terms of the surface, which are linear in the stress, outweigh the elastic energy. */
    @Override
    public double stressRatio(double fractionOfOnset) {
        return fractionOfOnset;
    }
}
