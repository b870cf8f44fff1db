using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Results;

/// <summary>skw.csv and dispersion.csv.</summary>
internal static class SpectrumTables
{
    public static void Write(string directory, IReadOnlyList<WaveSpectra> spectra)
    {
        CsvTable.Write(Path.Combine(directory, "skw.csv"), spectra.SelectMany(
            wave => wave.Density.Curve.Zip(wave.Longitudinal.Curve, wave.Transverse.Curve),
            (wave, at) => new SpectrumRow(
                Math.Round(wave.K, 10), Math.Round(at.First.X, 10), at.First.Y, at.First.Error, at.Second.Y,
                at.Second.Error, at.Third.Y, at.Third.Error)
            {
                Key = wave.Point,
            }));
        CsvTable.Write(Path.Combine(directory, "dispersion.csv"), spectra.Select(wave => new PeakRow(
            Math.Round(wave.K, 10), wave.Density.Peak, wave.Density.PeakError, wave.Longitudinal.Peak,
            wave.Longitudinal.PeakError, wave.Transverse.Peak, wave.Transverse.PeakError)
        {
            Key = wave.Point,
        }));
    }

    private sealed record SpectrumRow(
        double K, double Omega, double S, double? SErr, double Longitudinal, double? LongitudinalErr, double Transverse,
        double? TransverseErr) : PointFields;

    private sealed record PeakRow(
        double K, double OmegaS, double? OmegaSErr, double OmegaLongitudinal, double? OmegaLongitudinalErr,
        double OmegaTransverse, double? OmegaTransverseErr) : PointFields;
}
