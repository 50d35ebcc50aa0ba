using System.CommandLine;
using Gauging.Edge.Commands;

RootCommand root = new("Gauges measured parts with a virtual gauge (ISO 2692, ASME Y14.5).")
{
    DemoCommand.Create(),
    RunCommand.Create(),
    CheckCommand.Create(),
    FitCommand.Create(),
    SimulateCommand.Create(),
    ImportCommand.Create(),
    ExplainCommand.Create(),
    MateCommand.Create(),
    PairCommand.Create(),
    FreedomCommand.Create(),
    ChainCommand.Create(),
    ResultsCommand.Create(),
    ResendCommand.Create(),
    ReplayCommand.Create(),
    BackupCommand.Create(),
    QualifyCommand.Create(),
    DoctorCommand.Create(),
};
return await CommandRunner.RunAsync(root, args, Console.Out, Console.Error);
