namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The Ewald pair potential as a plain sum over images and waves, with mean zero over the box. Lengths are in L.
/// Both sums end where their terms fall below 1e-16, so the splitting parameter changes nothing but the cost.
/// </summary>
internal sealed class EwaldSum
{
    // erfc(6) and exp(−6²) are about 1e-16.
    private const double Decay = 6;

    private readonly EwaldSplit _split;
    private readonly int _images, _waves;
    private readonly double[] _weights;

    /// <param name="alpha">The splitting parameter, in 1/L.</param>
    /// <param name="kappa">The screening, in 1/L.</param>
    public EwaldSum(double alpha = 4.2, double kappa = 0)
    {
        _split = new(alpha, kappa);
        _images = (int)(Decay / alpha + 0.5);
        _waves = (int)(Decay * alpha / Math.PI);
        _weights = new double[3 * _waves * _waves + 1];
        for (int n2 = 1; n2 < _weights.Length; n2++)
        {
            _weights[n2] = kappa == 0
                ? Math.Exp(-Math.PI * Math.PI * n2 / (alpha * alpha)) / (Math.PI * n2)
                : 4 * Math.PI * _split.Wave(4 * Math.PI * Math.PI * n2);
        }
    }

    /// <summary>v − 1/r at r = 0.</summary>
    public double AtContact => Regular(0, 0, 0);

    /// <summary>v at a minimum-image separation.</summary>
    public double Potential(double dx, double dy, double dz) =>
        (dx, dy, dz) == (0, 0, 0) ? double.PositiveInfinity : Regular(dx, dy, dz);

    private double Regular(double dx, double dy, double dz) =>
        Images(dx, dy, dz) + Waves(dx, dy, dz) - _split.ShortIntegral;

    private double Images(double dx, double dy, double dz)
    {
        double sum = 0;
        for (int i = -_images; i <= _images; i++)
        {
            for (int j = -_images; j <= _images; j++)
            {
                for (int k = -_images; k <= _images; k++)
                {
                    double r = Math.Sqrt((dx + i) * (dx + i) + (dy + j) * (dy + j) + (dz + k) * (dz + k));
                    if (_split.Alpha * r < Decay)
                        sum += r > 0 ? _split.Short(r) : _split.ShortAtZero;
                }
            }
        }

        return sum;
    }

    // The weights are even along each axis, so the waves of one octant stand for all eight.
    private double Waves(double dx, double dy, double dz)
    {
        double[] x = Cosines(dx), y = Cosines(dy), z = Cosines(dz);
        double sum = 0;
        for (int i = 0; i <= _waves; i++)
        {
            for (int j = 0; j <= _waves; j++)
            {
                for (int k = 0; k <= _waves; k++)
                    sum += _weights[i * i + j * j + k * k] * x[i] * y[j] * z[k];
            }
        }

        return sum;
    }

    private double[] Cosines(double d) =>
        [.. Enumerable.Range(0, _waves + 1).Select(n => n == 0 ? 1 : 2 * double.CosPi(2 * n * d))];
}
