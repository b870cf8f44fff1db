using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class MixingTests
{
    /// <summary>
    /// Δu is that of an independent solver of the hypernetted-chain equations, and Δf its integral over ln Γ. That
    /// theory misses 7.3e-4 Γ² of Δu, which is added. This comes from an independent chain at Γ = 1, with
    /// u = −0.606373(64) for 256 ions, shifted by 1/2N, less −0.61491 for the species alone, from
    /// <c>ocp eos</c> at Γ = 0.4329 and 2.7013.
    /// </summary>
    private static readonly (double Gamma, double U, double F)[] Known =
        [(0.1, 0.00192, 0.00155), (0.3, 0.00532, 0.00533), (1, 0.01049, 0.01484)];

    /// <summary>Of that addition.</summary>
    private const double KnownError = 1.5e-4;

    [Fact]
    public async Task The_energy_and_the_free_energy_of_mixing_are_the_known_ones()
    {
        using var ocp = new Ocp();

        OcpResult run = await ocp.RunAsync(
            "run --gamma 0.1,0.3,1 --mixture 1:3,3:1 --n 256 --potential ewald --estimator reduced --moves 3e5 --json");

        JsonElement[] limits = [.. run.Expect(0).Json.GetProperty("limits").EnumerateArray()
            .Where(limit => limit.GetProperty("quote").GetBoolean())];
        Assert.Equal(Known.Select(x => x.Gamma), limits.Select(limit => limit.GetProperty("gamma").GetDouble()));
        foreach (var (known, limit) in Known.Zip(limits))
        {
            double Field(string name) => limit.GetProperty(name).GetDouble();

            // The error of f is a bound, and not a standard deviation.
            double ofU = 3.5 * double.Hypot(Field("u_mixing_err"), KnownError * known.Gamma);
            double ofF = Field("f_mixing_err") + 3.5 * KnownError * known.Gamma / 2;
            Assert.Equal(known.U, Field("u_mixing"), ofU);
            Assert.Equal(known.F, Field("f_mixing"), ofF);

            // Wide errors must not make room for 0.
            Assert.InRange(ofU, 0, known.U / 3);
            Assert.InRange(ofF, 0, known.F / 7);
        }
    }
}
