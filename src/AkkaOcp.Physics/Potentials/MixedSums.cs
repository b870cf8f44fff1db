using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Potentials;

/// <summary>The sums of a mixture. They go species by species, and weight each by its charge.</summary>
internal sealed unsafe class MixedSums(PairSums sums, Charges charges) : PairSums
{
    public override double Mean => sums.Mean;

    public override double AtContact => sums.AtContact;

    public override double ChargeOf(int ion) => charges.Of(ion);

    // U₀ is v's regular part at contact times Σz²/2, less its mean times (Σz)²/2.
    public override double Background(Box box) => charges.MeanSquare * sums.Background(box)
        + (charges.MeanSquare - charges.Mean * charges.Mean) * box.N * Mean / (2 * box.Side);

    public override double Screening(double k) => sums.Screening(k);

    public override void Tabulate(Configuration separations, int start, int end, Span<double> values) =>
        sums.Tabulate(separations, start, end, values);

    public override double Plain(Position a, Position b) => sums.Plain(a, b);

    public override double FastChange(Configuration ions, int start, int end, int skip, Position from, Position to)
    {
        double sum = 0;
        for (int species = 0; species < charges.Species; species++)
        {
            if (Within(species, start, end) is var (first, last) && first < last)
                sum += charges[species] * sums.FastChange(ions, first, last, skip, from, to);
        }

        return sum;
    }

    public override double ExactChange(Configuration ions, int start, int end, int skip, Position from, Position to)
    {
        double sum = 0;
        for (int species = 0; species < charges.Species; species++)
        {
            if (Within(species, start, end) is var (first, last) && first < last)
                sum += charges[species] * sums.ExactChange(ions, first, last, skip, from, to);
        }

        return sum;
    }

    public override double ExactPotential(Configuration ions, int start, int end, Position at)
    {
        double sum = 0;
        for (int species = 0; species < charges.Species; species++)
        {
            if (Within(species, start, end) is var (first, last) && first < last)
                sum += charges[species] * sums.ExactPotential(ions, first, last, at);
        }

        return sum;
    }

    public override double FastChangeOfEnds(Configuration ends, int start, int end, Position from, Position to) =>
        sums.FastChangeOfEnds(ends, start, end, from, to);

    public override void AddForces(
        Configuration ions, int ion, int start, int end, double weight, float* forces, nint stride)
    {
        for (int species = 0; species < charges.Species; species++)
        {
            if (Within(species, start, end) is var (first, last) && first < last)
                sums.AddForces(ions, ion, first, last, weight * charges[species], forces, stride);
        }
    }

    public override long CountInSphere(Configuration ions, Position centre) => sums.CountInSphere(ions, centre);

    private (int First, int Last) Within(int species, int start, int end) =>
        (Math.Max(start, charges.Range(species).Start), Math.Min(end, charges.Range(species).End));
}
