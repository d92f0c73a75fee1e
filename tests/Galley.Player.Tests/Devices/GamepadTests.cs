using Galley.Player.Devices;
using static Galley.Player.Devices.GamepadState;

namespace Galley.Player.Tests.Devices;

public sealed class GamepadTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(-1, 0)]
    [InlineData(0.5f, 0.75f)]
    [InlineData(1, 1)]
    public void A_trigger_that_a_device_lacks_is_not_half_pulled(float raw, float value) =>
        Assert.Equal(value, KeyMap.AxisValue(Key.GamepadRightTrigger, raw));

    [Fact]
    public void A_joystick_that_cannot_be_read_does_not_hide_the_gamepad() =>
        Assert.Equal(1, GamepadChoice.Next(GamepadChoice.None, [Mute, Resting]));

    [Fact]
    public void A_press_takes_over_from_a_pad_at_rest_until_it_is_unplugged()
    {
        Assert.Equal(1, GamepadChoice.Next(0, [Resting, Pressed]));
        Assert.Equal(1, GamepadChoice.Next(1, [Resting, Resting]));
        Assert.Equal(1, GamepadChoice.Next(1, [Pressed, Pressed]));
        Assert.Equal(0, GamepadChoice.Next(1, [Resting, Absent]));
        Assert.Equal(GamepadChoice.None, GamepadChoice.Next(0, [Absent, Absent]));
    }
}
