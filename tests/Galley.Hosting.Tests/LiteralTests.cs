namespace Galley.Hosting.Tests;

/// <summary>Ids that a plugin's methods spell out.</summary>
public sealed class LiteralTests
{
    [Theory]
    [InlineData("Lamp", """Icon = state > 0 ? "/Game/A.tga" : "/Game/B.tga";""")]
    [InlineData("Lamp", """Icon = state switch { 0 => "/Game/A.tga", 1 => "/Game/B.tga", _ => throw new Exception("/Game/C.tga") };""")]
    [InlineData("Lamp", """string id; if (state > 0) id = "/Game/A.tga"; else id = "/Game/B.tga"; Icon = id;""")]
    [InlineData("Lamp<T>", """Icon = "/Game/A.tga"; Icon = "/Game/B.tga";""")]
    [InlineData("Lamp", """Icon = "/Game/A.tga"; Icon = "/Game/B.tga"; var id = "/Game/"; while (state-- > 0) id += id; Icon = id;""")]
    public void Every_id_that_becomes_a_reference_ships(string name, string body)
    {
        using var project = new ScratchProject();
        var source = $"public class {name} : Component {{ public Asset<Texture>? Icon; public void Show(int state) {{ {body} }} }}";
        project.Write("A.tga", TinyAssets.Tga()).Write("B.tga", TinyAssets.Tga()).Write("C.tga", TinyAssets.Tga());

        project.Settings($"plugins: [{project.Dll("Game", source)}]").Cook();

        Assert.Equal(["/Game/A.tga", "/Game/B.tga"], project.Shipped());
    }
}
