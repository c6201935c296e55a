using System.Numerics;
using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>What every agent has. Positions are relative to the world's origin.</summary>
internal sealed class BodyColumns(AgentTable table)
{
    public AgentTable Table { get; } = table;

    public Column<Float2> Position { get; } = table.Declare<Float2>(Field.Position, Layer.Body);

    /// <summary>Where the last step began.</summary>
    public Column<Float2> PreviousPosition { get; } =
        table.Declare<Float2>("previous_position", Layer.Body, isState: false);

    public Column<float> PreviousElevation { get; } =
        table.Declare<float>("previous_elevation", Layer.Body, isState: false);

    public Column<float> PreviousHeading { get; } =
        table.Declare<float>("previous_heading", Layer.Body, isState: false);

    public Column<float> Elevation { get; } = table.Declare<float>(Field.Elevation, Layer.Body);

    /// <summary>The mesh triangle that holds the position; -1 on the endless plane, or aloft.</summary>
    public Column<int> Triangle { get; } = table.Declare("triangle", Layer.Body, -1);

    public Column<Float2> Velocity { get; } = table.Declare<Float2>(Field.Velocity, Layer.Body);

    public Column<Float2> PreferredVelocity { get; } = table.Declare<Float2>(Field.PreferredVelocity, Layer.Body);

    public Column<float> Radius { get; } = table.Declare<float>(Field.Radius, Layer.Body);

    public Column<float> Speed { get; } = table.Declare<float>(Field.Speed, Layer.Body);

    public Column<float> MaxSpeed { get; } = table.Declare<float>(Field.MaxSpeed, Layer.Body);

    public Column<int> Model { get; } = table.Declare<int>(Field.Model, Layer.Body);

    public Column<int> MaxNeighbors { get; } = table.Declare<int>(Field.MaxNeighbors, Layer.Body);

    public Column<float> NeighborDistance { get; } = table.Declare<float>(Field.NeighborDistance, Layer.Body);

    /// <summary>How far the last search had to look, m; the next one starts from it.</summary>
    public Column<float> SearchHint { get; } = table.Declare("search_hint", Layer.Body, 2f, isState: false);

    public Column<float> TimeHorizon { get; } = table.Declare<float>(Field.TimeHorizon, Layer.Body);

    public Column<float> WallTimeHorizon { get; } = table.Declare<float>(Field.WallTimeHorizon, Layer.Body);

    public Column<ulong> UserData { get; } = table.Declare<ulong>(Field.UserData, Layer.Body);

    public Column<float> Heading { get; } = table.Declare<float>(Field.Heading, Layer.Body);

    /// <summary>The share of its radius that an agent has given up for now, to squeeze past somebody.</summary>
    public Column<float> Slimming { get; } = table.Declare("slimming", Layer.Navigation, 0f, 0, 0.9);

    /// <summary>Set in each step: the direction it wishes to go in, or zero; its slimming; and its manner.</summary>
    public Column<Float4> Passing { get; } = table.Declare<Float4>("passing", Layer.Navigation, isState: false);

    public ControlColumns Control { get; } = new(table);

    public DetailColumns Detail { get; } = new(table);

    public PanicColumns Panic { get; } = new(table);
    public AlertColumns Alert { get; } = new(table);
    public MindColumns Mind { get; } = new(table);

    public IntentionColumns Intention { get; } = new(table);
    public PriorityColumns Priority { get; } = new(table);
    public WayportalColumns Wayportal { get; } = new(table);
    public Column<int> Side { get; } = table.Declare<int>(Field.Side, Layer.Side);

    /// <summary>Set in each step: what the ground, injury and panic multiply its preferred velocity by.</summary>
    public Column<float> Pace { get; } = table.Declare("pace", Layer.Pace, 1f, isState: false);

    public Column<float> Injury { get; } = table.Declare<float>(Field.Injury, Layer.Pace);

    public bool HasPace => Table.IsEnabled(Layer.Pace);

    /// <summary>
    /// A line that it lets nobody push it over: a unit normal, or zero; and the least product of that and its position.
    /// </summary>
    public Column<Float4> Kerb { get; } =
        table.Declare<Float4>("kerb", Layer.Situation, default, -4 * Limits.Stored, 4 * Limits.Stored);

    /// <summary>Those who are away keep their rows, but are not indexed: they neither move nor are met.</summary>
    public Column<int> Away { get; } = table.Declare<int>(Field.Away, Layer.Absence);

    public bool IsAway(int row) => Table.IsEnabled(Layer.Absence) && Away[row] != 0;

    /// <summary>Whether it is alive, and in the scene.</summary>
    public bool IsAbout(int row) => !IsAway(row) && !Mind.IsDead(row);

    public bool Uses(int row, SteeringModel model) => Model[row] == (int)model;

    /// <summary>Whether it steers by velocity obstacles, and not by forces.</summary>
    public bool UsesObstacles(int row) => Uses(row, SteeringModel.Orca) || Uses(row, SteeringModel.Pedvo);

    /// <inheritdoc cref="UsesObstacles(int)"/>
    public static Vector<int> UseObstacles(Vector<int> models) =>
        Vector.Equals(models, new Vector<int>((int)SteeringModel.Orca))
        | Vector.Equals(models, new Vector<int>((int)SteeringModel.Pedvo));

    /// <summary>For a column of <see cref="Switch"/>es.</summary>
    public bool IsOn(Column<int> switches, int row) =>
        switches[row] == (int)Switch.Auto ? Uses(row, SteeringModel.Pedvo) : switches[row] == (int)Switch.On;

    /// <inheritdoc cref="IsOn"/>
    public static Vector<int> AreOn(Vector<int> switches, Vector<int> models) =>
        Vector.Equals(switches, new Vector<int>((int)Switch.On))
        | (Vector.Equals(switches, default) & Vector.Equals(models, new Vector<int>((int)SteeringModel.Pedvo)));

    public bool AnyUses(SteeringModel model) => Model.Span(Table.Count).Contains((int)model);

    public Place PlaceOf(int row) => new(Position[row], Elevation[row], Triangle[row]);

    /// <summary>A jump, which is not interpolated.</summary>
    public void Put(int row, Place place)
    {
        (Position[row], Elevation[row], Triangle[row]) = place;
        (PreviousPosition[row], PreviousElevation[row]) = (place.Point, place.Elevation);
        Detail.Wake(row);
    }

    /// <summary>Makes the present pose of a range of rows the one that interpolation starts from.</summary>
    public void KeepPoses(int start, int end)
    {
        Position.Span(end)[start..].CopyTo(PreviousPosition.Span(end)[start..]);
        Elevation.Span(end)[start..].CopyTo(PreviousElevation.Span(end)[start..]);
        Heading.Span(end)[start..].CopyTo(PreviousHeading.Span(end)[start..]);
    }

    /// <summary>The distance that a centre keeps from walls, m.</summary>
    public float Clearance(int row) =>
        Control.IsEnabled ? Math.Max(Radius[row] - Control.Overhang[row], 0.01f) : Radius[row];

    /// <summary>The share of its radius that it has not given up to squeeze past somebody.</summary>
    public float Breadth(int row) => Table.IsEnabled(Layer.Navigation) ? 1 - Slimming[row] : 1;

    /// <summary>Whether one agent keeps clear of another, if they are near.</summary>
    public bool Avoids(int row, int other) => Math.Abs(Elevation[row] - Elevation[other]) < Limits.BodyHeight
        && MaxNeighbors[row] > 0 && (!Control.IsEnabled || (Control.Avoids[row] & Control.Layers[other]) != 0);
}
