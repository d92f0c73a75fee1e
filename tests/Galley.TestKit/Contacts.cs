namespace Galley.TestKit;

public static class Contacts
{
    /// <summary>Whether any simulated body touches something and is awake, so that a load may not go on exactly.</summary>
    public static bool AreAwakeIn(World world)
    {
        foreach (var collider in world.All<Collider>())
            if (collider.Link?.Body is SimulatedBody { IsAwake: true, Rigid.Contacts.Count: > 0 }) return true;
        return false;
    }
}
