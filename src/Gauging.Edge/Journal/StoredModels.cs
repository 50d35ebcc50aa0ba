using System.Security.Cryptography;
using Gauging.Probing.PlanFiles;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>The CAD models in a journal. Each is stored once, however many plans and results use it.</summary>
internal static class StoredModels
{
    /// <summary>Models that stay parsed. The page and the exports ask for the same few again and again.</summary>
    private const int MaxRecent = 4;

    private static readonly Lock Turn = new();
    private static readonly List<ModelFile> Recent = [];

    /// <summary>Ties a result to its model, within the transaction that stores the result.</summary>
    public static void Add(SqliteConnection journal, long number, ModelFile model)
    {
        object? id = journal.Scalar("SELECT id FROM models WHERE sha256 = $1", model.Hash)
            ?? journal.Scalar(
                "INSERT INTO models (sha256, content) VALUES ($1, $2); SELECT last_insert_rowid()", model.Hash, model.Content);
        journal.Execute("INSERT INTO result_models VALUES ($1, $2)", number, id);
        Remember(model);
    }

    /// <summary>Unties results that are being dropped, and removes the models that no other result has.</summary>
    /// <param name="journal">Within a transaction.</param>
    /// <param name="numbers">The results' numbers, with commas between them.</param>
    public static void Drop(SqliteConnection journal, string numbers) => journal.Execute(
        $"""
        DELETE FROM result_models WHERE number IN ({numbers});
        DELETE FROM models WHERE NOT EXISTS (SELECT 1 FROM result_models WHERE model = models.id)
        """);

    /// <summary>A result's model. Null if it had none, or if the stored bytes are no longer those that were stored.</summary>
    public static ModelFile? Of(SqliteConnection journal, string resultId)
    {
        const string Tables = "results JOIN result_models USING (number) JOIN models ON models.id = model";
        if (journal.Scalar($"SELECT sha256 FROM {Tables} WHERE results.id = $1", resultId) is not byte[] hash)
        {
            return null;
        }

        ModelFile? model = Known(hash);
        if (model is null && journal.Scalar("SELECT content FROM models WHERE sha256 = $1", hash) is byte[] content)
        {
            model = new ModelFile(content);
        }

        return model is not null && model.Hash.SequenceEqual(hash) ? Remember(model) : null;
    }

    /// <summary>The ids of those whose bytes do not have their hash. A journal of an earlier version has no models.</summary>
    public static List<long> Damaged(SqliteConnection journal) => !AreIn(journal)
        ? []
        : [
            .. journal.Query(
                "SELECT id, sha256, content FROM models",
                row => (Id: row.GetInt64(0), Hash: row.GetFieldValue<byte[]>(1), Content: row.GetFieldValue<byte[]>(2)))
                .Where(model => !SHA256.HashData(model.Content).SequenceEqual(model.Hash))
                .Select(model => model.Id),
        ];

    /// <summary>For a salvage. A result that had one stays, and its replay says what is missing.</summary>
    public static void DropDamaged(SqliteConnection journal)
    {
        foreach (long id in Damaged(journal))
        {
            journal.Execute("DELETE FROM models WHERE id = $1", id);
        }
    }

    private static bool AreIn(SqliteConnection journal) =>
        journal.Scalar("SELECT 1 FROM main.sqlite_schema WHERE name = 'models'") is not null;

    private static ModelFile? Known(byte[] hash)
    {
        lock (Turn)
        {
            return Recent.Find(model => model.Hash.SequenceEqual(hash));
        }
    }

    private static ModelFile Remember(ModelFile model)
    {
        lock (Turn)
        {
            Recent.RemoveAll(other => other.Hash.SequenceEqual(model.Hash));
            Recent.Add(model);
            Recent.RemoveRange(0, Math.Max(0, Recent.Count - MaxRecent));
            return model;
        }
    }
}
