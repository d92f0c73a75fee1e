namespace Galley.Tests;

public sealed class PossessionTests : Stage
{
    [Fact]
    public void A_duplicate_of_a_pawn_has_its_own_mind_and_its_death_leaves_the_original_alone()
    {
        Play("Guard: {class: Pawn, autoPossess: ai}");
        var guard = Get<Pawn>("Guard");
        var mind = guard.Controller!;
        var twin = World.Duplicate(guard);

        Assert.Same(twin, twin.Controller!.Pawn);
        Assert.Null(World.Duplicate(mind).Pawn);
        twin.Destroy();
        Assert.Same(mind, guard.Controller);
    }

    [Fact]
    public void The_mind_made_for_a_pawn_goes_with_it_after_the_player_has_taken_over()
    {
        Play("Hero: {class: Pawn, autoPossess: player}\nGuard: {class: Pawn, autoPossess: ai}");
        World.Player!.Possess(Get<Pawn>("Guard"));
        Find("Guard").Destroy();
        Assert.Empty(World.All<AIController>());
    }

    [Fact]
    public void A_pawn_that_destroys_itself_when_it_is_let_go_is_not_taken_over()
    {
        Play("Hero: {class: Pawn, autoPossess: player}\nDrone: {class: Puppet, autoPossess: ai}");
        var drone = Get<Puppet>("Drone");
        drone.WhenLetGo = drone.Destroy;
        World.Player!.Possess(drone);
        Assert.Equal((null, null), (World.Player.Pawn, drone.Controller));
    }

    [Fact]
    public void A_hook_that_possesses_during_a_change_of_pawn_leaves_the_player_with_only_one()
    {
        Play("Hero: {class: Puppet, autoPossess: player}\nGhost: {class: Pawn}\nCar: {class: Pawn}");
        Get<Puppet>("Hero").WhenLetGo = () => World.Player!.Possess(Get<Pawn>("Ghost"));
        World.Player!.Possess(Get<Pawn>("Car"));
        Assert.Same(World.Player.Pawn, Assert.Single(World.All<Pawn>(), pawn => pawn.IsPlayerControlled));
    }

    [Fact]
    public void Movement_input_does_not_pile_up_while_nothing_takes_it()
    {
        Play("Hero: {class: Pawn}");
        var hero = Get<Pawn>("Hero");
        for (var tick = 0; tick < 100; tick++)
        {
            Run(1);
            hero.AddMovementInput(Vector3.UnitX);
        }
        Assert.InRange(hero.ConsumeMovementInput().X, 1, 2);
    }

    private sealed class Puppet : Pawn
    {
        public Action? WhenLetGo { get; set; }

        protected override void OnUnpossessed(Controller controller) => WhenLetGo?.Invoke();
    }
}
