using Galley.Cooker.Binding;
using Galley.Cooker.Yaml;

namespace Galley.Cooker.Actors;

/// <summary>Flattens an archetype and all that it extends into one record.</summary>
internal sealed class ActorImporter : YamlImporter
{
    public override string Kind => ActorStructure.Kind;

    internal override Type AssetType => typeof(Actor);

    public override BoundFile? Bind(YamlMap yaml, BindingContext context)
    {
        if (new ActorStructure(context).Read(yaml, yaml.At) is not { } draft) return null;
        var record = new ActorBinder(new(context)).Bind(draft);
        Inheritance.CheckDepth(record, yaml.At);
        context.Findings.Spawns.Values = (int)Inheritance.SizeOf(record);
        var check = new ActorCheck(context);
        check.Add(context.Id, draft);
        check.Run(inLevel: false);
        return new(record);
    }
}
