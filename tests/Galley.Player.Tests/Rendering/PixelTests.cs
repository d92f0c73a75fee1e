namespace Galley.Player.Tests.Rendering;

public sealed class PixelTests(TestCard card) : IClassFixture<TestCard>
{
    private static readonly Vector3 Red = new(200, 0, 0), Green = new(0, 200, 0), Blue = new(0, 0, 200);
    private static readonly Vector3 Yellow = new(200, 200, 0), Black = new(0);

    private Picture Picture => card.Picture;

    [SkippableFact]
    public void A_texture_is_the_right_way_up_and_keeps_its_colours() => HasQuarters(-7, 4, Red, Green, Blue, Yellow);

    [SkippableFact]
    public void A_mirrored_node_shows_its_front_and_a_back_face_is_culled()
    {
        HasQuarters(-5, 4, Green, Red, Yellow, Blue);
        Picture.Shows(Black, -3, 4);
    }

    [SkippableFact]
    public void A_compressed_texture_that_is_not_square_is_right_in_its_mips_too()
    {
        HasQuarters(-1, 4, Red, Green, Blue, Yellow);
        Assert.InRange(Picture.At(0.5f, 4).X, 80, 190);
        Assert.True(Picture.At(0.42f, 4.08f) is { X: > 150, Y: < 80 } && Picture.At(0.58f, 3.92f) is { X: > 150, Y: > 150 });
    }

    [SkippableFact]
    public void A_compressed_texture_that_lacks_its_mips_is_drawn_near_and_far()
    {
        HasQuarters(4, -3, Red, Green, Blue, Yellow);
        Picture.Shows(Red, 5.93f, -2.93f);
    }

    [SkippableFact]
    public void Textures_are_offset_turned_repeated_clamped_and_mirrored()
    {
        HasQuarters(2, 4, Green, Red, Yellow, Blue);
        HasQuarters(6, 4, Blue, Red, Yellow, Green);
        Picture.Shows(Green, 4.1f, 4.4f);
        Picture.Shows(Yellow, 4.1f, 3.88f);
    }

    [SkippableFact]
    public void Each_alpha_mode_mixes_with_what_is_behind_in_linear_light_and_in_order()
    {
        HasQuarters(-7, 2, Red, Red, Red, Red);
        HasQuarters(-5, 2, Blue, Red, Blue, Red);
        Picture.Shows(new(106, 0, 154), -3.25f, 2);
        Picture.Shows(new(176, 0, 53), -2.75f, 2);
        Picture.Shows(new(176, 0, 200), -0.75f, 2);
    }

    [SkippableFact]
    public void The_sun_casts_a_shadow_unless_a_mesh_says_not_to()
    {
        Picture.Shows(Black, -6, 0);
        Picture.Shows(new(186), -6, 0.8f);
        Picture.Shows(new(186), -3, 0);
    }

    [SkippableFact]
    public void Point_and_spot_lights_reach_as_far_as_their_range_and_cone()
    {
        Assert.True(Picture.At(1, 0).X > Picture.At(1, 0).Y + 25);
        Assert.True(Picture.At(5, 0).Z > Picture.At(5, 0).Y + 25);
        Picture.Shows(new(186), 3.2f, 0);
        Picture.Shows(new(186), 5.6f, 0);
    }

    [SkippableFact]
    public void Overlapping_particles_both_show_and_flipbooks_and_meshes_are_drawn()
    {
        Assert.True(Picture.At(2, 2) is { X: > 100, Y: > 100 });
        Picture.Shows(Blue, 4, 2);
        Picture.Shows(Yellow, 2, -2);
    }

    [SkippableFact]
    public void Left_aligned_text_starts_at_its_position()
    {
        float Ink(float from) => Enumerable.Range(0, 24).Max(step => Picture.At(from + (step / 32f), 2).Y);
        Assert.True(Ink(6) > 170);
        Assert.True(Ink(5) < 5);
    }

    [SkippableFact]
    public void Skins_and_morph_targets_move_vertices()
    {
        Picture.Shows(Red, -6.5f, -3);
        Picture.Shows(Black, -7, -3);
        Picture.Shows(Red, -5, -3.5f);
        Picture.Shows(Black, -5, -3);
    }

    [SkippableFact]
    public void Hidden_bones_invisible_meshes_and_other_owners_things_are_not_drawn()
    {
        foreach (var x in new[] { -2.5f, 0, 2 }) Picture.Shows(Black, x, -3);
    }

    private void HasQuarters(float x, float y, params Vector3[] colors)
    {
        for (var quarter = 0; quarter < 4; quarter++)
            Picture.Shows(colors[quarter], x - 0.25f + (quarter % 2 * 0.5f), y + 0.25f - (quarter / 2 * 0.5f));
    }
}
