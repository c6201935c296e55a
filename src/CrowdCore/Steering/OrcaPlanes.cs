using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Steering;

/// <summary>The half-plane that one neighbour puts on an agent's velocity.</summary>
internal static class OrcaPlanes
{
    /// <param name="offset">The neighbour's position less the agent's.</param>
    /// <param name="closing">The agent's velocity less the neighbour's.</param>
    /// <param name="reach">The sum of the radii.</param>
    /// <param name="perHorizon">One over the time horizon.</param>
    /// <param name="perStep">One over the time step, in which overlapping bodies must part.</param>
    /// <param name="tieBreak">±1, opposite for the two: along x, the way to part when nothing else tells.</param>
    /// <param name="normal">Points out of the velocity obstacle.</param>
    /// <returns>The change of relative velocity along the normal that just avoids collision.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Between(
        in Wide2 offset, in Wide2 closing, Vector<float> reach, Vector<float> perHorizon, Vector<float> perStep,
        Vector<float> tieBreak, out Wide2 normal)
    {
        Unsafe.SkipInit(out Cone cone);
        cone.Measure(offset, closing, reach, perHorizon, perStep);
        return cone.Escape(offset, closing, reach, tieBreak, out normal);
    }

    /// <summary>
    /// <see cref="Between"/> in two halves. The obstacle is a cone cut off by a disc, and its nearest boundary is that
    /// disc's arc, or one of two legs.
    /// </summary>
    internal struct Cone
    {
        private Wide2 _fromDisc;
        private Vector<float> _discRadius, _root, _scale;
        private Vector<int> _onLeg, _atCenter;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Measure(
            in Wide2 offset, in Wide2 closing, Vector<float> reach, Vector<float> perHorizon, Vector<float> perStep)
        {
            Vector<float> distanceSquared = Wide2.Dot(offset, offset), reachSquared = reach * reach;
            Vector<int> apart = Vector.GreaterThan(distanceSquared, reachSquared);
            Vector<float> perTime = Wide.Select(apart, perHorizon, perStep);
            Wide2 fromDisc = closing - offset * perTime;
            Vector<float> fromDiscSquared = Wide2.Dot(fromDisc, fromDisc), along = Wide2.Dot(fromDisc, offset);
            Vector<int> onLeg = Vector.AndNot(apart, Vector.LessThan(along, Vector<float>.Zero)
                & Vector.GreaterThan(along * along, reachSquared * fromDiscSquared));

            // Both cases need one root and one division, so they share them.
            Vector<float> root = Vector.SquareRoot(Wide.Select(onLeg, distanceSquared - reachSquared, fromDiscSquared));
            _fromDisc = fromDisc;
            _discRadius = reach * perTime;
            _onLeg = onLeg;
            _atCenter = Vector.AndNot(Vector.LessThan(fromDiscSquared, Wide.Splat(1e-12f)), onLeg);
            _root = root;
            _scale = Vector<float>.One / Wide.Select(onLeg, distanceSquared, root);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector<float> Escape(
            in Wide2 offset, in Wide2 closing, Vector<float> reach, Vector<float> tieBreak, out Wide2 normal)
        {
            Vector<float> leg =
                Wide.Select(Vector.GreaterThan(Wide2.Cross(offset, _fromDisc), Vector<float>.Zero), _root, -_root);
            var legNormal = new Wide2(-(offset.X * reach) - offset.Y * leg, offset.X * leg - offset.Y * reach);
            normal = Wide2.Select(
                _atCenter, new Wide2(tieBreak, default), Wide2.Select(_onLeg, legNormal, _fromDisc) * _scale);
            return Wide.Select(_onLeg, -Wide2.Dot(closing, normal), _discRadius - _root);
        }
    }
}
