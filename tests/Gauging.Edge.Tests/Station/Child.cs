using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Gauging.Edge.Tests.Station;

/// <summary>A real process that a test starts, reads and ends. Disposing it is a kill -9.</summary>
internal sealed class Child : IDisposable
{
    private static readonly ConcurrentBag<Socket> Reservations = [];

    private readonly Process process;
    private bool killed;

    public Child(string program, string folder, params string[] arguments)
        : this(program, folder, arguments, temporary: folder)
    {
    }

    private Child(string program, string folder, string[] arguments, string temporary, long? heapBytes = null)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = temporary, ["TMP"] = temporary },
        };
        if (heapBytes is not null)
        {
            // Hexadecimal. Native code ignores the setting if it begins with 0x.
            start.Environment["DOTNET_GCHeapHardLimit"] = $"{heapBytes:X}";
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => Lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public ConcurrentQueue<string> Lines { get; } = new();

    /// <summary>The words that start the program as it is built.</summary>
    public static string[] PlainBuild { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "gauging.dll")];

    /// <summary>Those that start the program under test: the one in GAUGING_PROGRAM, or else the plain build.</summary>
    public static string[] Program { get; } =
        Environment.GetEnvironmentVariable("GAUGING_PROGRAM") is { Length: > 0 } named ? [named] : PlainBuild;

    public static Child Gauging(string folder, params string[] arguments) =>
        new(Program[0], folder, [.. Program[1..], .. arguments]);

    public static Child GaugingWithin(long heapBytes, string folder, params string[] arguments) =>
        new(Program[0], folder, [.. Program[1..], .. arguments], folder, heapBytes);

    /// <summary>For a folder that is not the test's own: the runtime's temporary files go elsewhere.</summary>
    public static Child GaugingAsGuest(string folder, params string[] arguments) =>
        new(Program[0], folder, [.. Program[1..], .. arguments], Path.GetTempPath());

    public static async Task<Child> MosquittoAsync(string folder, int port)
    {
        File.WriteAllText(Path.Combine(folder, "mosquitto.conf"), $"""
            listener {port} 127.0.0.1
            allow_anonymous true
            set_tcp_nodelay true
            log_type error
            log_type information
            log_type subscribe
            """);
        Child broker = new(Needs.Program("mosquitto"), folder, "-c", "mosquitto.conf");
        await broker.SaysAsync(" running");
        return broker;
    }

    /// <summary>
    /// A port on which nobody listens. On Linux it stays bound, so that the system gives it to no other socket while its server
    /// is yet to start or is down. A server that names it may still listen there, which other systems do not allow.
    /// </summary>
    public static int FreePort()
    {
        Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        int port = ((IPEndPoint)socket.LocalEndPoint!).Port;
        if (OperatingSystem.IsLinux())
        {
            Reservations.Add(socket);
        }
        else
        {
            socket.Dispose();
        }

        return port;
    }

    public async Task SaysAsync(string text, int times = 1)
    {
        bool Said() => Lines.Count(line => line.Contains(text)) >= times;
        await Bench.Until(() => Said() || process.HasExited, text);
        if (!Said())
        {
            await ExitCodeAsync();
            Assert.True(Said(), string.Join('\n', Lines));
        }
    }

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync(Bench.Token).WaitAsync(TimeSpan.FromMinutes(2), Bench.Token);
        return process.ExitCode;
    }

    /// <summary>Sends SIGTERM, as systemd does.</summary>
    public Task<int> TerminateAsync()
    {
        using Process kill = Process.Start("sh", ["-c", $"kill {process.Id}"]);
        return ExitCodeAsync();
    }

    public void Dispose()
    {
        if (!killed)
        {
            killed = true;
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }
}
