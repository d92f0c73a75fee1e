using Galley.Tests;

namespace Galley.Sdk.Tests.Actors;

public sealed class TransformChangedTests : Stage
{
    private const string Cart = "Cart: {components: {Base: {class: SceneComponent}, Lamp: {class: SceneComponent, position: [0, 1, 0]}}}\n";

    [Fact]
    public void It_is_raised_once_for_each_kind_of_move_above_with_the_new_place()
    {
        Play(Cart + "Horse: {position: [0, 0, 9]}");
        var (cart, lamp, heard) = (Find("Cart"), Game.Get<SceneComponent>("Cart/Lamp"), new List<Vector3>());
        void Note(SceneComponent moved) => heard.Add(moved.Position);
        lamp.TransformChanged += Note;

        cart.Position = new(1, 0, 0);
        cart.Scale = new(2);
        cart.AttachTo(Find("Horse"));
        Find("Horse").Position = default;
        lamp.TransformChanged -= Note;
        cart.Position = new(5);

        Assert.Equal([new(1, 1, 0), new(1, 2, 0), new(1, 2, 9), new(1, 2, 0)], heard);
        Assert.True(Find("Horse").Root.MovesFreely);
    }

    [Fact]
    public void A_grandchild_that_never_reads_its_place_hears_each_move_until_it_leaves()
    {
        Play(Cart + "Horse: {}");
        var heard = 0;
        Find("Cart").AttachTo(Find("Horse"));
        Game.Get<SceneComponent>("Cart/Lamp").TransformChanged += _ => heard++;

        for (var step = 1; step <= 3; step++) Find("Horse").Position = new(step);
        Find("Cart").Detach();
        Find("Horse").Position = default;

        Assert.Equal(4, heard);
    }

    [Fact]
    public void An_actor_with_no_components_is_heard_too()
    {
        Play("Marker: {}");
        var heard = 0;
        Find("Marker").Root.TransformChanged += _ => heard++;

        Find("Marker").Position = Vector3.One;

        Assert.Equal(1, heard);
    }

    [Fact]
    public void A_handler_can_clamp_its_own_component_and_the_colliders_under_it_follow()
    {
        Play(Box("Lift", "0, 0, 0"));
        BodyOf("Lift").TransformChanged += lift => lift.Position = Vector3.Min(lift.Position, new(3));

        Find("Lift").Position = new(0, 50, 0);

        Assert.True(World.Physics.Raycast(new(0, 100, 0), default, out var hit));
        Assert.Equal(3.5f, hit.Point.Y, 0.001f);
    }

    [Fact]
    public void Handlers_that_move_each_other_for_ever_are_stopped_with_a_warning()
    {
        Play("A: {}\nB: {}");
        Find("A").Root.TransformChanged += a => Find("B").Position = a.Position + Vector3.UnitX;
        Find("B").Root.TransformChanged += b => Find("A").Position = b.Position + Vector3.UnitX;

        Find("A").Position = default;

        Assert.Contains("keep moving each other", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
        Assert.Equal(MoveQueue.MostRounds, Find("A").Position.X);
    }

    [Fact]
    public void A_handler_of_a_falling_body_sees_all_bodies_moved_and_may_destroy_or_teleport_them()
    {
        Play(Ball("A", "0, 0, 0", Falls) + Ball("B", "5, 0, 0", Falls) + Ball("C", "9, 0, 0", Falls));
        var (a, b) = (Find("A"), Find("B"));
        a.Root.TransformChanged += _ =>
        {
            Assert.Equal(a.Position.Y, b.Position.Y);
            if (a.Position.Y > -1) return;
            Find("C").Position = new(9, 100, 0);
            b.Destroy();
            a.Destroy();
        };

        Run(60);

        Assert.InRange(Assert.Single(World.All<Actor>()).Position.Y, 90, 99);
    }

    [Fact]
    public void A_handler_that_throws_or_detaches_does_not_keep_the_news_from_the_next()
    {
        Play("Hub: {}\nA: {}\nB: {}\nC: {}");
        var heard = false;
        foreach (var name in "ABC") Find($"{name}").AttachTo(Find("Hub"));
        Find("A").Root.TransformChanged += a => a.Detach();
        Find("B").Root.TransformChanged += _ => throw new InvalidOperationException("loose");
        Find("C").Root.TransformChanged += _ => heard = true;

        Find("Hub").Position = Vector3.One;

        Assert.True(heard);
        Assert.Contains("TransformChanged of actor 'B'", Assert.Single(Project.Reports).Text, StringComparison.Ordinal);
    }
}
