using StbImageSharp;

namespace Galley.Player.Tests.Rendering;

/// <summary>A frame's pixels, each as red, green and blue from 0 to 255.</summary>
internal sealed class Picture(byte[] rgba, int width)
{
    public Picture(string file)
        : this(ImageResult.FromMemory(File.ReadAllBytes(file), ColorComponents.RedGreenBlueAlpha))
    {
    }

    private Picture(ImageResult image)
        : this(image.Data, image.Width)
    {
    }

    public Vector3 this[int x, int y] =>
        new(rgba[4 * ((y * width) + x)], rgba[(4 * ((y * width) + x)) + 1], rgba[(4 * ((y * width) + x)) + 2]);

    /// <summary>The pixel at a point of the plane z = 0, seen by an orthographic camera on the Z axis at 32 pixels a metre.</summary>
    public Vector3 At(float x, float y) => this[(int)((width / 2) + (x * 32)), (int)((rgba.Length / 8 / width) - (y * 32))];

    public void Shows(Vector3 expected, float x, float y) =>
        Assert.True(Vector3.Distance(expected, At(x, y)) < 16, $"At ({x}, {y}) there is {At(x, y)}, not {expected}.");
}
