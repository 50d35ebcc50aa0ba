using System.Security.Cryptography;
using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.PlanFiles;

/// <summary>
/// The bytes of a CAD model. It is parsed once, and all plans that get this instance share its faces and their indexes.
/// </summary>
/// <param name="content">All of the file.</param>
internal sealed class ModelFile(byte[] content)
{
    private readonly Lock turn = new();
    private readonly Dictionary<LengthUnit, PlanModel> parsed = [];
    private byte[]? hash;

    public byte[] Content => content;

    /// <summary>The SHA-256 of its bytes, by which a journal knows it.</summary>
    public byte[] Hash => hash ??= SHA256.HashData(content);

    /// <exception cref="InputException">The file cannot be read, or is too large.</exception>
    public static ModelFile Load(string path) => new(TextFile.ReadBytes(path, ModelReader.MaxBytes, "model"));

    /// <summary>A model that is parsed already, for a plan that is to be tried before it is written.</summary>
    public static ModelFile Of(PartModel model, LengthUnit units)
    {
        ModelFile file = new([]);
        file.parsed[units] = InUnits(model, "", units);
        return file;
    }

    /// <param name="name">The file's name in messages.</param>
    /// <param name="units">The plan's.</param>
    /// <exception cref="InputException">It is no model, or a malformed one.</exception>
    public PlanModel Read(string name, LengthUnit units)
    {
        lock (turn)
        {
            if (!parsed.TryGetValue(units, out PlanModel? model))
            {
                model = InUnits(ModelReader.Read(name, TextDecoder.Decode(content)), name, units);
                parsed[units] = model;
            }

            return model;
        }
    }

    /// <summary>The whole model, with its characteristics. Its faces are kept for the plan that is made of it.</summary>
    /// <inheritdoc cref="ModelReader.Read"/>
    public PartModel Parse(string name, Standard? standard)
    {
        PartModel model = ModelReader.Read(name, TextDecoder.Decode(content), standard);
        lock (turn)
        {
            parsed.TryAdd(model.Units, InUnits(model, name, model.Units));
        }

        return model;
    }

    private static PlanModel InUnits(PartModel model, string name, LengthUnit units)
    {
        if (units == LengthUnit.Millimetre)
        {
            return new PlanModel(name, model.Solid) { LooseFaces = model.LooseFaces, Fingerprint = model.Fingerprint };
        }

        // Loose faces are scaled with the others, since they may share edges.
        int count = model.Solid.Faces.Count;
        IReadOnlyList<Face> all = new Solid([.. model.Solid.Faces, .. model.LooseFaces]).Scaled(1 / units.InMillimetres()).Faces;
        return new PlanModel(name, new Solid([.. all.Take(count)]))
        {
            LooseFaces = [.. all.Skip(count)],
            Fingerprint = model.Fingerprint,
        };
    }
}
