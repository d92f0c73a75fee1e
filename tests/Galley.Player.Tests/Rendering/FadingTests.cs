namespace Galley.Player.Tests.Rendering;

/// <summary>A red card on black, whose left half has an alpha of a quarter and whose right half has three quarters.</summary>
public sealed class FadingTests : InProcessWindow
{
    [SkippableTheory]
    [InlineData("opaque", 1, 1, 1)]
    [InlineData("opaque", 0.4f, 0.4f, 0.4f)]
    [InlineData("mask", 1, 0, 1)]
    [InlineData("mask", 0.9f, 0, 0.9f)]
    [InlineData("mask", 0.4f, 0, 0.4f)]
    [InlineData("alpha", 0.4f, 0.1f, 0.3f)]
    public void A_tint_fades_what_the_material_shows_and_no_more(string blend, float opacity, float left, float right)
    {
        Project.Write("Card.tga", TestCard.Quarters(32, 32, 0x40c80000, 0xc0c80000, 0x40c80000, 0xc0c80000))
            .Write("Card.material.yaml", $"{{unlit: true, baseColorTexture: ./Card.tga, blend: {blend}}}")
            .Write("Main.level.yaml", $$"""
                actors:
                  {{Night}}
                  Card: {rotation: [90, 0, 0], components: {Mesh: {class: MeshRenderer, mesh: /Engine/Plane, material: ./Card.material} } }
                """);
        With((game, renderer) =>
        {
            Assert.Single(game.World.All<MeshRenderer>()).Tint = Color.White with { A = opacity };
            var picture = Shot(renderer);
            picture.Shows(RedAt(left), -0.25f, 0);
            picture.Shows(RedAt(right), 0.25f, 0);
        });
    }

    private static Vector3 RedAt(float opacity) => new(255 * Color.FromLinear(Color.FromHex("#c80000").ToLinear() * opacity).R, 0, 0);
}
