// Playing a recording: recording.h.
#ifndef CROWDCORE_REPLAY_HPP
#define CROWDCORE_REPLAY_HPP

#include "world.hpp"

namespace crowdcore {

using ReplayInfo = cc_replay_info;

// Owns the world that plays it. One that is empty refuses every call.
class Replay {
   public:
    static Result<Replay> open(Text path, WorldDef def = {}) {
        Result<World> opened = World::make(std::move(def), cc_replay_open, path.c_str());
        Replay replay;
        replay.world_ = std::move(*opened);
        return {opened, std::move(replay)};
    }

    // To be read. Only the recording changes it.
    [[nodiscard]] const World& world() const noexcept { return world_; }

    // By default, to the end.
    Status advance(int64_t steps = INT64_MAX) { return Status(cc_replay_advance(world_.get(), steps)); }

    Status seek(int64_t position) { return Status(cc_replay_seek(world_.get(), position)); }

    Result<ReplayInfo> info() const { return detail::produce_sized<ReplayInfo>(cc_replay_get_info, world_.get()); }

   private:
    World world_;
};

}  // namespace crowdcore

#endif
