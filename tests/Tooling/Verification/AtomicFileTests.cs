using Harness.Verification;

namespace Harness.Tests.Tooling;

public class AtomicFileTests
{
    [Test]
    public void AFileIsReplacedInUtf8WithNoMarkInANewFolder()
    {
        using var scratch = new Scratch();
        AtomicFile.Write(scratch.PathOf("new/a.txt"), "old");
        AtomicFile.Write(scratch.PathOf("new/a.txt"), writer => writer.WriteLine("é"));

        File.ReadAllBytes(scratch.PathOf("new/a.txt")).ShouldBe("é\n"u8.ToArray());
    }

    [Test]
    public void AWriteThatFailsLeavesTheOldFileAndNoDraft()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.txt", "old");

        Should.Throw<InputException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write("half");
            throw new IOException("The disk is full.");
        })).Message.ShouldBe($"{path}: cannot be written: The disk is full.");
        Directory.GetFiles(scratch.Folder).ShouldBe([path]);
        scratch.Read("a.txt").ShouldBe("old");
    }
}
