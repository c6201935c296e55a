// What watches a World: measures.h and playback.h.
#ifndef CROWDCORE_WORLD_MEASURES_HPP
#define CROWDCORE_WORLD_MEASURES_HPP

#include "field.hpp"

namespace crowdcore {

using GaugeReading = cc_gauge_reading;
using GaugeSample = cc_gauge_sample;
using MapGrid = cc_map_grid;
using MapCell = cc_map_cell;

struct GaugeDef {
    GaugeKind kind = GaugeKind::area;
    std::optional<Outline> outline = {};
    std::optional<std::string> name = {};
    double cell_size = 0.5;
    bool every_floor = false;
};

// Fill the same one each time, and it allocates only when it grows.
struct GaugeMap {
    MapGrid grid = {};
    std::vector<MapCell> cells = {};
};

struct PlaybackDef {
    int32_t max_bytes = 16000000;
    double frame_interval = 0.2;
};

namespace detail {

template <typename World>
class MeasureCalls {
   public:
    Result<Gauge> add_gauge(const GaugeDef& def = {}) {
        const cc_outline outline = def.outline ? def.outline->to_c() : cc_outline{};
        const cc_gauge_def c = {sizeof c,
                                raw(def.kind),
                                def.outline ? &outline : nullptr,
                                def.name ? def.name->c_str() : nullptr,
                                def.cell_size,
                                def.every_floor,
                                0};
        return produce<Gauge>(cc_gauge_add, world(), &c);
    }

    Status remove_gauge(Gauge gauge) { return Status(cc_gauge_remove(world(), raw(gauge))); }

    Status reset_gauge(Gauge gauge) { return Status(cc_gauge_reset(world(), raw(gauge))); }

    Result<Gauge> find_gauge(Text name) const { return produce<Gauge>(cc_gauge_find, world(), name.c_str()); }

    Result<std::vector<Gauge>> gauges() const { return list<Gauge>(cc_gauges_list, world()); }

    Result<GaugeReading> read_gauge(Gauge gauge) const {
        return produce_sized<GaugeReading>(cc_gauge_read, world(), raw(gauge));
    }

    Status read_curve(Gauge gauge, Buffer<GaugeSample> out) const {
        return detail::fill(out, cc_gauge_curve, world(), raw(gauge));
    }

    Status read_map(Gauge gauge, GaugeMap& out) const {
        return detail::fill<MapCell>(out.cells, cc_gauge_map, world(), raw(gauge), &out.grid);
    }

    Status start_playback(const PlaybackDef& def = {}) {
        const cc_playback_def c = {sizeof c, def.max_bytes, def.frame_interval};
        return Status(cc_playback_start(world(), &c));
    }

    Status write_playback(Text path, Text title = {}) const {
        return Status(cc_playback_write(world(), path.c_str(), title.c_str()));
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
