using System.Collections;
using System.Globalization;
using System.Reflection;
using Galley.Packages;

namespace Galley;

/// <summary>One run of a reaction, as a coroutine.</summary>
/// <param name="reaction">Its steps.</param>
/// <param name="holder">Whose neighbours the steps name.</param>
/// <param name="happened">The event's arguments, if it has any.</param>
[SavedClass]
internal sealed class ReactionRun(Reaction reaction, Behaviour holder, object? happened) : IEnumerator
{
    private int _next;

    // The cook has checked the names, so a target or argument that is missing is one that the game has destroyed since.
    [NotSaved] private bool _isComplete;

    public object? Current { get; private set; }

    private World World => holder.World;

    private LoadScope Scope => new(World.Assets, holder.HoldingActor, World.FindActor) { OnBrokenLink = (_, _, _) => _isComplete = false };

    public bool MoveNext()
    {
        while (_next < reaction.Steps.Count && !holder.IsDestroyed)
        {
            var step = reaction.Steps[_next++];
            _isComplete = true;
            if (step.Find(ReactionStep.Call) is not null)
            {
                Call(step);
                continue;
            }
            Current = step.Find(ReactionStep.If) is null
                ? Wait.Seconds((float)step[ReactionStep.Wait].AsNumber())
                : new ReactionRun(new(ReactionStep.Branch(step, Holds(step) ? ReactionStep.Then : ReactionStep.Else)), holder, happened);
            return true;
        }
        return false;
    }

    void IEnumerator.Reset() => _next = 0;

    private static double NumberOf(object? value) => value is null ? double.NaN : Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private static bool AreEqual(object? left, object? right, PropertyType type) => left is Behaviour || right is Behaviour
        ? left == right
        : ValueWriter.AreEqual(type.Save(left, new()), type.Save(right, new()));

    private void Call(MapValue step)
    {
        if (FindMethod(step) is not var (target, method)) return;
        var arguments = ReactionStep.ArgumentsOf(step, method, Scope, ReadEvent);
        if (!_isComplete) return;
        World.Reactions.BeginCall();
        try
        {
            method.Method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        finally
        {
            World.Reactions.EndCall();
        }
    }

    private (Behaviour, ClassMethod)? FindMethod(MapValue step)
    {
        var call = step[ReactionStep.Call].AsText();
        if (step.Find(ReactionStep.On) is not { } on) return ReactionStep.FindMethod(call, holder, World.FindActor);
        return EventOperand.In(on) is { } operand && ReadEvent(operand, typeof(Behaviour)) is Behaviour target
            && target.Class.FindMethod(call) is { } method ? (target, method) : null;
    }

    // An actor that is not of the class that is wanted counts as missing, so a step can be meant for pawns alone.
    private object? ReadEvent(EventOperand operand, Type wanted)
    {
        var plain = Nullable.GetUnderlyingType(wanted) ?? wanted;
        _isComplete &= operand.TryRead(happened, World.Assets.Classes, out var value);
        if (value is IConvertible number && PropertyType.Of(plain) is IntegerType or FloatType)
            return number.ToType(plain, CultureInfo.InvariantCulture);
        if (value is null ? plain != wanted : plain.IsInstanceOfType(value)) return value;
        _isComplete = false;
        return null;
    }

    private bool Holds(MapValue step)
    {
        if (!TryReadSubject(step[ReactionStep.If], out var subject)) return false;
        var test = ReactionStep.Tests.FirstOrDefault(step.Entries.ContainsKey) ?? throw new InvalidDataException("an 'if' has no test");
        var stored = step[test];
        return test switch
        {
            ReactionStep.Above => NumberOf(subject) > NumberOf(ValueOf(stored, typeof(double))),
            ReactionStep.Below => NumberOf(subject) < NumberOf(ValueOf(stored, typeof(double))),
            ReactionStep.Has => subject is IEnumerable items && items.Cast<object?>().Any(item => IsSame(item, stored)),
            _ => IsSame(subject, stored) == (test == ReactionStep.Is),
        };
    }

    private bool TryReadSubject(Value stored, out object? subject)
    {
        if (EventOperand.In(stored) is { } operand) return operand.TryRead(happened, World.Assets.Classes, out subject);
        var found = ReactionStep.FindProperty(stored.AsText(), holder, World.FindActor);
        subject = found?.Property.GetValue(found.Value.Target);
        return found is not null;
    }

    private bool IsSame(object? subject, Value stored)
    {
        if (subject is null or Behaviour { IsDestroyed: true }) return stored is NullValue;
        if (stored is NullValue) return false;
        var type = subject switch { Actor => typeof(Actor), Component => typeof(Component), _ => subject.GetType() };
        return AreEqual(subject, ValueOf(stored, type), PropertyType.Of(type));
    }

    private object? ValueOf(Value stored, Type type) =>
        EventOperand.In(stored) is { } operand ? ReadEvent(operand, type) : PropertyType.Of(type).Load(stored, null, Scope);
}
