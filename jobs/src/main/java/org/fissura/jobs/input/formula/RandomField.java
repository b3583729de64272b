package org.fissura.jobs.input.formula;

import org.fissura.core.model.Formula;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * A material property that varies at random from place to place. It maps a {@link GaussianField} to its distribution,
 * quantile by quantile.
 *
 * @param shape Weibull's modulus, or the standard deviation of the logarithm
 * @param scale the factor that gives the distribution a mean of 1
 */
public record RandomField(
        Distribution distribution,
        Formula mean,
        double shape,
        double scale,
        double correlationLength,
        long seed,
        int dimension)
        implements Formula {

    /** The distribution of the value at a point. */
    public enum Distribution {
        WEIBULL,
        LOGNORMAL
    }

    /** {@code variation} is the standard deviation over the mean, from 10⁻⁴ to 2. */
    public static RandomField of(
            Distribution distribution,
            Formula mean,
            double variation,
            double correlationLength,
            long seed,
            int dimension) {
        double logOfSecondMoment = StrictMath.log1p(variation * variation);
        if (distribution == Distribution.LOGNORMAL) {
            return new RandomField(
                    distribution,
                    mean,
                    Math.sqrt(logOfSecondMoment),
                    StrictMath.exp(-logOfSecondMoment / 2),
                    correlationLength,
                    seed,
                    dimension);
        }
        double inverse = new BrentSolver(1e-14)
                .solve(200, x -> Gamma.logGamma(1 + 2 * x) - 2 * Gamma.logGamma(1 + x) - logOfSecondMoment, 0, 3);
        return new RandomField(
                distribution, mean, 1 / inverse, 1 / Gamma.gamma(1 + inverse), correlationLength, seed, dimension);
    }

    @Override
    public double at(double x, double y, double z, double t) {
        double normal = dimension == 2
                ? GaussianField.at(seed, x / correlationLength, y / correlationLength)
                : GaussianField.at(seed, x / correlationLength, y / correlationLength, z / correlationLength);
        return mean.at(x, y, z, t)
                * scale
                * (distribution == Distribution.LOGNORMAL ? StrictMath.exp(shape * normal) : weibull(normal));
    }

    @Override
    public boolean usesPosition() {
        return true;
    }

    @Override
    public boolean usesTime() {
        return false;
    }

    /** Takes the probability of the nearer tail, which keeps its digits. */
    private double weibull(double normal) {
        double tail = Erf.erfc(Math.abs(normal) / Math.sqrt(2)) / 2;
        return StrictMath.pow(normal < 0 ? -StrictMath.log1p(-tail) : -StrictMath.log(tail), 1 / shape);
    }
}
