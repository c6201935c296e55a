using System.Buffers;
using System.Text;
using System.Text.Json;

namespace CrowdCore.Animation;

/// <summary>A graph's nodes and edges for hosts: as records, and as JSON with the same members.</summary>
internal static class GraphDescription
{
    public static GraphNode[] Nodes(MotionGraph graph) =>
        Array.ConvertAll(graph.Nodes, node => new GraphNode(node.Name, node.IsRest));

    public static GraphEdge[] Edges(MotionGraph graph) => Array.ConvertAll(graph.Edges, edge => new GraphEdge(
        edge.Name, graph.Labels[edge.Label], edge.From.Index + 1, edge.To.Index + 1, (double)edge.Length / Edge.Rate,
        edge.Way.Point.X, edge.Way.Point.Y, edge.Way.Heading));

    public static string Json(MotionGraph graph)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes);
        void List<T>(string key, T[] items, Action<T> write)
        {
            json.WriteStartArray(key);
            foreach (T item in items)
            {
                json.WriteStartObject();
                write(item);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
        json.WriteStartObject();
        List("nodes", Nodes(graph), node =>
        {
            json.WriteString("name", node.Name);
            json.WriteBoolean("is_rest", node.IsRest);
        });
        List("edges", Edges(graph), edge =>
        {
            json.WriteString("name", edge.Name);
            json.WriteString("label", edge.Label);
            foreach ((string key, double value) in new[]
            {
                ("from", edge.From), ("to", edge.To), ("duration", edge.Duration), ("forward", edge.Forward),
                ("left", edge.Left), ("turn", edge.Turn),
            })
                json.WriteNumber(key, value);
        });
        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
