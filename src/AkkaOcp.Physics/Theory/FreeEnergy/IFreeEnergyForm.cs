namespace AkkaOcp.Physics.Theory;

/// <summary>The excess free energy per ion of one state, as a known part plus terms with free coefficients.</summary>
internal interface IFreeEnergyForm
{
    int Terms { get; }

    /// <summary>The known part of f, and of u = Γ df/dΓ.</summary>
    (double F, double U) Known(double gamma);

    /// <summary>A term of f.</summary>
    double Term(int k, double gamma);

    /// <summary>The standard deviation that a term's coefficient has before any data are seen.</summary>
    double Prior(int k);

    /// <summary>The size of a part of f that the limits cannot be trusted to contain.</summary>
    double Unseen(double gamma) => 0;
}
