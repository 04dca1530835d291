namespace Harness.External;

/// <summary>What the rows of a table of mesh data stand for.</summary>
internal enum Centring
{
    Points,
    Cells,
}

/// <summary>What a file says of a point or a cell that is not the piece's own.</summary>
internal enum Ghost : byte
{
    None,

    /// <summary>A copy of one that lies in another piece, or beyond the boundary.</summary>
    Duplicate,

    /// <summary>No part of the domain.</summary>
    Hidden,
}

/// <summary>
/// A mesh, and columns with a row for each of its points or for each of its cells, with none merged or dropped.
/// </summary>
internal sealed record Carrier(Mesh Mesh, IReadOnlyList<Column> Data);

/// <summary>One piece of a mesh at one time, with a row of data for each point and for each cell.</summary>
internal sealed record MeshPiece(IGeometry Geometry, IReadOnlyList<Column> PointData, IReadOnlyList<Column> CellData)
{
    /// <summary>Null if there are none.</summary>
    public Ghost[]? PointGhosts { get; init; }

    /// <inheritdoc cref="PointGhosts"/>
    public Ghost[]? CellGhosts { get; init; }
}
