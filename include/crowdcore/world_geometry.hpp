// A World's floors, obstacles, exits and sources: geometry.h and places.h.
#ifndef CROWDCORE_WORLD_GEOMETRY_HPP
#define CROWDCORE_WORLD_GEOMETRY_HPP

#include "field.hpp"

namespace crowdcore {

// As a destination: whichever exit is the shortest walk away.
inline constexpr Exit nearest_exit{CC_EXIT_NEAREST};

// Give it one of a goal, an exit and a route.
struct SourceDef {
    std::optional<Place> goal = {};
    Exit exit = {};
    Route route = {};
    double rate = 1;
    int64_t count = 0;
    double start = 0;
    std::vector<FieldDraw> fields = {};
};

namespace detail {

template <typename World>
class GeometryCalls {
   public:
    Result<Shape> add_floor(const Outline& outline) {
        const cc_outline c = outline.to_c();
        return produce<Shape>(cc_floor_add, world(), &c);
    }

    // With no sizes, all polygons are triangles.
    Result<Shape> add_mesh(Span<const Vec3> vertices, Span<const int32_t> indices,
                           Span<const int32_t> polygon_sizes = {}, Span<const int32_t> areas = {}) {
        return add_polygons(CC_F64, vertices.data(), vertices.size(), indices, polygon_sizes, areas);
    }

    // A template, so that vertices in braces are doubles.
    template <typename Vertices, If<is_viewable<ItemOf<const Vertices>, const Vec3f>> = 0>
    Result<Shape> add_mesh(const Vertices& vertices, Span<const int32_t> indices,
                           Span<const int32_t> polygon_sizes = {}, Span<const int32_t> areas = {}) {
        return add_polygons(CC_F32, std::data(vertices), std::size(vertices), indices, polygon_sizes, areas);
    }

    Result<Shape> add_ramp(const Point& start, const Point& end, double width, int32_t area = 0) {
        const Place from(start), to(end);
        return produce<Shape>(cc_ramp_add, world(), from.numbers(), to.numbers(), width, area);
    }

    Result<Shape> load_geometry(Text path, double elevation = 0) {
        return produce<Shape>(cc_geometry_load, world(), path.c_str(), elevation);
    }

    Result<Shape> add_obstacle(const Outline& outline) {
        const cc_outline c = outline.to_c();
        return produce<Shape>(cc_obstacle_add, world(), &c);
    }

    Result<Shape> add_wall(const Outline& outline, double thickness = 0.1) {
        const cc_outline c = outline.to_c();
        return produce<Shape>(cc_wall_add, world(), &c, thickness);
    }

    Status move_shape(Shape shape, const Vec2& shift, double turn = 0) {
        return Status(cc_shape_move(world(), raw(shape), shift[0], shift[1], turn));
    }

    Status remove_shape(Shape shape) { return Status(cc_shape_remove(world(), raw(shape))); }

    Result<std::vector<Edge>> floor_edges() const { return list<Edge>(cc_floor_edges, world()); }

    Result<Exit> add_exit(const Outline& outline, Text name = {}) {
        const cc_outline c = outline.to_c();
        return produce<Exit>(cc_exit_add, world(), &c, name.c_str());
    }

    Status remove_exit(Exit exit) { return Status(cc_exit_remove(world(), raw(exit))); }

    Result<Exit> find_exit(Text name) const { return produce<Exit>(cc_exit_find, world(), name.c_str()); }

    Result<std::vector<Exit>> exits() const { return list<Exit>(cc_exits_list, world()); }

    Result<Source> add_source(const Outline& region, const SourceDef& def) {
        const cc_outline where = region.to_c();
        const cc_source_def c = {sizeof c,  dimensions(def.goal), numbers(def.goal), raw(def.exit), def.rate, def.count,
                                 def.start, def.fields.data(),    def.fields.size(), raw(def.route)};
        return produce<Source>(cc_source_add, world(), &where, &c);
    }

    Status remove_source(Source source) { return Status(cc_source_remove(world(), raw(source))); }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }

    Result<Shape> add_polygons(cc_type type, const void* vertices, size_t vertex_count, Span<const int32_t> indices,
                               Span<const int32_t> sizes, Span<const int32_t> areas) {
        if (!areas.empty() && areas.size() != (sizes.empty() ? indices.size() / 3 : sizes.size())) {
            return Status::invalid("areas does not have one item for each polygon");
        }
        const cc_mesh_def c = {sizeof c,
                               type,
                               vertices,
                               vertex_count,
                               indices.data(),
                               indices.size(),
                               sizes.empty() ? nullptr : sizes.data(),
                               sizes.size(),
                               areas.empty() ? nullptr : areas.data()};
        return produce<Shape>(cc_mesh_add, world(), &c);
    }
};

}  // namespace detail

}  // namespace crowdcore

#endif
