// A world that runs by frames, in Unreal's units. Like all of this folder, it needs the C API and nothing of Unreal.
// A function that returns false has logged why.
#pragma once

#include <crowdcore/crowdcore.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "space.hpp"
#include "step_clock.hpp"

namespace crowdcore::unreal {

using Agents = std::vector<cc_agent>;

enum class Severity { info, warning, error };

// Beside the CC_EVENT_ kinds: a new navigation mesh left the agent with no floor near, and it has been removed.
constexpr cc_event_kind event_floor_lost = 200;

struct Event {
    cc_event_kind kind = 0;
    cc_agent agent = 0;
    uint64_t subject = 0;
    Vec3 location;
};

struct CrowdOptions {
    double time_step = 0.1;
    int max_steps_per_frame = 3;
    uint64_t seed = 0;
    int workers = 1;
    cc_run_tasks_fn run_tasks = nullptr;
    void* run_tasks_user = nullptr;
    double snap_distance = 250;  // cm from a location to the floor that it stands for
};

// Fills a vector from a call that ends in (out, capacity, out_count). It asks twice only if the vector must grow.
template <typename Item, typename Call>
cc_status fetch_all(std::vector<Item>& items, const Call& call) {
    items.resize(items.capacity());
    size_t count = 0;
    cc_status status = call(items.empty() ? nullptr : items.data(), items.size(), &count);
    if ((status == CC_OK || status == CC_ERROR_BUFFER_TOO_SMALL) && count > items.size()) {
        items.resize(count);
        status = call(items.data(), items.size(), &count);
    }
    items.resize(status == CC_OK ? count : 0);
    return status;
}

class Crowd {
   public:
    using Log = std::function<void(Severity, const std::string&)>;

    Space space;

    // cm by which the floor has been shrunk from the walls, and so by which bodies may overhang it.
    double baked_radius = 0;

    explicit Crowd(Log log) : log_(std::move(log)) {}
    Crowd(const Crowd&) = delete;
    Crowd& operator=(const Crowd&) = delete;
    ~Crowd() { close(); }

    // While it is not open, every call is refused.
    bool open(const CrowdOptions& options) {
        close();
        cc_world_def def = cc_default_world_def();
        def.time_step = options.time_step;
        def.seed = options.seed;
        def.workers = options.workers;
        def.run_tasks = options.run_tasks;
        def.run_tasks_user = options.run_tasks_user;
        def.log = [](void* owner, cc_log_level level, const char* message) {
            static_cast<Crowd*>(owner)->report(level == CC_LOG_INFO ? Severity::info : Severity::warning, message);
        };
        def.log_user = this;
        clock_ = StepClock(options.time_step, options.max_steps_per_frame);
        snap_distance_ = options.snap_distance;
        return succeeded(cc_world_create(&def, &world_), "create the world");
    }

    void close() {
        cc_world_destroy(world_);
        world_ = nullptr;
        events_.clear();
        next_event_ = 0;
    }

    cc_world* world() const { return world_; }

    const StepClock& clock() const { return clock_; }

    void report(Severity severity, const std::string& message) const { log_(severity, message); }

    bool refuse(const std::string& action, const std::string& cause) const {
        report(Severity::error, "Cannot " + action + ": " + cause);
        return false;
    }

    bool succeeded(cc_status status, const char* action) const {
        return status == CC_OK || refuse(action, std::string(cc_last_error()) + " (" + cc_status_name(status) + ")");
    }

    cc_status nearest_floor(const NativePoint& point, NativePoint& out_floor) const {
        cc_point found{};
        const cc_status status =
            cc_nearest_point(world_, point.data(), 3, snap_distance_ / centimetres_per_metre, &found);
        out_floor = {found.x, found.y, found.elevation};
        return status;
    }

    // Locations in a game are seldom on the mesh: an actor's is at its waist, and the mesh stops short of walls.
    bool snap(const Vec3& location, const char* action, NativePoint& out_floor) const {
        const cc_status status = nearest_floor(space.to_native(location), out_floor);
        if (status == CC_ERROR_OFF_FLOOR) {
            const auto whole = [](double centimetres) { return std::to_string(std::llround(centimetres)); };
            return refuse(action, "no floor is within " + whole(snap_distance_) + " cm of X=" + whole(location.x) +
                                      " Y=" + whole(location.y) + " Z=" + whole(location.z));
        }
        return succeeded(status, action);
    }

    bool contains(cc_agent agent) const {
        uint8_t exists = 0;
        return cc_agents_exist(world_, &agent, 1, &exists) == CC_OK && exists != 0;
    }

    Agents agents() const {
        Agents all;
        succeeded(fetch_all(all, [this](auto... out) { return cc_agents_list(world_, out...); }), "list the agents");
        return all;
    }

    // Passes over those that are gone already. Events still waiting for the others are dropped.
    void remove(const Agents& doomed) {
        Agents present;
        for (const cc_agent agent : doomed) {
            if (contains(agent) && removed_.insert(agent).second) {
                present.push_back(agent);
            }
        }
        if (!present.empty()) {
            succeeded(cc_agents_remove(world_, present.data(), present.size()), "remove agents");
        }
    }

