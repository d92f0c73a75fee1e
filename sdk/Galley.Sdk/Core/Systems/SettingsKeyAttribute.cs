namespace Galley;

/// <summary>Gives a built-in settings class a key at the top of cook.yaml, in place of an entry under <c>config</c>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SettingsKeyAttribute(string key) : Attribute
{
    public string Key { get; } = key;
}
