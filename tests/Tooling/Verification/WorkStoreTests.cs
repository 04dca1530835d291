using Harness.Verification;

namespace Harness.Tests.Tooling;

public class WorkStoreTests
{
    [Test]
    public void AFileCutOrDamagedAnywhereIsNeverRead()
    {
        using var scratch = new Scratch();
        var store = new WorkStore(scratch.Folder);
        string? Load(string key = "key") => store.Load("slot", key, reader => reader.ReadString());
        store.Save("slot", "key", writer => writer.Write("result"));
        Load().ShouldBe("result");
        Load("another").ShouldBeNull();

        byte[] whole = File.ReadAllBytes(scratch.PathOf("slot.saved"));
        for (int i = 0; i < whole.Length; i++)
        {
            File.WriteAllBytes(scratch.PathOf("slot.saved"), whole[..i]);
            Load().ShouldBeNull();
            File.WriteAllBytes(scratch.PathOf("slot.saved"), [.. whole[..i], (byte)~whole[i], .. whole[(i + 1)..]]);
            Load().ShouldBeNull();
        }
    }

    [Test]
    public void ASlotIsReplacedOrForgottenAloneOrWithItsKind()
    {
        using var scratch = new Scratch();
        var store = new WorkStore(scratch.PathOf("work"));
        string Held() =>
            string.Concat("a1 a2 b1 b2".Split(' ').Select(slot => store.Load(slot, "key", reader => reader.ReadString())));
        store.ForgetAll("a");
        Array.ForEach(["a1", "a2", "b1", "b2"], slot => store.Save(slot, "key", writer => writer.Write(slot)));
        store.Save("b2", "key", writer => writer.Write("new"));
        scratch.Write("work/a.txt", "the user's");

        Held().ShouldBe("a1a2b1new");
        store.Forget("b1");
        store.ForgetAll("a");
        Held().ShouldBe("new");
        (scratch.Read("work/a.txt"), scratch.Read("work/.gitignore")).ShouldBe(("the user's", "*\n"));
    }

    [Test]
    public void TidyingRemovesDraftsAndAFolderThatHoldsNothing()
    {
        using var scratch = new Scratch();
        var store = new WorkStore(scratch.PathOf("work"));
        store.Save("slot", "key", _ => { });
        scratch.Write("work/killed.draft", "half");

        store.Tidy();
        Directory.GetFiles(store.Folder).Select(Path.GetFileName).ShouldBe([".gitignore", "slot.saved"], ignoreOrder: true);
        store.Forget("slot");
        store.Tidy();
        Directory.Exists(store.Folder).ShouldBeFalse();
    }

    [Test]
    public void WorkThatCannotBeSavedWarnsOnceOrThrowsAndLeavesNoDraft()
    {
        using var scratch = new Scratch();
        static void Fill(WorkStore store) => store.Save("slot", "key", _ => throw new IOException("No space : 'a path'"));
        string expected = $"{scratch.Folder}: finished work cannot be saved, so --resume will do it again: No space.";
        List<string> warnings = [];
        var lenient = new WorkStore(scratch.Folder, warnings.Add);

        Fill(lenient);
        warnings.ShouldBe([expected]);
        Fill(lenient);
        warnings.ShouldBe([expected]);
        Should.Throw<InputException>(() => Fill(new(scratch.Folder))).Message.ShouldBe(expected);
        Directory.GetFiles(scratch.Folder, "*.draft").ShouldBeEmpty();
        WorkStore.Quietly(() => throw new UnauthorizedAccessException()).ShouldBeFalse();
    }

    [Test]
    public void ADigestKnowsWhereEachPartEnds()
    {
        string[][] contents = [["ab", "c"], ["a", "bc"], ["c", "ab"], ["ab", "d"]];

        contents.Select(Digest.Of).ShouldBeUnique();

        // SHA-256 of "abc", from FIPS 180-2.
        Digest.Of(new MemoryStream("abc"u8.ToArray())).ShouldBe("ba7816bf8f01cfea414140de");
    }
}
