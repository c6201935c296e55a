// Worlds: making, stepping and saving them. The other calls are in the world_*.hpp that this brings in, and the C
// headers have the meaning of each call and member.
#ifndef CROWDCORE_WORLD_HPP
#define CROWDCORE_WORLD_HPP

#include "world_agents.hpp"
#include "world_animation.hpp"
#include "world_behavior.hpp"
#include "world_debug.hpp"
#include "world_def.hpp"
#include "world_geometry.hpp"
#include "world_measures.hpp"
#include "world_motion.hpp"
#include "world_navigation.hpp"
#include "world_psychology.hpp"
#include "world_queries.hpp"
#include "world_routines.hpp"
#include "world_wayfinding.hpp"

namespace crowdcore {

using WorldInfo = cc_world_info;

struct Event {
    using Layout = cc_event;

    EventKind kind;
    float elevation;
    int64_t step;
    Agent agent;
    uint64_t user_data;
    uint64_t subject;
    double x;
    double y;

    // The kind says what the subject is: subject_as<Exit>() for EventKind::exited.
    template <typename Subject>
    [[nodiscard]] Subject subject_as() const noexcept {
        return static_cast<Subject>(subject);
    }

    // Of the events about actions and tasks.
    [[nodiscard]] Action action() const noexcept { return Action{unpack(cc_event_action)}; }
    [[nodiscard]] Outcome outcome() const noexcept { return Outcome{unpack(cc_event_outcome)}; }

   private:
    [[nodiscard]] int32_t unpack(int32_t (*half)(const cc_event*)) const noexcept {
        cc_event c{};
        c.subject = subject;
        return half(&c);
    }
};

// Give it a path or the JSON itself; or both, for text whose other files are found relative to the path.
struct ScenarioDef {
    std::optional<std::string> path = {};
    std::optional<std::string> text = {};
    bool overrides_seed = false;
};

struct RecordingDef {
    int32_t check_interval = 1;
    int64_t key_frame_interval = 600;
};

// Owns a cc_world. One that is empty, because it was never made or has been moved from or closed, refuses every call.
class World : public detail::AgentCalls<World>,
              public detail::AnimationCalls<World>,
              public detail::BehaviorCalls<World>,
              public detail::DebugCalls<World>,
              public detail::GeometryCalls<World>,
              public detail::MeasureCalls<World>,
              public detail::MotionCalls<World>,
              public detail::NavigationCalls<World>,
              public detail::PsychologyCalls<World>,
              public detail::QueryCalls<World>,
              public detail::RoutineCalls<World>,
              public detail::WayfindingCalls<World> {
   public:
    World() noexcept = default;

    World(World&& other) noexcept { swap(other); }

    World& operator=(World&& other) noexcept {
        World(std::move(other)).swap(*this);
        return *this;
    }

    ~World() {
        // A busy world is left alive, so its callbacks must be too.
        if (close().code() == CC_ERROR_BUSY) {
            [[maybe_unused]] const WorldDef* kept = def_.release();
        }
    }

    static Result<World> create(WorldDef def = {}) { return make(std::move(def), cc_world_create); }

    // out_duration gets the most seconds that the scenario asks to be run.
    static Result<World> from_scenario(const ScenarioDef& scenario, WorldDef def = {}, double* out_duration = nullptr) {
        const cc_scenario_def c = {sizeof c, scenario.overrides_seed, scenario.path ? scenario.path->c_str() : nullptr,
                                   scenario.text ? scenario.text->c_str() : nullptr};
        return make(std::move(def), [&](const cc_world_def* world_def, cc_world** out) {
            return cc_world_create_from_scenario(&c, world_def, out, out_duration);
        });
    }

    static Result<World> from_scenario_file(std::string path, WorldDef def = {}) {
        return from_scenario({std::move(path), std::nullopt, false}, std::move(def));
    }

    // Snapshots are bytes: char, unsigned char or std::byte.
    static Result<World> load(Span<const std::byte> snapshot, WorldDef def = {}) {
        return make(std::move(def), cc_world_load, snapshot.data(), snapshot.size());
    }

    static Result<World> load_file(Text path, WorldDef def = {}) {
        return make(std::move(def), cc_world_load_file, path.c_str());
    }

    // For the C API. This still owns it.
    [[nodiscard]] cc_world* get() const noexcept { return world_; }

    // Destroys the world now, and leaves this empty.
    Status close() noexcept {
        const Status status(world_ == nullptr ? CC_OK : cc_world_destroy(world_));
        if (status.ok()) {
            world_ = nullptr;
            def_.reset();
        }
        return status;
    }

    Status step(int32_t steps = 1) { return Status(cc_world_step(get(), steps)); }

    Result<WorldInfo> info() const { return detail::produce_sized<WorldInfo>(cc_world_get_info, get()); }

    Result<RunState> run_state() const { return detail::produce<RunState>(cc_world_get_run_state, get()); }

    Result<uint64_t> state_hash() const { return detail::produce<uint64_t>(cc_world_hash, get()); }

    Status events(Buffer<Event> out) const { return detail::fill(out, cc_world_events, get()); }

    Result<std::vector<Event>> events() const { return detail::list<Event>(cc_world_events, get()); }

    Status save(Buffer<std::byte> out, SnapshotKind kind = SnapshotKind::full) const {
        return detail::fill_at_once(out, cc_world_save, get(), raw(kind));
    }

    Result<std::vector<std::byte>> save(SnapshotKind kind = SnapshotKind::full) const {
        return detail::list<std::byte>(cc_world_save, get(), raw(kind));
    }

    Status restore(Span<const std::byte> snapshot) {
        return Status(cc_world_restore(get(), snapshot.data(), snapshot.size()));
    }

    Status save_file(Text path) const { return Status(cc_world_save_file(get(), path.c_str())); }

    Status start_recording(Text path, const RecordingDef& def = {}) {
        const cc_recording_def c = {sizeof c, def.check_interval, def.key_frame_interval};
        return Status(cc_recording_start(get(), path.c_str(), &c));
    }

    Status stop_recording() { return Status(cc_recording_stop(get())); }

   private:
    friend class Replay;

    // For a call that ends in (def, out_world).
    template <typename Call, typename... Arguments>
    static Result<World> make(WorldDef def, Call call, Arguments... arguments) {
        World made;
        made.def_ = std::make_unique<WorldDef>(std::move(def));
        const cc_world_def c = detail::world_def(*made.def_);
        const Status status(call(arguments..., &c, &made.world_));
        return {status, std::move(made)};
    }

    void swap(World& other) noexcept {
        std::swap(world_, other.world_);
        def_.swap(other.def_);
    }

    cc_world* world_ = nullptr;
    std::unique_ptr<WorldDef> def_;  // on the heap, so that the callbacks stay put when this moves
};

}  // namespace crowdcore

#endif
