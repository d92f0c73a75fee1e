namespace Galley;

/// <summary>Draws a model. The model's named nodes and bones are its sockets.</summary>
[BeginsQuietly]
public sealed class MeshRenderer : Visual
{
    private MaterialInstance?[]? _instances;

    /// <summary>The model, or one node of it.</summary>
    [Property]
    public Asset<Model>? Mesh
    {
        get;
        set
        {
            var isOther = !Equals(field, value);
            if (isOther) (_instances, Pose) = (null, null);
            field = value;
            if (isOther) TellFollowers();
            if (Has(Stages.Enabled)) NotifySocketsMoved();
        }
    }

    /// <summary>Draws every part with this, in place of the model's own materials. Changing it drops the material instances.</summary>
    [Property]
    public Asset<Material>? Material
    {
        get;
        set
        {
            if (!Equals(field, value)) _instances = null;
            field = value;
        }
    }

    /// <summary>Materials for single slots, by the name of the model's own material. They win over <c>material</c>.</summary>
    [Property, PartName(nameof(Mesh), typeof(Material))] public Dictionary<string, Asset<Material>>? Materials { get; set; }

    /// <summary>Whether it casts a shadow in sunlight.</summary>
    [Property(Category = "Visibility")] public bool CastShadow { get; set; } = true;

    /// <summary>Bones or nodes that are not drawn, with all below them. They still work as sockets.</summary>
    [Property(Category = "Visibility"), PartName(nameof(Mesh), typeof(Model))]
    public List<string>? HiddenBones
    {
        get;
        set
        {
            field = value;
            TellFollowers();
        }
    }

    /// <summary>The loaded model, or null if it has no mesh.</summary>
    public Model? Model => Mesh is null ? null : World.Assets.Load(Mesh);

    internal override AssetReference? SocketModel => Mesh;

    internal override IEnumerable<string> SocketNames =>
        base.SocketNames.Concat(ModelIfAny?.NodeNames.Where(name => name.Length > 0) ?? []);

    /// <summary>What an animator last wrote, or null.</summary>
    [NotSaved] internal Pose? Pose { get; private set; }

    private Model? ModelIfAny => WorldIfAny is null ? null : Model;

    /// <summary>This component's own copy of a slot's material, made on first use. Changes to it show at once, and only here.</summary>
    /// <param name="slot">An index into <see cref="Model.MaterialSlots"/>.</param>
    public Material GetMaterialInstance(int slot = 0)
    {
        var model = RequireModel();
        ArgumentOutOfRangeException.ThrowIfNegative(slot);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(slot, model.Materials.Length);
        if (_instances is null || slot >= _instances.Length) Array.Resize(ref _instances, model.Materials.Length);
        _instances[slot] ??= new(SharedMaterialOf(model, slot));
        return InstanceOf(slot, SharedMaterialOf(model, slot))!;
    }

    /// <summary>This component's own copy of the material in the slot with this name.</summary>
    public Material GetMaterialInstance(string slot) => Array.IndexOf(RequireModel().MaterialNames, slot) is >= 0 and var index
        ? GetMaterialInstance(index)
        : throw new ArgumentException(NoSlot(slot));

    /// <summary>Goes back to the shared materials.</summary>
    [Callable]
    public void ClearMaterialInstances() => _instances = null;

    /// <summary>Stops drawing a bone or node, with all below it.</summary>
    [Callable]
    public void HideBone([PartName(nameof(Mesh), typeof(Model))] string name)
    {
        if (RequireModel().FindNode(name) < 0) throw new ArgumentException($"{Mesh} has no bone '{name}'.");
        if ((HiddenBones ??= []).Contains(name)) return;
        HiddenBones.Add(name);
        TellFollowers();
    }

    /// <summary>Draws a hidden bone again.</summary>
    [Callable]
    public void ShowBone([PartName(nameof(Mesh), typeof(Model))] string name)
    {
        if (HiddenBones?.Remove(name) == true) TellFollowers();
    }

    /// <summary>The instance or override for a slot; the model's own material if there is neither.</summary>
    internal Material MaterialOf(Model model, int slot) => InstanceOf(slot, SharedMaterialOf(model, slot)) ?? SharedMaterialOf(model, slot);

    /// <summary>The slot's instance, if it has one, brought up to date with the material that it is a copy of.</summary>
    internal Material? InstanceOf(int slot, Material shared) => slot < _instances?.Length ? _instances[slot]?.Following(shared) : null;

    internal Asset<Material>? OverrideOf(Model model, int slot) => Materials?.GetValueOrDefault(model.MaterialNames[slot]) ?? Material;

    /// <summary>Null while the model is at rest.</summary>
    internal Pose? PoseOf(Model model) => Pose?.Model == model ? Pose : null;

    /// <summary>The pose for an animator to write. Call <see cref="EndPosing"/> afterwards.</summary>
    internal Pose BeginPosing(Model model) => Pose = PoseOf(model) ?? new(model);

    internal void EndPosing() => NotifySocketsMoved();

    /// <inheritdoc/>
    protected override void EndPlay(EndReason reason)
    {
        if (reason == EndReason.Removed) TellFollowers();
    }

    /// <inheritdoc/>
    protected override void BeginPlay()
    {
        if ((ObjectFlags & ObjectFlags.Transient) != 0) TellFollowers();
        if ((Materials is not null || HiddenBones is not null) && Model is { } model) WarnOfUnknownNames(model);
    }

    /// <inheritdoc/>
    protected override Transform? FindSocket(string name)
    {
        if (base.FindSocket(name) is { } declared) return declared;
        if (ModelIfAny is not { } model || model.FindNode(name) is not (>= 0 and var node)) return null;
        var pose = PoseOf(model);
        var nodes = model.Nodes.Span;
        var place = pose?[node] ?? nodes[node].Rest;
        for (node = nodes[node].Parent; node >= 0; node = nodes[node].Parent) place = place.Under(pose?[node] ?? nodes[node].Rest);
        return place;
    }

    private void TellFollowers()
    {
        if (!Has(Stages.Entered)) return;
        foreach (var component in Actor.Components)
            if (component is IRendererFollower follower) follower.FollowRenderer(this);
    }

    private Material SharedMaterialOf(Model model, int slot) =>
        OverrideOf(model, slot) is { } asset ? World.Assets.Load(asset) : model.Materials[slot];

    private void WarnOfUnknownNames(Model model)
    {
        foreach (var slot in Materials?.Keys.Except(model.MaterialNames) ?? []) World.Log.Warn(NoSlot(slot));
        foreach (var bone in HiddenBones?.Except(model.NodeNames) ?? []) World.Log.Warn($"{Mesh} has no bone '{bone}' to hide.");
    }

    private string NoSlot(string slot) =>
        $"{Mesh} has no material slot '{slot}'. It has: {string.Join(", ", RequireModel().MaterialNames)}.";

    private Model RequireModel() => Model ?? throw new InvalidOperationException($"{this} has no mesh.");
}
