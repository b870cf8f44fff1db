namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The sums over segments of three correlation functions at each shell of k: F(k, t), and those of the longitudinal
/// and of one transverse current, in (a ω_p)². All are of the ions by number.
/// </summary>
internal readonly struct SpectrumSums(double[] sums)
{
    public const string Name = "spectra";

    public const int Lags = 192, Functions = 3;

    private const double LargestK = 2.5;
    private const int MostAlongAxes = 12;

    public double[] All => sums;

    public ref double Segments => ref sums[0];

    /// <summary>
    /// The n of each shell, for k = 2πn/L, without their opposites: the three lowest shells, and then waves along the
    /// axes up to ka = 2.5. They follow from N alone, and stored runs depend on that rule.
    /// </summary>
    public static (int A, int B, int C)[][] Shells(Box box)
    {
        int most = Math.Max(2, (int)(LargestK * box.Side / (2 * Math.PI))), stride = (most - 2) / MostAlongAxes + 1;
        return
        [
            Axes(1),
            [(1, 1, 0), (1, -1, 0), (1, 0, 1), (1, 0, -1), (0, 1, 1), (0, 1, -1)],
            [(1, 1, 1), (1, 1, -1), (1, -1, 1), (1, -1, -1)],
            .. Enumerable.Range(2, most - 1).Where(m => m % stride == 0).Select(Axes),
        ];

        static (int, int, int)[] Axes(int m) => [(m, 0, 0), (0, m, 0), (0, 0, m)];
    }

    public static SpectrumSums Empty(int shells) => new(new double[1 + shells * Functions * Lags]);

    public Span<double> Correlation(int shell, int function) =>
        sums.AsSpan(1 + (shell * Functions + function) * Lags, Lags);
}
