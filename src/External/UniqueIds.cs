namespace Harness.External;

/// <summary>Hands out ids, numbering any that is asked for again: <c>u</c>, <c>u-2</c>.</summary>
internal sealed class UniqueIds
{
    private readonly Dictionary<string, int> uses = [];

    public string Take(string wanted)
    {
        string id = wanted;
        while (!uses.TryAdd(id, 1))
        {
            id = $"{wanted}-{++uses[wanted]}";
        }

        return id;
    }
}
