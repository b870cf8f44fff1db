namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// What a loop over pairs must allow for. These are types, so the plain plasma pays nothing for the rest.
/// </summary>
internal interface IPairKind
{
    static virtual bool IsScreened => false;

    static virtual bool IsMixed => false;
}

internal readonly struct PlainPairs : IPairKind;

internal readonly struct ScreenedPairs : IPairKind
{
    public static bool IsScreened => true;
}

internal readonly struct MixedPairs : IPairKind
{
    public static bool IsMixed => true;
}

internal readonly struct ScreenedMixedPairs : IPairKind
{
    public static bool IsScreened => true;

    public static bool IsMixed => true;
}
