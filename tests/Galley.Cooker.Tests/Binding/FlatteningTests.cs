using System.Text.Json;

namespace Galley.Cooker.Tests.Binding;

/// <summary>Random chains of archetypes, cooked flat, against the plain meaning of applying their layers one by one.</summary>
public sealed class FlatteningTests
{
    public sealed class Inner
    {
        [Property] public int Left { get; set; } = 1;
        [Property] public int Right { get; set; } = 2;
    }

    public class Knob : Component
    {
        [Property] public int Number { get; set; } = 3;
        [Property] public List<int> Items { get; set; } = [4];
        [Property] public Inner Inner { get; set; } = new() { Right = 5 };
    }

    public sealed class Dial : Knob;

    [Fact]
    public void Flattening_a_chain_equals_applying_its_layers_in_turn()
    {
        using var project = new ScratchProject(typeof(FlatteningTests));
        var random = new Random(20);
        var (entries, expected) = (new Dictionary<string, object>(), new List<string>());
        for (var chain = 0; chain < Fuzzing.Rounds(80); chain++)
        {
            var model = new OrderedDictionary<string, Knob>();
            var depth = random.Next(1, 7);
            for (var level = 0; level <= depth; level++)
            {
                var layer = ApplyRandomLayer(model, random);
                if (level > 0) layer["extends"] = $"./C{chain}_{level - 1}.actor";
                // JSON is YAML.
                if (level < depth) project.Write($"C{chain}_{level}.actor.yaml", JsonSerializer.Serialize(layer));
                else entries[$"A{chain}"] = layer;
            }
            expected.Add(string.Join(' ', model.Select(component => Show(component.Key, component.Value))));
        }
        project.Write("Main.level.yaml", JsonSerializer.Serialize(new { actors = entries }));

        var actual = project.Play().World.All<Actor>()
            .Select(actor => string.Join(' ', actor.GetComponents<Knob>().Select(knob => Show(knob.Name, knob))));

        Assert.Equal(expected, actual);
    }

    private static string Show(string name, Knob knob) =>
        $"{name}:{knob.GetType().Name}({knob.Number} [{string.Join(',', knob.Items)}] {knob.Inner.Left} {knob.Inner.Right})";

    private static Dictionary<string, object> ApplyRandomLayer(OrderedDictionary<string, Knob> model, Random random)
    {
        var removed = model.Keys.Where(_ => random.Next(6) == 0).ToList();
        removed.ForEach(name => model.Remove(name));
        var components = new Dictionary<string, object>();
        foreach (var name in "ABCD".Select(letter => $"{letter}").Where(_ => random.Next(2) == 0))
        {
            var yaml = new Dictionary<string, object>();
            if (!model.ContainsKey(name) || random.Next(4) == 0)
            {
                Knob fresh = random.Next(2) == 0 ? new Knob() : new Dial();
                yaml["class"] = fresh.GetType().Name;
                if (model.GetValueOrDefault(name)?.GetType() != fresh.GetType()) model[name] = fresh;
            }
            var (knob, value) = (model[name], random.Next(1, 6));
            if (random.Next(2) == 0) yaml["number"] = knob.Number = value;
            if (random.Next(4) == 0) yaml["items"] = (knob.Items = [value, value]).ToArray();
            if (random.Next(3) == 0) (yaml["items+"], knob.Items) = (new[] { value }, [.. knob.Items, value]);
            if (random.Next(2) == 0)
                yaml["inner"] = random.Next(2) == 0 ? new { left = knob.Inner.Left = value } : new { right = knob.Inner.Right = value };
            components[name] = yaml;
        }
        return new() { ["remove"] = removed, ["components"] = components };
    }
}
