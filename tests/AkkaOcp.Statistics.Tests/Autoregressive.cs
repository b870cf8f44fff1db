using MathNet.Numerics.Distributions;

namespace AkkaOcp.Statistics.Tests;

/// <summary>Series of known mean and correlation time.</summary>
internal static class Autoregressive
{
    /// <summary>A stationary AR(1) series with mean 0, variance 1 and τ = ½ + Σρ(t).</summary>
    public static double[] Series(int seed, int length, double tau)
    {
        // Not System.Random, whose neighbouring seeds give correlated streams.
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(seed, threadSafe: false);
        double rho = ((2 * tau) - 1) / ((2 * tau) + 1), x = Normal.Sample(random, 0, 1);
        double[] series = new double[length];
        for (int i = 0; i < length; i++)
            series[i] = x = (rho * x) + Normal.Sample(random, 0, Math.Sqrt(1 - (rho * rho)));
        return series;
    }
}
