using OxyPlot;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>How a series is drawn. Those of one figure differ in dash or marker as well as in colour.</summary>
internal sealed record Pen(OxyColor Colour, LineStyle Dash = LineStyle.Solid, MarkerType Marker = MarkerType.Circle)
{
    // Okabe and Ito's palette, which survives the common kinds of colour blindness.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Purple = OxyColor.Parse("#CC79A7");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Grey = OxyColor.Parse("#8A8A8A");
    public static readonly OxyColor Pale = OxyColor.Parse("#E2E2E2");
    public static readonly OxyColor Black = OxyColors.Black;

    /// <summary>Published points.</summary>
    public static readonly Pen Paper = new(Green, Marker: MarkerType.Square) { IsHollow = true };

    public double Width { get; init; } = 1.5;

    public double Size { get; init; } = 3;

    public bool IsHollow { get; init; }

    /// <summary>The pen of the series with this number, from 0.</summary>
    public static Pen InTurn(int series, params ReadOnlySpan<Pen> pens) => pens[series % pens.Length];
}
