using Gauging.Benchmarks;

// Runs the benchmarks named on the command line, or all of them. Each prints a Markdown table.
SortedDictionary<string, Func<Task>> benchmarks = new()
{
    ["advice"] = AdviceBenchmark.Settling,
    ["advice-false-passes"] = AdviceBenchmark.FalsePasses,
    ["by-position-campaign"] = PositionBenchmark.Campaign,
    ["by-position-examples"] = PositionBenchmark.ExamplePlans,
    ["by-position-models"] = PositionBenchmark.Models,
    ["by-position-speed"] = PositionBenchmark.Speed,
    ["campaign"] = CampaignBenchmark.Verdicts,
    ["campaign-coverage"] = CampaignBenchmark.Coverage,
    ["chain"] = AssemblyBenchmark.Sample,
    ["cold-start"] = ColdStartBenchmark.Run,
    ["cube-fit"] = CubeFitBenchmark.Run,
    ["coverage"] = UncertaintyBenchmark.Coverage,
    ["dimensions"] = DimensionBenchmark.Scaling,
    ["fit-hard"] = BestFitBenchmark.HardPatches,
    ["fit-mathnet"] = BestFitBenchmark.AgainstMathNet,
    ["fit-scaling"] = BestFitBenchmark.Scaling,
    ["journal"] = LargeJournal.RunAsync,
    ["lamp"] = LastHitToLamp.RunAsync,
    ["lamp-packaged"] = PackagedLamp.RunAsync,
    ["lamp-page"] = LastHitToLamp.WithPageAsync,
    ["memory"] = ServiceMemory.RunAsync,
    ["model-faces"] = ModelBenchmark.Faces,
    ["model-import"] = ModelBenchmark.Import,
    ["model-points"] = ModelBenchmark.Points,
    ["model-scan"] = ModelScanBenchmark.Run,
    ["pairing"] = AssemblyBenchmark.Pair,
    ["scan-campaign"] = ScanCampaignBenchmark.Untuned,
    ["scan-campaign-tuned"] = ScanCampaignBenchmark.Tuned,
    ["scan-check"] = ScanCheckBenchmark.Run,
    ["scan-fit"] = CubeFitBenchmark.TenMillion,
    ["scan-parts"] = ScanPartsBenchmark.WholeParts,
    ["scan-scaling"] = ScanPartsBenchmark.Scaling,
    ["scan-surface"] = ScanCheckBenchmark.WholeSurface,
    ["soak"] = Soak.RunAsync,
    ["symbols"] = SymbolBenchmark.Scaling,
    ["uncertainty"] = UncertaintyBenchmark.Cost,
    ["view"] = ViewBenchmark.Run,
};

string[] unknown = [.. args.Except(benchmarks.Keys)];
if (unknown.Length > 0)
{
    Console.Error.WriteLine(
        $"No benchmark is named {string.Join(", ", unknown)}. There are: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"## {name}\n");
    await benchmarks[name]();
    Console.WriteLine();
}

return 0;
