using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Theory;

/// <summary>The limit of u at one Γ.</summary>
/// <param name="State">The state.</param>
/// <param name="Gamma">Γ.</param>
/// <param name="U">The limit.</param>
/// <param name="Error">Its whole error.</param>
/// <param name="Systematic">The part of that which may have one sign at all Γ.</param>
internal readonly record struct StateLimit(MatterState State, double Gamma, double U, double Error, double Systematic);

/// <summary>
/// Fits f of one state to limits of u = Γ df/dΓ, so all that follows from it is thermodynamically consistent. The
/// form has more terms than the limits fix, and each has a prior. The errors therefore include what the limits leave
/// open between and beyond their couplings, and there is no quadrature to err.
/// </summary>
internal sealed class FreeEnergyFit
{
    // In ln Γ. Differences of fourth order then err by less than 1e-9 of a term.
    private const double Step = 2e-3;

    private readonly IFreeEnergyForm _form;
    private readonly Vector<double> _scaled;
    private readonly Matrix<double> _root;

    public FreeEnergyFit(MatterState state, IReadOnlyList<StateLimit> limits, double kappa = 0)
    {
        (State, Limits, Kappa) = (state, limits, kappa);
        _form = state != MatterState.Fluid ? CrystalForm.Of(state, kappa)
            : kappa == 0 ? new FluidForm()
            : new ScreenedFluidForm(kappa, Madelung.Ewald(Lattice.Bcc, kappa: kappa));
        StateLimit[] rows = _form is FluidForm ? [.. limits, Series(0.001), Series(0.003)] : [.. limits];

        // The unknowns are the coefficients over their priors, and last the systematic errors' common factor.
        int unknowns = _form.Terms + 1;
        var design = Matrix<double>.Build.DenseOfRowVectors(rows.Select(row =>
            Vector<double>.Build.DenseOfEnumerable([.. Terms(row.Gamma, 1).SkipLast(1), row.Systematic]) / row.Error));
        var surplus = Vector<double>.Build.Dense(
            [.. rows.Select(row => (row.U - _form.Known(row.Gamma).U) / row.Error), .. new double[unknowns]]);
        Matrix<double> whole = design.Stack(Matrix<double>.Build.DenseIdentity(unknowns));
        var qr = whole.QR();
        _scaled = qr.Solve(surplus);
        Matrix<double> root = qr.R.Inverse();

        // The limits have fixed as many parameters as the trace of the hat matrix says.
        Vector<double> left = (whole * _scaled - surplus).SubVector(0, limits.Count);
        double fixedByLimits = Math.Pow((design.SubMatrix(0, limits.Count, 0, unknowns) * root).FrobeniusNorm(), 2);
        Fit = new GoodnessOfFit(left * left, (int)Math.Round(limits.Count - fixedByLimits));
        _root = root * Fit.Widening;
    }

    public MatterState State { get; }

    public double Kappa { get; }

    public IReadOnlyList<StateLimit> Limits { get; }

    public GoodnessOfFit Fit { get; }

    public IReadOnlyList<double> Coefficients =>
        [.. Enumerable.Range(0, _form.Terms).Select(k => _scaled[k] * _form.Prior(k))];

    /// <summary>The part of u that is not fitted.</summary>
    public double KnownEnergy(double gamma) => _form.Known(gamma).U;

    public bool Covers(double gamma) => gamma >= Limits.Min(x => x.Gamma) && gamma <= Limits.Max(x => x.Gamma);

    public Thermodynamics At(double gamma) => At(gamma, _form.Unseen);

    /// <summary>With the errors of the fit alone.</summary>
    public Thermodynamics AsFitted(double gamma) => At(gamma, _ => 0);

    private Thermodynamics At(double gamma, Func<double, double> unseen)
    {
        Vector<double> f = Terms(gamma, 0), u = Terms(gamma, 1), slope = Terms(gamma, 2);
        var known = _form.Known(gamma);
        double knownSlope = Derivative(x => _form.Known(x).U, gamma, 1);
        double[] more = [.. Enumerable.Range(0, 3).Select(order => Derivative(unseen, gamma, order))];
        double Error(Vector<double> terms, double beyond) => double.Hypot((terms * _root).L2Norm(), beyond);
        return new()
        {
            Gamma = gamma,
            State = State,
            U = known.U + u * _scaled,
            UErr = Error(u, more[1]),
            F = known.F + f * _scaled,
            FErr = Error(f, more[0]),
            Cv = known.U - knownSlope + (u - slope) * _scaled,
            CvErr = Error(u - slope, more[1] - more[2]),
            EntropyErr = Error(u - f, more[1] - more[0]),
            Extrapolated = !Covers(gamma),
            IsScreened = Kappa > 0,
        };
    }

    // Ortner's series is exact to far more digits than these.
    private static StateLimit Series(double gamma) =>
        new(MatterState.Fluid, gamma, WeakCoupling.Series(gamma), -1e-5 * WeakCoupling.Series(gamma), 0);

    // By ln Γ.
    private static double Derivative(Func<double, double> of, double gamma, int order)
    {
        double At(int steps) => of(gamma * Math.Exp(steps * Step));
        return order switch
        {
            0 => of(gamma),
            1 => (8 * (At(1) - At(-1)) - At(2) + At(-2)) / (12 * Step),
            _ => (16 * (At(1) + At(-1)) - At(2) - At(-2) - 30 * At(0)) / (12 * Step * Step),
        };
    }

    // What each unknown adds to a derivative of f.
    private Vector<double> Terms(double gamma, int order) => Vector<double>.Build.Dense(
        _form.Terms + 1, k => k < _form.Terms ? _form.Prior(k) * Derivative(x => _form.Term(k, x), gamma, order) : 0);
}
