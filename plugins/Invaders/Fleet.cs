namespace Invaders;

/// <summary>Marches the invaders from side to side and ever nearer, faster as they get fewer.</summary>
public sealed class Fleet : Actor
{
    private float _heading = 1;

    /// <summary>Metres a second, by how many invaders are left.</summary>
    [Property] public Curve Speed { get; set; } = 1;

    /// <summary>Metres from the middle at which it turns.</summary>
    [Property(Min = 0)] public float Edge { get; set; } = 10;

    /// <summary>Metres that it comes nearer at each turn.</summary>
    [Property(Min = 0)] public float Advance { get; set; } = 0.7f;

    /// <summary>The Z that an invader must reach to win.</summary>
    [Property] public float Goal { get; set; } = 5;

    [Property(Required = true)] public Archetype<Laser> Bomb { get; set; } = null!;

    /// <summary>Seconds between bombs.</summary>
    [Property(Min = 0.05)] public float BombInterval { get; set; } = 1;

    protected override void BeginPlay() => Every(BombInterval, DropBomb);

    protected override void Tick(float deltaTime)
    {
        if (World.GameMode is not { State: GameState.Playing } rules) return;
        var invaders = World.All<Invader>();
        Position += Vector3.UnitX * _heading * Speed.Evaluate(invaders.Count) * deltaTime;
        foreach (var invader in invaders)
        {
            if (invader.Position.Z >= Goal) rules.EndGame(won: false);
            if (invader.Position.X * _heading > Edge) TurnRound();
        }
    }

    private void TurnRound()
    {
        _heading = -_heading;
        Position += Vector3.UnitZ * Advance;
    }

    private void DropBomb()
    {
        var invaders = World.All<Invader>();
        if (invaders.Count == 0 || World.GameMode?.State != GameState.Playing) return;
        var bomber = invaders.ElementAt(World.Random.Next(invaders.Count));
        World.Spawn(Bomb, bomber.Position);
    }
}
