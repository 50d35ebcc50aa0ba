using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gauging.Edge.Product;

/// <summary>Which of the program's builds this process is.</summary>
internal static class ProgramBuild
{
    public static string Description
    {
        get
        {
            string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
            string code = RuntimeFeature.IsDynamicCodeCompiled ? $"on .NET {Environment.Version}" : "as native code";
            return $"Gauging {SoftwareVersion.Version.Split('+')[0]} {code} for {processor}, "
                + $"with vectors of {8 * Vector<byte>.Count} bits.";
        }
    }
}
