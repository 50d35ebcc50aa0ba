using System.Text.Json.Nodes;
using Gauging.Core.Results;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Tests.Station;
using MQTTnet;
using static Gauging.Edge.Tests.Machine.Rigging;
using static Gauging.Edge.Tests.Station.Bench;
using static MQTTnet.Protocol.MqttQualityOfServiceLevel;

namespace Gauging.Edge.Tests.Machine;

public class MqttCommandTests
{
    private const string Topic = "gauging/cmm-1/command";

    [Fact]
    public async Task Commands_are_off_unless_allowed_and_each_gets_its_answer()
    {
        await using (Bench deaf = PostedBench())
        {
            Assert.Empty(deaf.Settings.Commands);
        }

        await using Bench bench = PostedBench("", "commands: [start, undo]");
        await bench.StartAsync(live: true);
        using TopicSubscriber replies =
            await TopicSubscriber.ConnectAsync(bench.Service.BrokerPort, "gauging/cmm-1/reply", Token);
        using IMqttClient plant = await ConnectAsync(bench.Service.BrokerPort);
        await Until(() => bench.Service.TakesCommands);
        async Task<JsonNode> SendAsync(string command)
        {
            await plant.PublishStringAsync(Topic, command, cancellationToken: Token);
            return JsonNode.Parse((await replies.NextAsync(Token)).ConvertPayloadToString())!;
        }

        (string Command, string Error)[] refused =
        [
            ("""{"command": "abort"}""", "one of start, undo"),
            ("""{"command": "start", "part": "../probe"}""", "no plan"),
            ("""{"command": "start", "serail": "S1"}""", "no field 'serail'"),
            ("""{"command": "start", "serial": 7}""", "must be a text"),
            ("""{"command": "start", "serial": "a", "serial": "b"}""", "serial"),
            ("start", "invalid start"),
        ];
        foreach ((string command, string error) in refused)
        {
            Assert.Contains(error, (string?)(await SendAsync(command))["error"]);
        }

        JsonNode accepted = await SendAsync("""{"id": 17, "command": "start", "part": "flange", "serial": "S7"}""");
        Assert.Equal("""{"version":1,"id":17,"accepted":true}""", accepted.ToJsonString());
        bench.Touch(Centres);
        Assert.Equal("S7", Assert.Single(await bench.ResultsAsync(1)).Stamp.Serial);
    }

    [Fact]
    public async Task Part_of_a_type_that_was_refused_is_not_passed_by_the_plan_of_the_last_type()
    {
        await using Bench bench = PostedBench("", "commands: true");
        await bench.StartAsync(live: true);
        using TopicSubscriber replies =
            await TopicSubscriber.ConnectAsync(bench.Service.BrokerPort, "gauging/cmm-1/reply", Token);
        using IMqttClient plant = await ConnectAsync(bench.Service.BrokerPort);
        await Until(() => bench.Service.TakesCommands);

        await plant.PublishStringAsync(Topic, """{"command": "start", "part": "flange-b"}""", cancellationToken: Token);
        Assert.Contains("no plan", (await replies.NextAsync(Token)).ConvertPayloadToString());
        bench.Touch(Centres);
        await plant.PublishStringAsync(Topic, """{"command": "start", "part": "flange"}""", cancellationToken: Token);
        await replies.NextAsync(Token);
        bench.Touch(Centres);

        var results = await bench.ResultsAsync(2);
        Assert.Equal([("flange-b", Verdict.Invalid), ("flange", Verdict.Pass)], results.Select(r => (r.Part, r.Verdict)));
        Assert.Contains("no plan for the part type 'flange-b'", results[0].Errors());
    }

    [Fact]
    public async Task Retained_command_from_before_the_start_is_not_obeyed()
    {
        await using Bench bench = PostedBench("", "commands: true");
        int port = Child.FreePort();
        using Child broker = await Child.MosquittoAsync(bench.Folder, port);
        using TopicSubscriber replies =
            await TopicSubscriber.ConnectAsync(port, "gauging/cmm-1/reply", Token);
        using IMqttClient plant = await ConnectAsync(port);
        await plant.PublishStringAsync(Topic, """{"id": "old", "command": "start"}""", AtLeastOnce, retain: true, Token);
        bench.Settings = bench.Settings with { Mqtt = new MqttSettings("127.0.0.1", port) };
        await bench.StartAsync(live: true);
        await Until(() => bench.Service.TakesCommands);

        await plant.PublishStringAsync(Topic, """{"id": "new", "command": "silence"}""", cancellationToken: Token);

        Assert.Contains("new", (await replies.NextAsync(Token)).ConvertPayloadToString());
    }

    private static async Task<IMqttClient> ConnectAsync(int port)
    {
        IMqttClient client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).Build(), Token);
        return client;
    }
}
