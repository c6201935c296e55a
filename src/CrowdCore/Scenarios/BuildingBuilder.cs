using CrowdCore.Files;
using CrowdCore.Json;

namespace CrowdCore.Scenarios;

/// <summary>Adds a scenario's plans, and what happens in their rooms, to a new world.</summary>
internal sealed class BuildingBuilder(World world, string folder)
{
    public ShapeId AddPlan(JsonPart plan)
    {
        plan.AllowOnly("file", "rows", "maze", "elevation");
        double elevation = plan.Find("elevation")?.Number(-Limits.Elevation, Limits.Elevation) ?? 0;
        return plan.OneOf("file", "rows", "maze") switch
        {
            "file" => world.LoadPlan(TextFile.Beside(folder, plan["file"].Text()), elevation),
            "rows" => world.AddPlan(string.Join('\n', plan["rows"].Items().Select(row => row.Text())), elevation),
            "maze" => world.AddPlan(plan["maze"].Blame(MazeOf(plan["maze"]).ToPlan), elevation),
            _ => throw plan.Refusal("needs one of file, rows and maze"),
        };
    }

    public HazardId AddHazard(JsonPart hazard)
    {
        hazard.AllowOnly("center", "distance", "speed", "start");
        return world.AddHazard(new HazardOptions(hazard["center"].Point())
        {
            Distance = hazard.Find("distance")?.Number() ?? 0,
            Speed = hazard.Find("speed")?.Number() ?? 0,
            Start = hazard.Find("start")?.Number() ?? 0,
        });
    }

    public SignId AddSign(JsonPart sign)
    {
        sign.AllowOnly("position", "towards");
        return world.AddSign(sign["position"].Point(), sign.Find("towards")?.Point());
    }

    public ShapeId AddDoorChange(JsonPart change)
    {
        change.AllowOnly("door", "open", "time");
        ShapeId door = change["door"].Blame(() => world.FindDoor(change["door"].Point()));
        world.ScheduleDoor(door, change["open"].Flag(), change.Find("time")?.Number() ?? 0);
        return door;
    }

    private static Maze MazeOf(JsonPart given)
    {
        given.AllowOnly(
            "columns", "rows", "seed", "exits", "hazards", "loops", "room_size", "door_width", "exit_width");
        var maze = new Maze((int)given["columns"].Whole(0, int.MaxValue), (int)given["rows"].Whole(0, int.MaxValue));
        return maze with
        {
            Seed = given.Find("seed")?.Unsigned() ?? 0,
            Exits = (int)(given.Find("exits")?.Whole(0, int.MaxValue) ?? maze.Exits),
            Hazards = (int)(given.Find("hazards")?.Whole(0, int.MaxValue) ?? 0),
            Loops = given.Find("loops")?.Number() ?? maze.Loops,
            RoomSize = given.Find("room_size")?.Number() ?? maze.RoomSize,
            DoorWidth = given.Find("door_width")?.Number() ?? maze.DoorWidth,
            ExitWidth = given.Find("exit_width")?.Number() ?? maze.ExitWidth,
        };
    }
}
