using System.Text.Json;
using System.Text.Json.Nodes;
using Harness.Verification;

namespace Harness.Cli;

/// <summary>Prints named numbers, leaving out those that do not apply.</summary>
internal static class QuantityOutput
{
    public static void Print(IEnumerable<(string Name, double? Value)> quantities, bool json)
    {
        var present = quantities.Where(quantity => quantity.Value.HasValue)
            .Select(quantity => (quantity.Name, quantity.Value!.Value));
        if (json)
        {
            var members =
                new JsonObject(present.Select(quantity => KeyValuePair.Create(quantity.Name, (JsonNode?)quantity.Value)));
            Console.WriteLine(
                new JsonObject { ["quantities"] = members }.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return;
        }

        // This is the form that a study file reads, so a reference solver can itself be put on a ladder.
        foreach ((string name, double value) in present)
        {
            Console.WriteLine($"{name} = {Numbers.Exact(value)}");
        }
    }
}
