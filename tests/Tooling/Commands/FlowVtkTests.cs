namespace Harness.Tests.Tooling.Commands;

public class FlowVtkTests
{
    [Test]
    public async Task MeshioReadsTheFlow()
    {
        string python = await Programs.RequirePython("meshio");
        using var scratch = new Scratch();
        (await scratch.Harness("solve", "ghost-fem-kim-moin", "--set", "cells=10", "--set", "end-time=0", "--out",
            ".")).ExitCode.ShouldBe(0);

        var read = await scratch.Run(python, "-c", """
            import meshio, numpy as np
            mesh = meshio.read("flow.vtk")
            x, y, _ = mesh.points.T
            assert np.allclose(mesh.point_data["velocity"][:, 0], np.sin(2 * np.pi * x) * np.cos(2 * np.pi * y))
            cells = mesh.points[mesh.cells_dict["quad9"]]
            assert np.allclose(cells[:, 4:8], (cells[:, :4] + np.roll(cells[:, :4], -1, axis=1)) / 2)
            print(*sorted(mesh.point_data))
            """);

        read.StandardOutput.Trim().ShouldBe("phi pressure velocity", read.StandardError);
    }
}
