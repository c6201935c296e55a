// A host's own test of whether points are on the floor, so that a sample need not take the engine's word for it.
#pragma once

#include <algorithm>
#include <cmath>
#include <crowdcore/crowdcore.hpp>
#include <unordered_map>
#include <vector>

class FloorCheck {
   public:
    explicit FloorCheck(const std::vector<crowdcore::Edge>& edges) {
        for (const crowdcore::Edge& edge : edges) {
            const auto [south, north] = std::minmax(edge.from.y, edge.to.y);
            for (long band = std::lround(south); band <= std::lround(north); band++) {
                edges_in_band_[band].push_back(edge);
            }
        }
    }

    // Inside if a ray to the east crosses an odd number of edges.
    [[nodiscard]] bool contains(const crowdcore::Point& point) const {
        const auto band = edges_in_band_.find(std::lround(point.y));
        if (band == edges_in_band_.end()) {
            return false;
        }
        bool inside = false;
        for (const auto& [a, b] : band->second) {
            if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)) {
                inside = !inside;
            }
        }
        return inside;
    }

   private:
    std::unordered_map<long, std::vector<crowdcore::Edge>> edges_in_band_;
};
