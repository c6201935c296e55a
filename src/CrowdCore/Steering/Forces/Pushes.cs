using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>Turns the overlaps of a step into pushes and falls, under either force model.</summary>
internal sealed unsafe class Pushes(
    BodyColumns bodies, ContactColumns contact, StripIndex index, EventLog events, Clock clock)
{
    // A fall takes a push for this long, s, whose net is this share of all that presses on the body.
    private const float FallAfter = 0.5f, OneSided = 0.7f;

    // Pushers are sought within this gap, m, which covers most of a vehicle.
    private const float PusherReach = 2;

    /// <summary>Before a step, for those whom no force model will move in it.</summary>
    public void Forget()
    {
        if (!contact.IsEnabled)
            return;
        contact.Push.Span(bodies.Table.Count).Clear();
        contact.News.Span(bodies.Table.Count).Clear();
    }

    /// <param name="batch">At the end of the step.</param>
    /// <param name="perPart">One over the number of parts.</param>
    /// <param name="space">The share of each overlap that was only personal space, m.</param>
    public void Weigh(in Batch batch, float perPart, Vector<float> space)
    {
        Vector<int> rows = batch.Rows, driven = batch.IsHidac | batch.IsSocialForce;
        Vector<float> shaken = Wide.Gather(contact.Shaken.Data, (int*)&rows);
        Wide2 push = (batch.Push * perPart).AtMost(Wide.Splat(999));
        Vector<float> depth = push.Length, squeeze = batch.Squeeze * perPart;
        Vector<int> touched = driven & (Vector.GreaterThan(squeeze, default) | Vector.GreaterThan(shaken, default));
        Wide.Scatter(contact.Push.Data, rows, touched, push);
        for (uint lanes = Wide.Bits(touched); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            Weigh(Wide.Lane(ref rows, lane), Wide.Lane(ref depth, lane), Wide.Lane(ref squeeze, lane), space[lane]);
        }
    }

    public void Report()
    {
        Span<int> all = contact.News.Span(bodies.Table.Count);
        for (int row = 0, skipped; (skipped = all[row..].IndexOfAnyExcept(0)) >= 0; row++)
        {
            var news = (ContactNews)all[row += skipped];
            if (news.HasFlag(ContactNews.Bottleneck))
                events.Raise(EventKind.Bottleneck, row);
            if (news.HasFlag(ContactNews.Pushed) && PusherOf(row) is var pusher && !StandsStill(pusher))
                events.Raise(EventKind.Pushed, row, HandleOf(pusher));
            if (news.HasFlag(ContactNews.Fell))
                Topple(row);
        }
    }

    private void Weigh(int row, float depth, float squeeze, float space)
    {
        bool isPushed = depth > ContactColumns.PushDepth;
        if (isPushed && contact.Shaken[row] == 0)
            contact.News[row] |= (int)ContactNews.Pushed;
        contact.Shaken[row] = isPushed ? ContactColumns.Respite : Math.Max(contact.Shaken[row] - clock.Delta, 0);

        // Those who were spawned in a heap are not toppled as it comes apart.
        if (contact.Tottering[row] < 0 && squeeze - space > ContactColumns.PushDepth)
            return;

        // Strain fades rather than ends, because a push that wavers from step to step is still one push.
        bool totters = isPushed && contact.Balance[row] > 0 && depth - space > contact.Balance[row]
            && depth > OneSided * squeeze;
        contact.Tottering[row] = Math.Max(contact.Tottering[row] + (totters ? clock.Delta : -clock.Delta), 0);
        if (contact.Tottering[row] > FallAfter - 1e-4f && totters)
            contact.News[row] |= (int)ContactNews.Fell;
    }

    private void Topple(int row)
    {
        bodies.Table.Enable(Layer.Control);
        (bodies.Control.Fallen[row], contact.Tottering[row], contact.Rising[row]) = (1, 0, 0);
        bodies.Heading[row] = ReproducibleMath.AngleOf(contact.Push[row]);
        events.Raise(EventKind.Fell, row, HandleOf(PusherOf(row)));
    }

    /// <summary>To walk into somebody who stands is not to be pushed.</summary>
    private bool StandsStill(int row) => row >= 0 && bodies.Velocity[row] == default
        && (bodies.PreferredVelocity[row] == default || bodies.Control.IsHeld(row));

    private ulong HandleOf(int row) => row < 0 ? 0 : bodies.Table.Handles[row];

    /// <summary>The row of whoever is closest on the side that the push comes from, or -1.</summary>
    private int PusherOf(int row)
    {
        Double2 position = bodies.PreviousPosition[row];
        (int pusher, double least) = (-1, double.MaxValue);
        foreach (int rank in index.Near(position, bodies.Radius[row] + PusherReach))
        {
            Double2 away = position - index.Motion[rank].First;
            int other = index.Row[rank];
            if (away.Dot(contact.Push[row]) >= 0 && away.Length - index.Radius.Data[rank] is var gap && gap < least
                && other != row && bodies.Avoids(row, other) && !bodies.Control.HasFallen(other))
                (pusher, least) = (other, gap);
        }
        return pusher;
    }
}
