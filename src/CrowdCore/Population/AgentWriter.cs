using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>
/// Spawns, edits and removes batches of agents. Each call checks all it is given before it changes anything.
/// </summary>
internal sealed unsafe class AgentWriter(
    NativeHeap heap, BodyColumns bodies, NavigationStage navigation, Terrain terrain, RowFinder finder,
    Roster roster, Settings settings, Clock clock)
{
    private readonly AgentTable _table = bodies.Table;
    private readonly NavigationColumns _routes = navigation.Routes;
    private readonly Orders _orders = new(bodies, navigation);
    private readonly NativeList<Place> _places = new(heap), _goals = new(heap);
    private readonly NativeList<AgentId> _kept = new(heap);

    public void Spawn(int count, ReadOnlySpan<FieldValues> values, Span<AgentId> agents)
    {
        Require.InRange(count, 0, Limits.Agents - _table.Count, "the number of agents");
        if (Find(values, Field.Position) is null)
            throw Require.Invalid("a spawn needs the position field");
        Span<int> rows = finder.NewRows(count);
        Origin? origin = Check(values, rows);
        _table.Reserve(_table.Count + count);
        EnableLayers(values, count);
        _table.Add(count);
        Apply(values, rows, origin);
        for (int i = 0; i < agents.Length; i++)
            agents[i] = new AgentId(_table.Handles[rows[i]]);
    }

    public void Write(ReadOnlySpan<AgentId> agents, ReadOnlySpan<FieldValues> values)
    {
        ReadOnlySpan<int> rows = finder.RowsOf(agents);
        Origin? origin = Check(values, rows);
        EnableLayers(values, rows.Length);
        Apply(values, rows, origin);
    }

    public void Appraise(ReadOnlySpan<AgentId> agents, in Appraisal appraisal)
    {
        appraisal.Validate();
        ReadOnlySpan<int> rows = finder.RowsOf(agents);
        foreach (int row in rows)
        {
            settings.Enable(Field.Mind);
            settings.Set(row, Field.Mind, 1);
            bodies.Mind.Appraise(row, appraisal);
        }
    }

    public void FinishLinks(ReadOnlySpan<AgentId> agents)
    {
        ReadOnlySpan<int> rows = finder.RowsOf(agents);
        for (int i = 0; i < rows.Length; i++)
        {
            if (!_routes.IsEnabled || !bodies.Control.IsEnabled || bodies.Control.Link[rows[i]] == 0)
                throw Require.Invalid($"agents[{i}] is not on a link");
        }
        foreach (int row in rows)
            _routes.Flags[row] |= RouteFlags.Landed;
    }

    /// <summary>A copy that is valid until the next call.</summary>
    public ReadOnlySpan<AgentId> Keep(ReadOnlySpan<AgentId> agents)
    {
        _kept.Resize(agents.Length);
        agents.CopyTo(_kept.Span);
        return _kept.Span;
    }

    public void Remove(ReadOnlySpan<AgentId> agents)
    {
        // From the last row down, so that no removal moves a row that is still to go.
        foreach (int row in finder.DistinctRowsOf(agents))
            _table.RemoveAt(row);
    }

    private static FieldValues? Find(ReadOnlySpan<FieldValues> values, Field field)
    {
        foreach (FieldValues value in values)
        {
            if (value.Field == field)
                return value;
        }
        return null;
    }

    /// <summary>Leaves the places and goals located, and returns the origin they are relative to.</summary>
    private Origin? Check(ReadOnlySpan<FieldValues> values, ReadOnlySpan<int> rows)
    {
        int destinations = 0;
        for (int i = 0; i < values.Length; i++)
        {
            FieldInfo info = FieldInfo.Of(values[i].Field);
            if (!info.IsWritable)
                throw Require.Invalid($"{info.Name} can be read but not written");
            if (Find(values[..i], info.Field) is not null)
                throw Require.Invalid($"{info.Name} is given twice");
            if (Orders.IsOrder(info.Field) && ++destinations > 1)
                throw Require.Invalid("give only one of goal, exit, follow, route and preferred_velocity");
            info.SizeAs(values[i].Type);
            values[i].RequireLength(rows.Length);
            CheckNumbers(values[i], info, values[i].Stride == 0 ? Math.Min(rows.Length, 1) : rows.Length);
            for (int agent = 0; agent < rows.Length && Orders.IsHandle(info.Field); agent++)
                _orders.Check(info.Field, values[i].Get<ulong>(agent), rows[agent]);
            for (int agent = 0; agent < rows.Length && Roster.Counts(info.Field); agent++)
                roster.Check(info.Field, values[i].Number(agent));
            for (int agent = 0; agent < rows.Length && info.Field == Field.Guardian; agent++)
                _orders.CheckOther(values[i].Get<ulong>(agent), rows[agent], "guardian", "guard");
        }
        if (Find(values, Field.GoalElevation) is not null && Find(values, Field.Goal) is null)
            throw Require.Invalid("goal_elevation must be written together with goal");

        Origin? origin = terrain.Origin;
        _places.Clear();
        _goals.Clear();
        (FieldValues? positions, FieldValues? elevations) =
            (Find(values, Field.Position), Find(values, Field.Elevation));
        FieldValues? kinematic = Find(values, Field.Kinematic);
        for (int i = 0; i < rows.Length && (positions ?? elevations ?? kinematic) is not null; i++)
        {
            Double2 point = positions is { } given
                ? new Double2(given.Number(i, 0), given.Number(i, 1))
                : origin!.Value.ToWorld(bodies.Position[rows[i]]);
            origin ??= Origin.Near(point);
            double current = rows[i] < _table.Count ? bodies.Elevation[rows[i]] : 0;
            bool hasControl = rows[i] < _table.Count && bodies.Control.IsEnabled;
            bool isKinematic = (kinematic?.Number(i) ?? (hasControl ? bodies.Control.Kinematic[rows[i]] : 0)) != 0;
            bool isAloft = isKinematic || (hasControl && bodies.Control.Link[rows[i]] != 0);
            Place place = terrain.Locate(
                new Point(point.X, point.Y, elevations?.Number(i)), origin.Value, "position", current, i, isAloft);
            if (isKinematic && elevations is null
                && terrain.Mesh?.Locate(place.Point, current, double.MaxValue) is { } floor)
                place = place with { Elevation = floor.Elevation };
            _places.Add(place);
        }
        if (Find(values, Field.Goal) is { } goals)
            LocateGoals(goals, Find(values, Field.GoalElevation), rows, origin);
        return origin;
    }

    private void LocateGoals(FieldValues goals, FieldValues? elevations, ReadOnlySpan<int> rows, Origin? origin)
    {
        (Point Point, float Elevation)? last = null;
        for (int i = 0; i < rows.Length; i++)
        {
            (Point Point, float Elevation) next = (
                new Point(goals.Number(i, 0), goals.Number(i, 1), elevations?.Number(i)),
                _places.Count > 0 ? _places[i].Elevation : bodies.Elevation[rows[i]]);
            Place goal = next == last ? _goals[i - 1]
                : terrain.Locate(next.Point, origin!.Value, "goal", next.Elevation, i);
            _goals.Add(goal);
            last = next;
        }
    }

    private static void CheckNumbers(in FieldValues values, FieldInfo info, int count)
    {
        // A limit such as 0.01 must also pass as the float that reading gives back.
        double min = Math.Min(info.Min, (float)info.Min);
        int fault = values.Type switch
        {
            DataType.F64 => FirstOutside<double>(values, info.Components, count, min, info.Max),
            DataType.F32 => FirstOutside<float>(values, info.Components, count, min, info.Max),
            DataType.I32 => FirstOutside<int>(values, info.Components, count, min, info.Max),
            _ => -1,
        };
        if (fault >= 0)
        {
            (int agent, int component) = Math.DivRem(fault, info.Components);
            string name = $"{info.Name}[{agent}]" + (info.Components == 1 ? "" : component == 0 ? ".x" : ".y");
            throw Require.OutOfRange(values.Number(agent, component), info.Min, info.Max, name);
        }
    }

    private static int FirstOutside<T>(FieldValues values, int components, int count, double min, double max)
        where T : unmanaged, INumberBase<T>
    {
        int start = 0;
        if (values.Stride == components * sizeof(T) && min > -1e30 && max < 1e30)
        {
            // A vector at a time while all is well within the limits. The loop below has the last word.
            Vector<T> low = new(T.CreateSaturating(min)), high = new(T.CreateSaturating(max));
            for (ref T numbers = ref Unsafe.As<byte, T>(ref values.First);
                start + Vector<T>.Count <= count * components
                && Vector.LoadUnsafe(ref numbers, (nuint)start) is var some
                && Vector.GreaterThanAll(some, low) && Vector.LessThanAll(some, high);)
                start += Vector<T>.Count;
        }
        for (int i = start / components; i < count; i++)
        {
            double first = double.CreateTruncating(values.Get<T>(i));
            double last = double.CreateTruncating(values.Get<T>(i, components - 1));
            if (!(first >= min && first <= max))
                return i * components;
            if (!(last >= min && last <= max))
                return i * components + 1;
        }
        return -1;
    }

    private void EnableLayers(ReadOnlySpan<FieldValues> values, int count)
    {
        for (int i = 0; i < values.Length && count > 0; i++)
        {
            settings.Enable(values[i].Field);
            if (values[i].Field is Field.Follow or Field.Route)
                _table.Enable(Layer.Navigation);
            for (int agent = 0; agent < count && values[i].Field == Field.PopulationClass; agent++)
                settings.Enable(roster.DrawsOf(values[i].Number(agent)));
        }
    }

    private void Apply(ReadOnlySpan<FieldValues> values, ReadOnlySpan<int> rows, Origin? origin)
    {
        terrain.Origin = origin;
        for (int i = 0; i < _places.Count; i++)
            _orders.Teleport(rows[i], _places[i]);
        for (int i = 0; i < _goals.Count; i++)
            _orders.Give(rows[i], _goals[i]);

        // Before the other values, which win over a class's.
        for (int i = 0; Find(values, Field.PopulationClass) is { } classes && i < rows.Length; i++)
            settings.Draw(rows[i], roster.DrawsOf(classes.Number(i)), _table.Handles[rows[i]], clock.Step);

        // Orders first, because a new route starts from its first waypoint unless another is given with it.
        foreach (FieldValues value in values)
        {
            for (int i = 0; i < rows.Length && Orders.IsHandle(value.Field); i++)
                _orders.Give(rows[i], value.Field, value.Get<ulong>(i));
            for (int i = 0; i < rows.Length && value.Field == Field.Kinematic; i++)
            {
                if (value.Number(i) > bodies.Control.Kinematic[rows[i]])
                    bodies.Velocity[rows[i]] = default;
            }
        }
        for (int turn = 0; turn < Settings.Turns; turn++)
        {
            foreach (FieldValues value in values)
            {
                if (value.Field is not (Field.Position or Field.Elevation or Field.Goal or Field.GoalElevation)
                    && !Orders.IsHandle(value.Field) && Settings.TurnOf(value.Field) == turn)
                    Store(value, rows);
            }
        }
        foreach (FieldValues value in values)
            FollowUp(value.Field, rows);
    }

    private void FollowUp(Field field, ReadOnlySpan<int> rows)
    {
        bool handsOver = field == Field.PreferredVelocity && (_routes.IsEnabled || bodies.Control.IsEnabled);
        for (int i = 0; i < rows.Length && handsOver; i++)
            _orders.HandToHost(rows[i]);
        for (int i = 0; i < rows.Length && _routes.IsEnabled
            && Settings.ShapesRoutes(field); i++)
            _routes.Reroute(rows[i]);
        for (int i = 0; i < rows.Length && field == Field.Heading; i++)
            bodies.PreviousHeading[rows[i]] = bodies.Heading[rows[i]];
    }

    private void Store(in FieldValues values, ReadOnlySpan<int> rows)
    {
        if (MindColumns.Owns(values.Field))
        {
            for (int i = 0; i < rows.Length; i++)
                settings.Set(rows[i], values.Field, values.Number(i));
            return;
        }
        byte* column = _table.ColumnOf(values.Field).Bytes;
        int components = FieldInfo.Of(values.Field).Components;
        switch (values.Type)
        {
            case DataType.F64: Store<double, float>(values, rows, (float*)column, components); break;
            case DataType.F32: Store<float, float>(values, rows, (float*)column, components); break;
            case DataType.I32: Store<int, int>(values, rows, (int*)column, components); break;
            default: Store<ulong, ulong>(values, rows, (ulong*)column, components); break;
        }
    }

    private static void Store<TFrom, TTo>(FieldValues values, ReadOnlySpan<int> rows, TTo* column, int components)
        where TFrom : unmanaged, INumberBase<TFrom>
        where TTo : unmanaged, INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(float) && components == 2)
        {
            ref byte given = ref values.First;
            for (int i = 0; i < rows.Length; i++)
                ((ulong*)column)[rows[i]] = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref given, i * values.Stride));
            return;
        }
        for (int i = 0; i < rows.Length; i++)
        {
            TTo* stored = column + rows[i] * components;
            stored[0] = TTo.CreateTruncating(values.Get<TFrom>(i));
            if (components > 1)
                stored[1] = TTo.CreateTruncating(values.Get<TFrom>(i, 1));
        }
    }
}
