using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Observables;

/// <summary>Sums of one family of fields, from ions that carry their forces.</summary>
internal interface IControlFamily
{
    void Sum(Span<double> sums, Crew crew, CancellationToken stop);
}

/// <summary>
/// The control variates of one configuration. For any smooth periodic field F, integration by parts gives
/// ⟨Σ ∇_i·F_i + F_i·f_i⟩ = 0, with f_i the force on ion i. Such sums can follow the fluctuations of U closely.
/// A sample is [1, u, the sums per ion], and a sum that a cell does not have is 0. A crew changes no bit.
/// </summary>
internal sealed class ControlSums
{
    /// <summary>Radial functions in each family of pairs, and hat functions of k in that of the waves.</summary>
    public const int Radial = 6, Hats = 5;

    /// <summary>Where each family begins in a sample.</summary>
    public const int Energy = 1, SmoothForce = 2, Pairs = 3, Along = Pairs + Radial, Across = Along + Radial,
        Waves = Across + Radial, Sites = Waves + Hats, Mesh = Sites + 1, Length = Mesh + 1;

    /// <summary>
    /// In smaller cells the images' higher multipoles would bias Along and Across, but not their sum.
    /// </summary>
    private const int FewestIonsForTensor = 100;

    private readonly Cell _cell;
    private readonly IForceField _field;
    private readonly Interaction _interaction;
    private readonly ClusterGrid _grid;
    private readonly IControlFamily _pairs, _waves;
    private readonly IControlFamily? _mesh;
    private readonly bool _hasForce;
    private readonly SiteControl? _sites;
    private readonly Configuration _ions;
    private readonly double[] _sample = new double[Length];

    // Null where the pairs are taken from the force field's lists.
    private Action<Crew>? _list;

    /// <param name="cell">The cell.</param>
    /// <param name="field">Has the forces of the very energy that the chain samples.</param>
    /// <param name="layout">The terms.</param>
    /// <param name="settings">Its chain, if that may be a crystal.</param>
    public ControlSums(Cell cell, IForceField field, ControlLayout layout, ChainSettings? settings = null)
    {
        // While a crystal melts, its ions are still leaving their sites, and that term has not found its mean.
        // In a mixture they change their sites.
        if (settings is { IsCrystal: true, Plasma.IsMixed: false } && settings.Matter.CanLast(settings.Gamma)
            && StartingConfiguration.LatticeOf(settings) is not null)
        {
            _sites = new SiteControl(StartingConfiguration.Of(settings, null));
        }

        (_cell, _interaction, _grid) = (cell, Interaction.Of(cell.Plasma), new ClusterGrid(cell.Box, cell.Charges));
        _ions = new Configuration(cell.Box.N);
        (_field, _hasForce) = (field, layout.HasForce);
        (_pairs, _waves, _mesh) = cell.Width switch
        {
            VectorWidth.Bits512 => Families<Float512>(layout),
            VectorWidth.Bits256 => Families<Float256>(layout),
            _ => Families<Float128>(layout),
        };
    }

    /// <summary>Without the mesh's term, a sample ends before it.</summary>
    public int SampleLength => _mesh is null ? Mesh : Length;

    private bool NeedsOrder => _sites is not null || (_hasForce && !_interaction.IsSmooth);

    /// <summary>The sample, straight after the field's sum of the energy. It is good until the next call.</summary>
    /// <param name="energy">U in kT.</param>
    /// <param name="crew">Threads that help.</param>
    /// <param name="stop">Abandons the sums.</param>
    public ReadOnlyMemory<double> Of(double energy, Crew crew, CancellationToken stop)
    {
        int n = _cell.Box.N;
        Span<double> sample = _sample;
        _grid.Ions.LoadForces(_field.Ions, _cell.Gamma);
        _list?.Invoke(crew);
        _pairs.Sum(sample[SmoothForce..Waves], crew, stop);
        _waves.Sum(sample[Waves..Sites], crew, stop);
        _mesh?.Sum(sample[Mesh..], crew, stop);
        for (int slice = 0; slice < _grid.Ions.Slices && NeedsOrder; slice++)
            _grid.Ions.Store(_ions, slice);
        sample[Sites] = _sites?.Sum(_grid.Ions, _ions) ?? 0;
        sample[SmoothForce] = _hasForce ? sample[SmoothForce] + ForceSquared(energy) : 0;

        // These need each pair's second derivatives, images included, which are known only without screening.
        if (_cell.Plasma.Kappa > 0)
            sample[Along..Waves].Clear();
        for (int m = 0; m < Radial && n < FewestIonsForTensor; m++)
            (sample[Along + m], sample[Across + m]) = (sample[Along + m] + sample[Across + m], 0);

        (sample[0], sample[Energy]) = (n, energy);
        foreach (ref double sum in sample)
            sum /= n;
        return _sample.AsMemory(0, SampleLength);
    }

    // F_i = f_i. The pairs' part takes each near neighbour's 1/r² out of it, which would give heavy tails.
    private unsafe double ForceSquared(double energy)
    {
        MovingIons ions = _grid.Ions;
        float* x = ions.CarriedForces, y = x + ions.Stride, z = y + ions.Stride;
        double sum = 0;
        for (int slot = 0; slot < ions.Count; slot++)
            sum += (double)x[slot] * x[slot] + (double)y[slot] * y[slot] + (double)z[slot] * z[slot];
        double pairSum = energy / _cell.Gamma - _cell.Box.N * _cell.Sums.Background(_cell.Box);
        return sum - 2 * _cell.Gamma * _interaction.LaplacianSum(_ions, _cell.Charges, pairSum, _cell.Width);
    }

    private (IControlFamily, IControlFamily, IControlFamily?) Families<T>(ControlLayout layout)
        where T : unmanaged, IFloatLanes<T> =>
        (new PairControls<T>(_cell, _grid.Ions, Lists<T>(layout), layout),
            new WaveControls<T>(_cell, _grid.Ions, layout.WaveRadius),
            layout.MeshPoints > 0 ? new MeshControl<T>(_cell, _grid, layout) : null);

    private ClusterPairs<T> Lists<T>(ControlLayout layout)
        where T : unmanaged, IFloatLanes<T>
    {
        if (_field is IListedField<T> lent && layout.Borrows(lent.Pairs.Reach * _cell.Box.Side))
            return lent.Pairs;

        var own = new ClusterPairs<T>(_grid, layout.Cutoff / _cell.Box.Side);
        _list = crew =>
        {
            _grid.Sort(crew);
            own.Build(crew);
        };
        return own;
    }
}
