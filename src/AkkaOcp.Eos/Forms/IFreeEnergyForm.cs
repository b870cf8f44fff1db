namespace AkkaOcp.Physics.Theory;

/// <summary>The excess free energy per ion of one state, as a known part plus terms with free coefficients.</summary>
internal interface IFreeEnergyForm
{
    MatterState State { get; }

    double Kappa { get; }

    int Terms { get; }

    /// <summary>u/Γ of the lattice: its own, or for a fluid that of bcc.</summary>
    double MadelungConstant { get; }

    /// <summary>Limits that theory gives, which a fit takes in beside those of the chains.</summary>
    IEnumerable<StateLimit> Anchors => [];

    /// <summary>The known part of f.</summary>
    Jet Known(Jet gamma);

    /// <summary>Each term of f.</summary>
    Jet[] TermsAt(Jet gamma);

    /// <summary>The standard deviation that a term's coefficient has before any data are seen.</summary>
    double Prior(int k);

    /// <summary>The size of a part of f that the limits cannot be trusted to contain.</summary>
    Jet Unseen(Jet gamma) => 0;
}
