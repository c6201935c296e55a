// What every test starts from: the wrapper, with its calls counted, and a world to refuse things in.
#pragma once

#include <crowdcore/crowdcore.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "counted_calls.inc"
#include "files.hpp"
#include "ledger.hpp"

// After the macros that count.
#include <crowdcore/crowdcore.hpp>

using namespace crowdcore;

// A failure ends the test with the library's message.
inline void ok(Status status) { status.or_throw(); }

inline void ok(cc_status code) { Status(code).or_throw(); }

template <typename Value>
Value ok(Result<Value> result) {
    return std::move(result).or_throw();
}

inline World sample(const std::string& name, WorldDef def = {}) {
    return ok(World::from_scenario_file(scratch("samples/scenarios/" + name + ".json"), std::move(def)));
}

inline testing::AssertionResult mentions(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos
               ? testing::AssertionSuccess()
               : testing::AssertionFailure() << '"' << text.substr(0, 500) << "\" lacks \"" << part << '"';
}

inline double distance(const Vec2& a, const Vec2& b) { return std::hypot(a[0] - b[0], a[1] - b[1]); }

inline testing::AssertionResult is_at(const Vec2& point, const Vec2& wanted, double within) {
    return distance(point, wanted) <= within
               ? testing::AssertionSuccess()
               : testing::AssertionFailure() << "it is at (" << point[0] << ", " << point[1] << ")";
}

inline Vec2 in_plan(const Point& point) { return {point.x, point.y}; }

// For comparing with a list that a call gave.
template <typename Item, typename... Rest>
std::vector<Item> listed(Item first, Rest... rest) {
    return {first, rest...};
}

// The endless plane.
class OnPlane : public testing::Test {
   protected:
    Agent stander(const Vec2& place) { return ok(world.spawn_one(field::position(place))); }

    Agent walker(const Vec2& start, const Vec2& goal) {
        return ok(world.spawn_one({field::position(start), field::goal(goal)}));
    }

    template <typename Value>
    Value get(Agent agent, ReadOnlyField<Value> field) const {
        return ok(world.read(agent, field));
    }

    [[nodiscard]] Vec2 where(Agent agent) const { return get(agent, field::position); }

    // Steps on, and gives the events of one kind.
    std::vector<Event> run(int32_t steps, EventKind kind) {
        ok(world.step(steps));
        std::vector<Event> wanted;
        for (const Event& event : ok(world.events())) {
            if (event.kind == kind) {
                wanted.push_back(event);
            }
        }
        return wanted;
    }

    [[nodiscard]] double path_length(const Place& start, const Place& goal, const PathDef& def = {}) const {
        const std::vector<Point> corners = ok(world.find_path(start, goal, def));
        double length = 0;
        for (size_t nth = 1; nth < corners.size(); nth++) {
            length += distance(in_plan(corners[nth - 1]), in_plan(corners[nth]));
        }
        return length;
    }

    void before_refusal() {
        before_ = ok(world.save());
        ledger::take_last_refuser();
    }

    // The status must be the one wanted, the message must name the function and the cause, and the world's snapshot
    // must be as it was, byte for byte.
    testing::AssertionResult was_refused(Status status, cc_status wanted, const char* cause) {
        const std::string message = status.message();
        const char* function = ledger::take_last_refuser();
        if (status.code() != wanted || !mentions(message, cause) ||
            (function != nullptr && message.rfind(std::string(function) + ": ", 0) != 0)) {
            return testing::AssertionFailure() << "got " << status.name() << ", \"" << message << "\"; wanted "
                                               << cc_status_name(wanted) << ", and \"" << cause << '"';
        }
        if (ok(world.save()) != before_) {
            return testing::AssertionFailure() << "the world changed, in spite of \"" << message << '"';
        }
        if (function != nullptr) {
            ledger::credit_refusal(function);
        }
        return testing::AssertionSuccess();
    }

    World world = ok(World::create());

   private:
    std::vector<std::byte> before_;
};

// A floor from (0, 0) to (20, 10).
class InYard : public OnPlane {
   protected:
    Shape floor = ok(world.add_floor(Outline::rectangle({0, 0}, {20, 10})));
};

// The call is of the wrapper or of C, and the error is what follows CC_ERROR_.
#define EXPECT_REFUSED(call, error, cause) \
    EXPECT_TRUE((before_refusal(), was_refused(Status(call), CC_ERROR_##error, cause)))

#define EXPECT_INVALID(call, cause) EXPECT_REFUSED(call, INVALID_ARGUMENT, cause)
#define EXPECT_STALE(call, cause) EXPECT_REFUSED(call, STALE_HANDLE, cause)
