using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>A periodic pair potential: U/Γ = U₀/Γ + Σ_pairs v(d), with d the minimum-image separation.</summary>
internal interface IPairPotential
{
    /// <summary>The constant in <see cref="Kernel"/>.</summary>
    double KernelOffset { get; }

    /// <summary>U₀/(NΓ), the part of the energy per ion that does not depend on the positions.</summary>
    double Background(Box box);

    /// <summary>The mean of v over the box, in 1/L: its Fourier coefficient at k = 0.</summary>
    double Mean { get; }

    /// <summary>v − 1/r at r = 0, in 1/L.</summary>
    double AtContact { get; }

    /// <summary>W in v's Fourier coefficient (4π/k²)(1 − W), for k in 1/L.</summary>
    double Screening(double k);

    /// <summary>2 v(d) + <see cref="KernelOffset"/>, with lengths in L/2³².</summary>
    T Kernel<T>(T dx, T dy, T dz)
        where T : unmanaged, ILanes<T>;

    /// <summary>A faster way to sum the kernel in single precision, if there is one.</summary>
    CornerSums<T>? Corners<T>()
        where T : unmanaged, ILanes<T>;

    /// <summary>−∇v(d), the force on the ion at d, with lengths in L/2³².</summary>
    void Push<T>(T dx, T dy, T dz, out T fx, out T fy, out T fz)
        where T : unmanaged, ILanes<T>;

    /// <summary>v(d) as the paper writes it, with lengths in L: the reference for <see cref="Kernel"/>.</summary>
    double Plain(double dx, double dy, double dz);
}
