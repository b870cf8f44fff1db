// One Metropolis chain through the libraries alone: no actors, no journal, no files.
using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;

var chain = Chain.Start(new ChainSettings { Gamma = 1, N = 1000, BlockMoves = 200_000 });

// Advance ends the warm-up first. Called again with more moves, it goes on where it stopped.
Bin[] bins = [.. chain.Advance(moves: 1_000_000).Where(block => !block.IsWarmup).SelectMany(block => block.Bins)];

var energy = new BinnedSeries(bins.Select(bin => bin.U), bins.Select(bin => (double)bin.Moves));
Console.WriteLine(FormattableString.Invariant($"u = {energy.Mean:F5} +/- {MeanError.Of(energy)?.Error:F5}"));
