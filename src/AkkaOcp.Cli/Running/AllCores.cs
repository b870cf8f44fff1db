using AkkaOcp.Physics;

namespace AkkaOcp.Cli.Running;

/// <summary>Lends threads to a sum that runs outside any sweep.</summary>
internal static class AllCores
{
    /// <summary>Runs it on the calling thread, with a helper on each other core.</summary>
    public static T Run<T>(Func<Crew, T> sum)
    {
        var crew = new Crew();
        for (int helper = 1; helper < Environment.ProcessorCount; helper++)
            new Thread(crew.Assist) { IsBackground = true }.Start();
        try
        {
            return sum(crew);
        }
        finally
        {
            crew.Dismiss();
        }
    }
}
