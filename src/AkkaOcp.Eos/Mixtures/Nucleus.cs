namespace AkkaOcp.Physics;

/// <summary>One kind of ion to dynamics, which tells the isotopes of an element apart.</summary>
/// <param name="Z">Its charge.</param>
/// <param name="Mass">In u, or in any unit that all kinds share.</param>
/// <param name="Fraction">Its share by number.</param>
internal readonly record struct Nucleus(double Z, double Mass, double Fraction);
