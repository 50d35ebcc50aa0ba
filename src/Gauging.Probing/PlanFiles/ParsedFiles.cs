using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>
/// Parses each instance of a plan or probe file once, and remembers what came of it, also an error, for as long as that instance
/// lives. A station keeps the instance while the file's text stays the same.
/// </summary>
internal static class ParsedFiles
{
    private static readonly ConditionalWeakTable<TextFile, object> Plans = [];
    private static readonly ConditionalWeakTable<TextFile, object> Probes = [];

    /// <exception cref="InputException">The plan is malformed.</exception>
    public static Plan Plan(TextFile file) => Parse(Plans, file, PlanReader.Read);

    /// <exception cref="InputException">The probe file is malformed.</exception>
    public static ProbeFile Probe(TextFile? file) =>
        file is null ? ProbeFile.None : Parse(Probes, file, probe => ProbeReader.Read(probe.Text, probe.Name));

    private static T Parse<T>(ConditionalWeakTable<TextFile, object> known, TextFile file, Func<TextFile, T> read)
        where T : class
    {
        if (!known.TryGetValue(file, out object? outcome))
        {
            try
            {
                outcome = read(file);
            }
            catch (InputException malformed)
            {
                outcome = ExceptionDispatchInfo.Capture(malformed);
            }

            outcome = known.GetOrAdd(file, outcome);
        }

        (outcome as ExceptionDispatchInfo)?.Throw();
        return (T)outcome;
    }
}
