// What the crowd sees and decides near a viewer, as lines in Unreal's space.
#pragma once

#include <algorithm>
#include <vector>

#include "places.hpp"

namespace crowdcore::unreal {

struct DebugLine {
    Vec3 from;
    Vec3 to;
    uint32_t color = 0;  // 0xRRGGBB
};

class DebugLines {
   public:
    // Once a frame. `kinds` has CC_DEBUG_ bits; with none, it costs nothing. Neighbours and constraints show from the
    // step after they are first asked for.
    const std::vector<DebugLine>& update(Crowd& crowd, uint32_t kinds, const Vec3& viewer, double distance) {
        constexpr uint32_t of_the_place = CC_DEBUG_WALLS | CC_DEBUG_MESH | CC_DEBUG_EXITS | CC_DEBUG_LINKS;
        constexpr uint32_t of_the_watched = CC_DEBUG_NEIGHBORS | CC_DEBUG_CONSTRAINTS;
        constexpr size_t most_watched = 4096;
        lines_.clear();
        kinds &= distance > 0 ? uint32_t{CC_DEBUG_ALL} : 0;
        const Agents shown = (kinds & ~of_the_place) != 0 ? agents_near(crowd, viewer, distance) : Agents();
        const size_t watched = (kinds & of_the_watched) != 0 ? std::min(shown.size(), most_watched) : 0;
        if (watched > 0 || was_watching_) {
            crowd.watch_from_next_step(Agents(shown.data(), shown.data() + watched));
        }
        was_watching_ = watched > 0;

        // To the library, no agents means all of them.
        kinds &= shown.empty() ? of_the_place : kinds;
        const auto draw = [&](auto... out) {
            return cc_debug_draw(crowd.world(), kinds, shown.data(), shown.size(), out...);
        };
        if (kinds == 0 || !crowd.succeeded(fetch_all(native_, draw), "draw debug lines")) {
            return lines_;
        }
        for (const cc_debug_line& native : native_) {
            const DebugLine line = {crowd.space.from_native({native.from.x, native.from.y, native.from.elevation}),
                                    crowd.space.from_native({native.to.x, native.to.y, native.to.elevation}),
                                    native.color};
            if (native.agent != 0 || is_within(line, viewer, distance)) {
                lines_.push_back(line);
            }
        }
        return lines_;
    }

   private:
    // Whether the line's bounds reach the cube round the viewer.
    static bool is_within(const DebugLine& line, const Vec3& viewer, double distance) {
        const auto reaches = [&](double Vec3::*axis) {
            return std::min(line.from.*axis, line.to.*axis) <= viewer.*axis + distance &&
                   std::max(line.from.*axis, line.to.*axis) >= viewer.*axis - distance;
        };
        return reaches(&Vec3::x) && reaches(&Vec3::y) && reaches(&Vec3::z);
    }

    bool was_watching_ = false;
    std::vector<cc_debug_line> native_;
    std::vector<DebugLine> lines_;
};

}  // namespace crowdcore::unreal
