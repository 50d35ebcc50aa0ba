using System.Diagnostics;

namespace Gauging.Benchmarks;

/// <summary>The program as the package has it: native code.</summary>
internal static class Packaged
{
    private static readonly Lazy<string> Found =
        new(() => Environment.GetEnvironmentVariable("GAUGING_PROGRAM") is { Length: > 0 } named ? named : Publish());

    /// <summary>The program that GAUGING_PROGRAM names. Without that it is published, once in a run.</summary>
    public static string Program => Found.Value;

    /// <summary>Starts it, for the caller to read its output.</summary>
    public static Process Start(params string[] arguments)
    {
        string[] words = [.. ColdCheck.Start(Program), .. arguments];
        return Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true })!;
    }

    /// <summary>It must be run from the repository's root.</summary>
    private static string Publish()
    {
        string folder = Path.GetFullPath("artifacts/native");
        ProcessStartInfo start = new(Path.GetFullPath("hw/package/publish"), ["here", folder]) { RedirectStandardOutput = true };
        using Process publish = Process.Start(start)!;
        string log = publish.StandardOutput.ReadToEnd();
        publish.WaitForExit();
        return publish.ExitCode == 0 ? Path.Combine(folder, "gauging") : throw new InvalidOperationException(log);
    }
}