    // Removes an agent, and tells the game so by an event.
    void remove_for_lack_of_floor(cc_agent agent, const NativePoint& place) {
        if (succeeded(cc_agents_remove(world_, &agent, 1), "remove an agent")) {
            events_.push_back({event_floor_lost, static_cast<float>(place[2]), 0, agent, 0, 0, place[0], place[1]});
        }
    }

    // Says where the actor of a kinematic agent is in this frame. Call it before advance.
    void track(cc_agent agent, const Pose& pose) { tracked_.emplace_back(agent, pose); }

    // For debug lines. Watching them at once would wipe what the last step kept, and the lines would flicker.
    void watch_from_next_step(Agents watched) { to_watch_ = std::move(watched); }

    // Returns the steps taken.
    int advance(double seconds) {
        if (next_event_ == events_.size()) {
            events_.clear();
            next_event_ = 0;
            removed_.clear();
        }
        const int steps = world_ == nullptr ? 0 : clock_.advance(seconds);
        if (steps > 0) {
            write_tracked((steps - 1 + clock_.alpha()) * clock_.time_step());
            start_watching();
            if (succeeded(cc_world_step(world_, steps), "step")) {
                succeeded(fetch_all(fresh_, [this](auto... out) { return cc_world_events(world_, out...); }),
                          "read events");
                events_.insert(events_.end(), fresh_.begin(), fresh_.end());
            }
        }
        tracked_.clear();
        return steps;
    }

    // The game may do anything between two calls, even close the crowd.
    bool next_event(Event& out_event) {
        while (next_event_ < events_.size()) {
            const cc_event& event = events_[next_event_++];
            if (removed_.count(event.agent) == 0) {
                out_event = {event.kind, event.agent, event.subject,
                             space.from_native({event.x, event.y, static_cast<double>(event.elevation)})};
                return true;
            }
        }
        return false;
    }

    // As they are to be drawn in this frame.
    bool read_poses(const cc_agent* whose, size_t count, Pose* out_poses) {
        places_.resize(count);
        velocities_.assign(count, {});
        if (!succeeded(cc_agents_interpolate(world_, whose, count, clock_.alpha(), places_.data()), "read poses") ||
            !succeeded(cc_agents_read(world_, whose, count, CC_FIELD_VELOCITY, CC_F64, velocities_.data(),
                                      sizeof(NativePoint)),
                       "read velocities")) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            out_poses[i] = {space.from_native({places_[i].x, places_[i].y, places_[i].elevation}),
                            to_yaw(places_[i].heading), from_native_vector(velocities_[i])};
        }
        return true;
    }

   private:
    // The coming steps start `lag` seconds before this frame, so each body is put where it was then.
    void write_tracked(double lag) {
        std::set<cc_agent> refused;
        for (const auto& [agent, pose] : tracked_) {
            const NativePoint place = space.to_native(
                {pose.location.x - pose.velocity.x * lag, pose.location.y - pose.velocity.y * lag, pose.location.z});
            const NativePoint velocity = to_native_vector(pose.velocity);
            const double heading = to_heading(pose.yaw);
            const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, place.data(), CC_SAME},
                                        {CC_FIELD_ELEVATION, CC_F64, &place[2], CC_SAME},
                                        {CC_FIELD_VELOCITY, CC_F64, velocity.data(), CC_SAME},
                                        {CC_FIELD_HEADING, CC_F64, &heading, CC_SAME}};
            const cc_status status = cc_agents_write(world_, &agent, 1, values, std::size(values));
            if (status != CC_OK && status != CC_ERROR_STALE_HANDLE) {
                // An actor that has fallen out of the world would otherwise fill the log.
                if (untrackable_.count(agent) == 0) {
                    succeeded(status, "follow an actor");
                }
                refused.insert(agent);
            }
        }
        untrackable_.swap(refused);
    }

    void start_watching() {
        if (to_watch_) {
            const auto end = std::remove_if(to_watch_->begin(), to_watch_->end(),
                                            [this](cc_agent agent) { return !contains(agent); });
            to_watch_->erase(end, to_watch_->end());
            succeeded(cc_debug_watch(world_, to_watch_->data(), to_watch_->size()), "watch agents");
            to_watch_.reset();
        }
    }

    Log log_;
    cc_world* world_ = nullptr;
    StepClock clock_;
    double snap_distance_ = 0;
    std::vector<std::pair<cc_agent, Pose>> tracked_;
    std::set<cc_agent> untrackable_;
    std::optional<Agents> to_watch_;
    std::vector<cc_event> events_;
    size_t next_event_ = 0;
    std::set<cc_agent> removed_;  // by the game, since the events last ran out

    // Kept between frames for their memory.
    std::vector<cc_event> fresh_;
    std::vector<cc_pose> places_;
    std::vector<NativePoint> velocities_;
};

}  // namespace crowdcore::unreal
