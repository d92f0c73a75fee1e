namespace Galley;

/// <summary>Something that went wrong while a game ran, in the compiler's shape.</summary>
internal sealed record GameReport(bool IsError, string Text);

/// <summary>Keeps a plugin's exception from stopping the game, and tells the host of it once.</summary>
internal sealed class WorldLog
{
    private const int MostReportsOfOneFault = 10;

    private readonly Dictionary<string, int> _seen = [];

    public event Action<GameReport>? Reported;

    public int Faults { get; private set; }

    /// <summary>Reports a warning, unless the same one was reported before.</summary>
    public void Warn(string message)
    {
        if (_seen.TryAdd(message, 1)) Reported?.Invoke(new(false, $"warning: {message}"));
    }

    /// <summary>Reports an exception from <paramref name="culprit"/>'s code, and stops its ticking.</summary>
    /// <param name="culprit">The object whose code threw.</param>
    /// <param name="where">The hook or event.</param>
    /// <param name="exception">What it threw.</param>
    public void Fault(Behaviour culprit, string where, Exception exception)
    {
        culprit.SetFaulted(true);
        ReportFault(culprit, where, exception);
    }

    /// <summary>Reports an exception, and leaves the simulation as it is.</summary>
    public void ReportFault(Behaviour culprit, string where, Exception exception)
    {
        var who = culprit is Component { Outer: Actor actor }
            ? $"component '{culprit.Name}' ({culprit.Class.Name}) of actor '{actor.Name}'"
            : $"{(culprit is Actor ? "actor" : "service")} '{culprit.Name}' ({culprit.Class.Name})";
        ReportFault($"{where} of {who}", exception, $"{culprit.Class.FullName} {where}");
    }

    /// <param name="what">What threw, as the report calls it.</param>
    /// <param name="exception">What it threw.</param>
    /// <param name="kind">The same for all objects that can fail alike.</param>
    public void ReportFault(string what, Exception exception, string kind = "")
    {
        Faults++;
        var site = SourceSite.Of(exception);

        // One object's repeats say nothing new, and nor do a thousand instances of one class.
        var fault = $"{kind} {site}";
        var count = _seen.GetValueOrDefault(fault);
        if (count >= MostReportsOfOneFault || !_seen.TryAdd($"{fault} {what}", 1)) return;
        _seen[fault] = count + 1;
        var more = count + 1 == MostReportsOfOneFault ? " Further objects that fail here are not reported." : "";
        Reported?.Invoke(
            new(true, $"{(site is null ? "" : $"{site}: ")}error GAL3001: {what} threw {SourceSite.Summarize(exception)}{more}"));
    }

    /// <summary>
    /// Raises an event of <paramref name="source"/>. Handlers of destroyed objects are skipped, and one that throws does not stop the rest.
    /// </summary>
    public void Raise<T>(Behaviour source, string name, Action<T>? handlers, T argument)
    {
        foreach (var handler in Delegate.EnumerateInvocationList(handlers))
            Call(source, name, handler, argument, static (target, value) => target(value));
    }

    /// <inheritdoc cref="Raise{T}"/>
    public void Raise(Behaviour source, string name, Action? handlers)
    {
        foreach (var handler in Delegate.EnumerateInvocationList(handlers)) Call(source, name, handler, 0, static (target, _) => target());
    }

    /// <summary>Calls a virtual method that a plugin may override, and reports what it throws.</summary>
    public void Guard<TTarget, T>(TTarget target, string name, T argument, Action<TTarget, T> call) where TTarget : Behaviour
    {
        try
        {
            call(target, argument);
        }
        catch (Exception exception)
        {
            Fault(target, name, exception);
        }
    }

    /// <summary>Lets faults be reported afresh, once their code has changed.</summary>
    public void ForgetReports() => _seen.Clear();

    // What is ending still hears its own last events and its actor's, such as the end of an overlap.
    private static bool Hears(Behaviour listener, Behaviour source) =>
        !listener.IsDestroyed || listener == source || (listener.HoldingActor is { IsDestroyed: true } own && own == source.HoldingActor);

    private void Call<THandler, T>(Behaviour source, string name, THandler handler, T argument, Action<THandler, T> call)
        where THandler : Delegate
    {
        var listener = handler.Target as Behaviour;
        if (listener is not null && !Hears(listener, source)) return;
        try
        {
            call(handler, argument);
        }
        catch (Exception exception)
        {
            Fault(listener ?? source, name, exception);
        }
    }
}
