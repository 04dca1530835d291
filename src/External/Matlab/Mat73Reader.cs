namespace Harness.External;

/// <summary>Reads what <c>save -v7.3</c> writes: HDF5, with a group for each struct and the indices in reverse.</summary>
internal static class Mat73Reader
{
    public static FileContents Read(OpenFile file)
    {
        var store = new Hdf5Store(file.File, file.Stream);
        var workspace = new Workspace(file, "MAT file, version 7.3");
        foreach (Omission omission in store.LeftOut)
        {
            workspace.LeaveOut(omission.Name!, omission.Why);
        }

        return store.Read(file.Stream, read =>
        {
            foreach (Variable variable in store.Variables)
            {
                if (Refusal(variable, store.Groups.GetValueOrDefault(ArrayPath.Group(variable.Path))) is { } why)
                {
                    workspace.LeaveOut(variable.Path, why);
                    continue;
                }

                double[] data = read(variable, Slab.Whole(variable.Shape));
                workspace.Add(variable.Path, [.. Enumerable.Reverse(variable.Shape)], data, variable.Type.PrecisionOf(data));
            }

            return workspace.Contents();
        });
    }

    private static string? Refusal(Variable variable, Attributes? group) => variable.Attributes switch
    {
        _ when group?.Number("MATLAB_sparse") is not null => "part of a sparse matrix",
        var own when own.Number("MATLAB_empty") == 1 => "empty",
        var own when own.Number("MATLAB_object_decode") is not null => "an object or a function",
        var own when own.Text("MATLAB_class") == "char" || variable.IsText => "text",
        _ => null,
    };
}
