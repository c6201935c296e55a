// Puts a navigation mesh under a crowd, in place of the last one, while people walk on it.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "fields.hpp"
#include "nav_mesh.hpp"

namespace crowdcore::unreal {

enum class ImportResult { imported, unchanged, empty, refused };

class NavImporter {
   public:
    bool has_floor() const { return floor_ != 0; }

    // An empty mesh is one that is yet to be built or streamed in, and leaves the floor as it is.
    ImportResult import_mesh(Crowd& crowd, NavMesh mesh) {
        if (mesh.is_empty()) {
            return ImportResult::empty;
        }
        const bool is_same_floor = has_floor() && mesh.has_floor_of(current_);
        if (is_same_floor && mesh.links() == current_.links() && mesh.costs() == current_.costs() &&
            mesh.baked_radius() == crowd.baked_radius) {
            return ImportResult::unchanged;
        }
        if (!is_same_floor && !replace_floor(crowd, mesh.def())) {
            return ImportResult::refused;
        }
        for (size_t area = 0; area < mesh.costs().size(); area++) {
            if (mesh.costs()[area] != current_.costs()[area]) {
                crowd.succeeded(cc_area_set_cost(crowd.world(), static_cast<int32_t>(area), mesh.costs()[area], 0),
                                "set an area's cost");
            }
        }
        replace_links(crowd, mesh.links());
        if (mesh.baked_radius() != crowd.baked_radius) {
            crowd.baked_radius = mesh.baked_radius();
            set_field(crowd, crowd.agents(), "overhang", crowd.baked_radius);
        }
        current_ = std::move(mesh);
        return ImportResult::imported;
    }

   private:
    using Lifted = std::vector<std::pair<cc_agent, NativePoint>>;

    // The new floor comes before the old one goes, so that a refusal leaves the old.
    bool replace_floor(Crowd& crowd, const cc_mesh_def& mesh) {
        Lifted lifted;
        const auto despite_agents = [&](const auto& change) {
            cc_status status = change();
            if (status == CC_ERROR_OFF_FLOOR) {
                lift_stranded(crowd, mesh, lifted);
                status = change();
            }
            return crowd.succeeded(status, "import the navigation mesh");
        };
        cc_shape added = 0;
        bool is_done = despite_agents([&] { return cc_mesh_add(crowd.world(), &mesh, &added); });
        if (is_done && has_floor() && !despite_agents([&] { return cc_shape_remove(crowd.world(), floor_); })) {
            crowd.succeeded(cc_shape_remove(crowd.world(), added), "take back the navigation mesh");
            is_done = false;
        }
        floor_ = is_done ? added : floor_;
        put_down(crowd, lifted);
        return is_done;
    }

    // Makes those whom the mesh does not carry kinematic, for such agents need no floor.
    static void lift_stranded(Crowd& crowd, const cc_mesh_def& mesh, Lifted& lifted) {
        constexpr double slack = 0.2;  // m of height
        cc_world* created = nullptr;
        const bool has_world = crowd.succeeded(cc_world_create(nullptr, &created), "try the navigation mesh");
        const std::unique_ptr<cc_world, cc_status (*)(cc_world*)> trial(created, cc_world_destroy);
        if (!has_world || !crowd.succeeded(cc_mesh_add(trial.get(), &mesh, nullptr), "try the navigation mesh")) {
            return;
        }
        for (const cc_agent agent : crowd.agents()) {
            const auto read = [&](cc_field field, cc_type type, void* into) {
                return cc_agents_read(crowd.world(), &agent, 1, field, type, into, CC_PACKED) == CC_OK;
            };
            NativePoint place{};
            int32_t kinematic = 0;
            cc_link crossing = 0;
            if (!read(CC_FIELD_POSITION, CC_F64, place.data()) || !read(CC_FIELD_ELEVATION, CC_F64, &place[2]) ||
                !read(CC_FIELD_KINEMATIC, CC_I32, &kinematic) || !read(CC_FIELD_LINK, CC_U64, &crossing) ||
                kinematic != 0 || crossing != 0) {
                continue;
            }
            cc_ray_hit underfoot{};
            const bool is_carried = cc_ray_cast(trial.get(), place.data(), place.data(), 3, &underfoot) == CC_OK &&
                                    std::abs(underfoot.end.elevation - place[2]) <= slack;
            if (!is_carried && write_same(crowd, {agent}, CC_FIELD_KINEMATIC, CC_I32, int32_t{1}, "lift an agent")) {
                lifted.emplace_back(agent, place);
            }
        }
    }

    // Somebody under a new crate belongs beside it, though its top may be nearer. A second look, from as far below as
    // the top is above, finds the ground.
    static bool find_footing(const Crowd& crowd, const NativePoint& place, NativePoint& out_ground) {
        if (crowd.nearest_floor(place, out_ground) != CC_OK) {
            return false;
        }
        const double rise = out_ground[2] - place[2];
        NativePoint other{};
        if (crowd.nearest_floor({place[0], place[1], place[2] - rise}, other) == CC_OK &&
            std::abs(other[2] - place[2]) < std::abs(rise)) {
            out_ground = other;
        }
        return true;
    }

    static void put_down(Crowd& crowd, const Lifted& lifted) {
        for (const auto& [agent, place] : lifted) {
            NativePoint ground{};
            const int32_t kinematic = 0;
            const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, ground.data(), CC_SAME},
                                        {CC_FIELD_ELEVATION, CC_F64, &ground[2], CC_SAME},
                                        {CC_FIELD_KINEMATIC, CC_I32, &kinematic, CC_SAME}};
            if (!find_footing(crowd, place, ground) ||
                !crowd.succeeded(cc_agents_write(crowd.world(), &agent, 1, values, 3), "put an agent down")) {
                crowd.remove_for_lack_of_floor(agent, place);
            }
        }
    }

    void replace_links(Crowd& crowd, const std::vector<NavLink>& links) {
        for (const cc_link old : links_) {
            crowd.succeeded(cc_link_remove(crowd.world(), old), "remove a link");
        }
        links_.clear();
        for (const NavLink& way : links) {
            NativePoint start{};
            NativePoint end{};
            cc_link_def def = cc_default_link_def();
            def.dimensions = 3;
            def.start = start.data();
            def.end = end.data();
            def.one_way = way.one_way ? 1 : 0;
            def.area = way.area;
            cc_link added = 0;
            if (crowd.nearest_floor(way.start, start) == CC_OK && crowd.nearest_floor(way.end, end) == CC_OK &&
                cc_link_add(crowd.world(), &def, &added) == CC_OK) {
                links_.push_back(added);
            } else {
                crowd.report(Severity::warning, std::string("A navigation link is left out: ") + cc_last_error());
            }
        }
    }

    cc_shape floor_ = 0;
    std::vector<cc_link> links_;
    NavMesh current_{{}, 0};
};

}  // namespace crowdcore::unreal
