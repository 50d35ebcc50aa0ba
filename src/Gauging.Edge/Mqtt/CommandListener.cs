using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Gauging.Edge.Intake;
using Gauging.Probing;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Protocol;

namespace Gauging.Edge.Mqtt;

/// <param name="Station">The station's name, in its topics.</param>
/// <param name="Allowed">The commands that may come over MQTT.</param>
/// <param name="HasLiveSource">Whether the hits come from a real machine. Other sources take no orders.</param>
internal sealed record CommandSettings(string Station, IReadOnlyList<OperatorCommandKind> Allowed, bool HasLiveSource);

/// <summary>
/// Takes orders from <c>…/command</c> and answers each on <c>…/reply</c>. Its session is clean and it ignores retained
/// messages: an order from the past must not be obeyed at some later part.
/// </summary>
internal sealed class CommandListener(
    CommandSettings settings, PlanFolder plans, BrokerLink link, Action<ProbingEvent> obey, ILogger log)
{
    private const int Version = 1;

    /// <summary>In bytes, and far beyond any real command.</summary>
    private const int MaxMessageBytes = 4096;

    /// <summary>In characters, for a part type, a serial or a tip.</summary>
    private const int MaxNameLength = 128;

    private readonly string root = link.Settings.TopicsOf(settings.Station).Root;

    public bool IsListening { get; private set; }

    public Task RunAsync(CancellationToken stop) =>
        link.KeepConnectedAsync(client => ServeAsync(client, stop), cause => Lost(cause, stop), stop);

    private bool Lost(string cause, CancellationToken stop)
    {
        bool wasListening = IsListening;
        IsListening = false;
        if (wasListening && !stop.IsCancellationRequested)
        {
            log.LogWarning("No commands arrive from {Broker}: {Cause}", link.Address, cause);
        }

        return wasListening;
    }

    private async Task ServeAsync(IMqttClient client, CancellationToken stop)
    {
        Channel<MqttApplicationMessage> messages = Channel.CreateUnbounded<MqttApplicationMessage>();
        client.ApplicationMessageReceivedAsync +=
            received => Task.FromResult(messages.Writer.TryWrite(received.ApplicationMessage));
        client.DisconnectedAsync += _ => Task.FromResult(messages.Writer.TryComplete());
        await link.ConnectAsync(
            client, new MqttClientOptionsBuilder().WithClientId($"gauging-{settings.Station}-commands").WithCleanSession(), stop);
        MqttClientSubscribeResult answer = await link.AnsweredAsync(
            token => client.SubscribeAsync($"{root}/command", MqttQualityOfServiceLevel.AtLeastOnce, token), stop);
        IsListening = true;
        if (answer.Items.Single().ResultCode > MqttClientSubscribeResultCode.GrantedQoS2)
        {
            log.LogError("The broker refuses the subscription to {Root}/command: {Code}", root, answer.Items.Single().ResultCode);
        }

        await foreach (MqttApplicationMessage message in messages.Reader.ReadAllAsync(stop))
        {
            if (!message.Retain && message.Payload.Length > 0)
            {
                MqttApplicationMessageBuilder reply = new MqttApplicationMessageBuilder().WithTopic($"{root}/reply")
                    .WithPayload(Answer(message).ToJsonString()).WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
                await link.PublishAsync(client, reply, stop);
            }
        }

        throw new IOException("the connection was closed");
    }

    private JsonObject Answer(MqttApplicationMessage message)
    {
        JsonObject reply = new() { ["version"] = Version };
        string? nextType = null;
        try
        {
            string text = message.Payload.Length <= MaxMessageBytes ? message.ConvertPayloadToString() : "null";
            JsonObject command = JsonNode.Parse(text) as JsonObject
                ?? throw new InputException($"A command is one JSON object of up to {MaxMessageBytes} bytes.");
            reply["id"] = command["id"]?.DeepClone();
            OperatorCommandKind kind = KindOf(command);
            nextType = kind == OperatorCommandKind.Start && settings.HasLiveSource ? TextOf(command, "part") : null;
            obey(OrderOf(command, kind));
            reply["accepted"] = true;
        }
        catch (Exception refusal)
            when (refusal is InputException or JsonException or ArgumentException or InvalidOperationException)
        {
            reply["accepted"] = false;
            reply["error"] = refusal.Message;
            log.LogWarning("A command was refused: {Cause}", refusal.Message);
            if (nextType is not null)
            {
                obey(new StartRefused(nextType));
            }
        }

        return reply;
    }

    private static string Word(OperatorCommandKind kind) => kind.ToString().ToLowerInvariant();

    private static string? TextOf(JsonObject command, string key) => command[key] switch
    {
        null => null,
        JsonValue value when value.TryGetValue(out string? text) && text.Length is > 0 and <= MaxNameLength
            && !text.Any(char.IsControl) => text,
        _ => throw new InputException($"'{key}' must be a text of 1 to {MaxNameLength} printable characters."),
    };

    private OperatorCommandKind KindOf(JsonObject command) => settings.Allowed
        .Where(allowed => Word(allowed) == TextOf(command, "command")).Cast<OperatorCommandKind?>().FirstOrDefault()
        ?? throw new InputException($"'command' must be one of {string.Join(", ", settings.Allowed.Select(Word))}.");

    private OperatorCommand OrderOf(JsonObject command, OperatorCommandKind kind)
    {
        string[] own = kind switch
        {
            OperatorCommandKind.Start => ["part", "serial"],
            OperatorCommandKind.Tip => ["tip"],
            OperatorCommandKind.Add => ["serial"],
            _ => [],
        };
        OperatorCommand order = new(kind)
        {
            Part = TextOf(command, "part"),
            Serial = TextOf(command, "serial"),
            Tip = TextOf(command, "tip"),
        };
        IEnumerable<string> strays = command.Select(field => field.Key).Except(["version", "id", "command", .. own]);
        string? objection = strays.FirstOrDefault() switch
        {
            { } stray => $"The command '{Word(kind)}' has no field {InputException.Quote(stray)}.",
            _ when command["version"] is { } version && version.ToJsonString() != $"{Version}" => $"'version' must be {Version}.",
            _ when kind == OperatorCommandKind.Tip && order.Tip is null => "The command 'tip' needs the field 'tip'.",
            _ when kind != OperatorCommandKind.Silence && !settings.HasLiveSource => "This station's source takes no orders.",
            _ when order.Part is not null && !plans.Parts().Contains(order.Part) =>
                $"There is no plan for the part type {InputException.Quote(order.Part)}.",
            _ => null,
        };
        return objection is null ? order : throw new InputException(objection);
    }
}
