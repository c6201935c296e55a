using CrowdCore.Numerics;
using static System.FormattableString;

namespace CrowdCore.Animation;

/// <summary>Writes BVH as most tools expect it: centimetres, y up, and rotations in the order Z, X, Y.</summary>
internal sealed class BvhWriter(TextWriter text, Frames frames)
{
    private readonly Skeleton _skeleton = frames.Skeleton;

    /// <summary>The joints with channels, in the order that the hierarchy gave them.</summary>
    private readonly List<int> _written = [];

    public static void Write(Stream file, Frames frames)
    {
        using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
        new BvhWriter(text, frames).Write();
    }

    private static string Centimetres(Float3 point) =>
        Invariant($"{100.0 * point.Y:0.####} {100.0 * point.Z:0.####} {100.0 * point.X:0.####}");

    /// <summary>Each angle is taken from what the one before leaves, so that gimbal lock loses nothing.</summary>
    private static string Degrees(Rotation local)
    {
        var rest = new Rotation(local.Lanes[1], local.Lanes[2], local.Lanes[0], local.Lanes[3]);
        Float3 y = rest * Float3.Left;
        float aboutZ = ReproducibleMath.AngleOf(new Double2(y.Y, -y.X));
        rest = Rotation.Yaw(-aboutZ) * rest;
        y = rest * Float3.Left;
        float aboutX = ReproducibleMath.AngleOf(new Double2(y.Y, y.Z));
        Float3 z = Rotation.About(Float3.Forward, -aboutX) * rest * Float3.Up;
        float aboutY = ReproducibleMath.AngleOf(new Double2(z.Z, z.X));
        return Invariant($"{aboutZ * 180 / Math.PI:0.####} {aboutX * 180 / Math.PI:0.####} ")
            + Invariant($"{aboutY * 180 / Math.PI:0.####}");
    }

    private void Write()
    {
        text.WriteLine("HIERARCHY");
        WriteJoint(0, "");
        text.WriteLine(Invariant($"MOTION\nFrames: {frames.Count}\nFrame Time: {frames.Interval:0.#########}"));
        var pose = new BodyPose(_skeleton.Count);
        for (int frame = 0; frame < frames.Count; frame++)
        {
            frames.Read(frame, pose);
            text.WriteLine(
                $"{Centimetres(pose.Root)} {string.Join(' ', _written.Select(joint => Degrees(pose.Locals[joint])))}");
        }
    }

    private void WriteJoint(int joint, string indent)
    {
        _written.Add(joint);
        string name =
            string.Concat(_skeleton.Joints[joint].Name.Select(sign => sign is '{' or '}' or '#' ? '_' : sign));
        text.WriteLine($"{indent}{(joint == 0 ? "ROOT" : "JOINT")} {name}\n{indent}{{");
        text.WriteLine($"{indent}\tOFFSET {Centimetres(_skeleton.Offsets[joint])}");
        string moves = joint == 0 ? "6 Xposition Yposition Zposition" : "3";
        text.WriteLine($"{indent}\tCHANNELS {moves} Zrotation Xrotation Yrotation");
        int[] children = [.. _skeleton.ChildrenOf(joint)];
        if (children is [] || (children is [var only] && IsTip(only)))
        {
            string offset = Centimetres(children is [] ? default : _skeleton.Offsets[children[0]]);
            text.WriteLine($"{indent}\tEnd Site\n{indent}\t{{\n{indent}\t\tOFFSET {offset}\n{indent}\t}}");
        }
        else
        {
            Array.ForEach(children, child => WriteJoint(child, indent + "\t"));
        }
        text.WriteLine(indent + "}");
    }

    /// <summary>Whether reading an End Site would give it back.</summary>
    private bool IsTip(int joint)
    {
        var pose = new BodyPose(_skeleton.Count);
        return _skeleton.Joints[joint].Name == _skeleton.Joints[_skeleton.Parents[joint]].Name + BvhReader.TipSuffix
            && !_skeleton.ChildrenOf(joint).Any() && _skeleton.Offsets[joint].Length > 1e-5f
            && Enumerable.Range(0, frames.Count)
                .All(frame => new Float3(frames.Read(frame, pose).Locals[joint].Lanes).Length < 1e-5f);
    }
}
