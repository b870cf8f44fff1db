using System.Collections.Immutable;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Chains;

/// <summary>What a pilot has learnt of u less its control variates. The variances are of one sample, times N.</summary>
/// <param name="Coefficients">Of each entry of a <see cref="ControlRow"/>. None if it could not learn.</param>
/// <param name="Variance">The sum of the autocovariance over all lags, which gives the error of a mean.</param>
/// <param name="Roughness">Half the mean square step from one sample to the next, which a few samples can test.</param>
internal sealed record Lesson(ImmutableArray<double> Coefficients, double Variance, double Roughness)
{
    /// <param name="bins">The pilot's measured bins.</param>
    /// <param name="n">Its ions.</param>
    /// <param name="isHybrid">Whether they have a kinetic energy.</param>
    public static Lesson From(SampledBin[] bins, int n, bool isHybrid)
    {
        ControlRow[] rows = ControlRow.OfEachSampled(bins, isHybrid);
        double[] Column(int index) => [.. rows.Select(row => row.Means[index])];
        int[] terms = [.. ControlRow.ByUse
            .Where(term => (isHybrid || term != ControlRow.Extra) && Column(term).Any(x => x != 0))];
        double[][] controls = [.. terms.Select(Column)];
        double[] energies = Column(ControlSums.Energy);
        if (!rows.All(row => row.Means.All(double.IsFinite)))
            return new([], 0, 0);

        // No sample has a say in its own residual, so these scatter as the large cell's will.
        double[] residuals = ControlVariate.Subtract(energies, controls);
        if (MeanError.Of(new BinnedSeries(residuals, rows.Select(row => row.Samples))) is not { Error: var error })
            return new([], 0, 0);

        double[] coefficients = new double[ControlSums.Length];
        foreach (var (term, slope) in terms.Zip(ControlVariate.Slopes(energies, controls)))
            coefficients[term] = slope;
        return new(
            [.. coefficients],
            n * error * error * rows.Sum(row => row.Samples),
            n * residuals.Zip(residuals.Skip(1), (a, b) => (a - b) * (a - b)).Average() / 2);
    }

    public double Residual(ControlRow row) =>
        row.Means[ControlSums.Energy] - Coefficients.Zip(row.Means, (slope, mean) => slope * mean).Sum();

    /// <summary>The <see cref="Roughness"/> of means over so many samples each, if correlations are short.</summary>
    public double RoughnessOf(double samples) => (Variance + (Roughness - Variance) / samples) / samples;

    /// <summary>The variance of a mean over so many samples, whose first and last have only one neighbour.</summary>
    public double VarianceOf(double samples) => (Variance + 2 * (Roughness - Variance) / (3 * samples)) / samples;

    public bool Equals(Lesson? other) => other is not null
        && (Variance, Roughness) == (other.Variance, other.Roughness) && Coefficients.SequenceEqual(other.Coefficients);

    public override int GetHashCode() => HashCode.Combine(Variance, Roughness);
}
