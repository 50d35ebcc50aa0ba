using System.Text.RegularExpressions;
using Gauging.Probing;
using Gauging.Probing.Sensors;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Machine;

/// <summary>A barcode scanner, and what its codes mean.</summary>
/// <param name="Device">Where it is.</param>
/// <param name="Pattern">A regular expression for a whole code, with the groups part, serial, tip, finish and add.</param>
internal sealed record Barcodes(ScannerDevice Device, string Pattern)
{
    public const string UsualPattern =
        "TIP:(?<tip>.+)|PART:(?<part>.+)|(?<finish>FINISH:)|(?<add>ADD:)(?<serial>.*)|(?:(?<part>[^;]+);)?(?<serial>.+)";

    private static readonly TimeSpan Reopening = TimeSpan.FromSeconds(1);

    /// <summary>It matches in linear time, whatever the pattern.</summary>
    /// <exception cref="ArgumentException">The pattern is malformed.</exception>
    /// <exception cref="NotSupportedException">It looks around or back.</exception>
    public Regex Compile() => new($"^(?:{Pattern})$", RegexOptions.NonBacktracking);

    /// <summary>Null for a code that says nothing to this station.</summary>
    public static OperatorCommand? OrderOf(string code, Regex pattern)
    {
        // GS1 codes separate their fields by a control character.
        Match match = pattern.Match(code);
        string? Field(string name) =>
            string.Concat(match.Groups[name].Value.Select(c => char.IsControl(c) ? ' ' : c)).Trim() is [_, ..] text ? text : null;

        return (Field("part"), Field("serial"), Field("tip")) switch
        {
            (_, _, { } tip) => new OperatorCommand(OperatorCommandKind.Tip) { Tip = tip },
            _ when Field("finish") is not null => new OperatorCommand(OperatorCommandKind.Finish),
            (_, var serial, _) when Field("add") is not null => new OperatorCommand(OperatorCommandKind.Add) { Serial = serial },
            (null, null, _) => null,
            var (part, serial, _) => new OperatorCommand(OperatorCommandKind.Start) { Part = part, Serial = serial },
        };
    }

    /// <summary>
    /// Reads on a background thread, and opens the device again when it comes back. A read of an input device cannot be broken
    /// off, so a stop must not wait for the task.
    /// </summary>
    public Task ListenAsync(Action<OperatorCommand> obey, ILogger log, CancellationToken stop) => Task.Factory.StartNew(
        () => Listen(obey, log, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Listen(Action<OperatorCommand> obey, ILogger log, CancellationToken stop)
    {
        Regex pattern = Compile();
        for (string? lastFailure = null; !stop.IsCancellationRequested; Thread.Sleep(Reopening))
        {
            try
            {
                using Scanner scanner = new(Device);
                using CancellationTokenRegistration closing = stop.Register(scanner.Dispose);
                log.LogInformation("Reading barcodes from {Path}.", Device.Path);
                lastFailure = null;
                foreach (string code in scanner.Codes())
                {
                    if (OrderOf(code, pattern) is { } order)
                    {
                        obey(order);
                    }
                    else
                    {
                        log.LogWarning("The barcode {Code} does not fit the scanner's pattern.", InputException.Quote(code));
                    }
                }
            }
            catch (Exception failure)
            {
                if (failure.Message != lastFailure && !stop.IsCancellationRequested)
                {
                    lastFailure = failure.Message;
                    log.LogWarning("The scanner cannot be read: {Cause}", failure.Message);
                }
            }
        }
    }
}
