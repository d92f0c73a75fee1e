using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Binding;

/// <summary>Builds bound actors' default objects exactly as the player will, and inspects them.</summary>
internal sealed class ActorCheck(BindingContext context)
{
    private readonly OrderedDictionary<string, (ActorDraft Draft, ActorTemplate Template)> _actors = [];
    private readonly OrderedDictionary<string, ActorDraft> _drafts = [];
    private ActorDraft? _current;

    public void Add(string name, ActorDraft draft) => _drafts.Add(name, draft);

    public void Run(bool inLevel)
    {
        var entries = new MapValue();
        foreach (var (name, draft) in _drafts) entries[name] = draft.Record;
        // A construction script's links are reported below, with the entry that has them.
        context.Assets.OnBrokenLink = (_, _, _) => { };
        foreach (var (name, draft) in _drafts) Create(name, draft, inLevel ? entries : null);
        Func<string, Actor?>? findActor = inLevel ? name => _actors.GetValueOrDefault(name).Template?.DefaultObject : null;
        context.Assets.OnBrokenLink = ReportLink;
        foreach (var (draft, template) in _actors.Values)
            context.Isolate(inLevel ? draft.BaseFailed : context.BaseFailed, () => Inspect(draft, template, findActor));
    }

    private void Create(string name, ActorDraft draft, MapValue? entries)
    {
        var doing = $"Creating {Phrase.A(draft.Class.Name)}";
        var template = context.Try(draft.At, doing, () => ActorTemplate.Create(name, draft.Class, draft.Record, context.Assets, entries));
        if (template is not null) _actors.Add(name, (draft, template));
    }

    private void Inspect(ActorDraft draft, ActorTemplate template, Func<string, Actor?>? findActor)
    {
        _current = draft;
        var inLevel = findActor is not null;
        context.Try(draft.At, $"Setting the values of {Phrase.A(draft.Class.Name)}", () =>
        {
            template.LoadValues(findActor);
            var inspection = new Inspection(context, draft.Blame) { IsFinal = inLevel, FindActor = findActor };
            inspection.VisitActor(template.DefaultObject, draft.Record);
            if (!context.Findings.HasErrors && !context.BaseFailed) IdleComponents.Check(context, template, inLevel ? draft.Blame : null);
            return template;
        });
    }

    private void ReportLink(Value stored, LinkType type, LoadScope scope)
    {
        var (name, draft) = (stored.AsText(), _current!);
        var first = name.Split('/')[0];
        if (draft.IsBroken(first) || (stored.Origin is null && context.BaseFailed)) return;
        var wantsActor = type.IsActor || name.Contains('/');
        var actor = wantsActor ? scope.FindActor?.Invoke(first) : scope.Actor;
        var component = name[(name.IndexOf('/') + 1)..];
        var found = type.Find(name, scope);
        var message = found is not null ? $"'{name}' is {Phrase.A(found.Class.Name)}, not {Phrase.A(type.ClrType.Name)}."
            : wantsActor && scope.FindActor is null ? $"'{name}' names another actor, which only an entry of a level can do."
            : actor is null ? $"The level has no actor '{first}'.{Suggestion.For(first, _actors.Keys)}"
            : $"The actor has no component '{component}'."
                + Suggestion.OrList(component, actor.Components.ToArray().Select(other => other.Name));
        if (stored.Origin is null) message = $"An inherited value refers to '{name}'. {message}";
        context.Error(Code.BrokenLink, stored.Origin as Location ?? draft.Blame, message);
    }
}
