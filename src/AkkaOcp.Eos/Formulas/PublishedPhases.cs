using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>Others' phase diagrams. x is the second species' fraction in the liquid.</summary>
internal static class PublishedPhases
{
    /// <summary>Hamaguchi, Farouki and Dubin (1997), from cells of 500 and 686 ions: κ and Γ at melting.</summary>
    public static (double Kappa, double Gamma)[] Melting { get; } =
        [(0, 171.8), (0.4, 178.6), (1, 217.4), (2, 440.1), (3, 1185), (4, 3837), (5, 15060)];

    /// <summary>The same where bcc turns into fcc.</summary>
    public static (double Kappa, double Gamma)[] BccToFcc { get; } = [(2, 1228), (3, 1634), (4, 4185)];

    /// <summary>
    /// The crystal's x less the liquid's, by Blouin and Daligault (2021) as MESA has it. Null for other charges.
    /// </summary>
    public static Func<double, double>? Separation(IReadOnlyList<double> charges) => charges switch
    {
        [6, 8] => x => Polynomial.Evaluate(x, 0, -0.311540, 2.114743, -1.661095, -1.406005, 1.263897),
        [8, 10] => x => Polynomial.Evaluate(x, 0, -0.120299, 1.304399, -1.722625, 0.393996, 0.144529),
        _ => null,
    };

    /// <summary>
    /// Their Γ at which a liquid of carbon and oxygen freezes. Their plasma is screened, and melts at 178.
    /// </summary>
    public static double CarbonOxygen(double x) =>
        Polynomial.Evaluate(x, 178, 167.178104, -3.973461, -741.863826, 876.516929, -297.857813);
}
