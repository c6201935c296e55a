using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>Raises the emotions that follow from an appraisal, and gives a mind to those without.</summary>
    public void Appraise(ReadOnlySpan<AgentId> agents, Appraisal appraisal)
    {
        Engine.Writer.Appraise(agents, appraisal);
        _recorder?.Add(new Call(RecordKind.Appraise)
        {
            Handles = System.Runtime.InteropServices.MemoryMarshal.Cast<AgentId, ulong>(agents),
            Numbers = [appraisal.Goal, (int)appraisal.Bearing, appraisal.Standard, appraisal.IsOwnDeed ? 1 : 0,
                appraisal.Attitude],
        });
    }

    /// <summary>Makes something happen, now or later.</summary>
    public IncidentId AddIncident(IncidentOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var incident = new IncidentId(Engine.Minds.Incidents.Add(options));
        _recorder?.Add(Call.AddIncident(options));
        return incident;
    }

    /// <summary>Ends an incident, or calls it off.</summary>
    public void RemoveIncident(IncidentId incident)
    {
        Engine.Minds.Incidents.Remove(incident.Value);
        _recorder?.Add(new Call(RecordKind.RemoveIncident) { Handles = [incident.Value] });
    }

    /// <summary>Every incident, in the order they were added.</summary>
    public IReadOnlyList<IncidentId> ListIncidents() =>
        [.. Engine.Minds.Incidents.Marks.All.ToArray().Select(incident => new IncidentId(incident.Handle))];
}
