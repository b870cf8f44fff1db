namespace AkkaOcp.Physics.Model;

/// <summary>
/// What is simulated, apart from Γ and N. Code passes it on unread, and asks <c>Interaction.Of</c> for what follows
/// from it.
/// </summary>
/// <param name="Potential">How the periodic images are summed.</param>
internal readonly record struct Plasma(Potential Potential)
{
    /// <summary>Equal, unscreened charges.</summary>
    public static implicit operator Plasma(Potential potential) => new(potential);
}
