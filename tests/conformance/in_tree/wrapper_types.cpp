// Compiled by each compiler, and never run: all of the wrapper is free of warnings, and misuse does not compile.
#ifdef _WIN32
#include <windows.h>  // for its macros, such as near, far and small
#endif

#include <crowdcore/crowdcore.hpp>
#include <deque>
#if __cplusplus >= 202002L
#include <span>
#endif

using namespace crowdcore;

template class crowdcore::detail::AgentCalls<World>;
template class crowdcore::detail::AnimationCalls<World>;
template class crowdcore::detail::BehaviorCalls<World>;
template class crowdcore::detail::DebugCalls<World>;
template class crowdcore::detail::GeometryCalls<World>;
template class crowdcore::detail::MeasureCalls<World>;
template class crowdcore::detail::MotionCalls<World>;
template class crowdcore::detail::NavigationCalls<World>;
template class crowdcore::detail::PsychologyCalls<World>;
template class crowdcore::detail::QueryCalls<World>;
template class crowdcore::detail::RoutineCalls<World>;
template class crowdcore::detail::WayfindingCalls<World>;

struct Vector3 {
    float x, y, z;
};

struct Swapped {
    float y, x;
};

struct Cell {
    int x, y;
};

template <const auto& field, typename Given>
constexpr bool writes = std::is_invocable_v<decltype(field), Given>;

template <const auto& field, typename Out, typename = void>
constexpr bool reads = false;

template <const auto& field, typename Out>
constexpr bool reads<field, Out, decltype(void(World().read(Span<const Agent>(), field, std::declval<Out&>())))> = true;

template <typename From, typename To>
constexpr bool converts = std::is_convertible_v<From, To>;

template <typename Owner>
constexpr bool only_moves = std::is_nothrow_move_constructible_v<Owner>&& std::is_nothrow_move_assignable_v<Owner> &&
                            !std::is_copy_constructible_v<Owner> && !std::is_copy_assignable_v<Owner>;

static_assert(only_moves<World> && only_moves<Replay> && only_moves<Predictor>);

static_assert(writes<field::speed, int> && writes<field::speed, std::vector<float>>);
static_assert(!writes<field::speed, Vector3> && !writes<field::speed, std::vector<int>>);
static_assert(writes<field::goal, Vector3> && writes<field::goal, std::vector<Vec2f>>);
static_assert(!writes<field::goal, double> && !writes<field::goal, std::vector<double>>);
static_assert(!writes<field::goal, Swapped> && !writes<field::goal, Cell> && !writes<field::goal, std::deque<Vec2>>);
static_assert(writes<field::max_neighbors, int> && !writes<field::max_neighbors, double>);
static_assert(writes<field::paused, bool>);
static_assert(writes<field::model, Model> && !writes<field::model, int> && !writes<field::model, Role>);
static_assert(writes<field::exit, Exit> && !writes<field::exit, Agent> && !writes<field::exit, uint64_t>);
static_assert(writes<field::gait, Gait> && !writes<field::gait, Clip>);
static_assert(!writes<field::density, double> && !writes<field::travel_state, TravelState>);

static_assert(reads<field::density, std::vector<float>> && reads<field::density, double[4]>);
static_assert(!reads<field::density, std::vector<int>> && !reads<field::density, const std::vector<double>>);
static_assert(reads<field::position, Strided<Vector3>> && !reads<field::position, Strided<const Vector3>>);
static_assert(reads<field::position, std::vector<Pose>> && !reads<field::position, std::vector<double>>);
static_assert(reads<field::leader, std::vector<Agent>> && !reads<field::leader, std::vector<Link>>);
static_assert(reads<field::room, std::vector<int32_t>> && !reads<field::room, std::vector<double>>);

static_assert(converts<std::vector<Agent>, Span<const Agent>> && converts<Agent (&)[2], Span<Agent>>);
static_assert(converts<Agent, Span<const Agent>> && converts<Span<Agent>, Span<const Agent>>);
static_assert(!converts<std::vector<Exit>, Span<const Agent>> && !converts<uint64_t, Span<const Agent>>);
static_assert(!converts<const std::vector<Agent>&, Span<Agent>> && !converts<Agent, Span<Agent>>);
static_assert(converts<std::string, Span<const std::byte>> && !converts<std::vector<int>, Span<const std::byte>>);
static_assert(converts<std::vector<Event>&, Buffer<Event>> && !converts<std::vector<Event>, Buffer<Event>>);
static_assert(converts<Result<Shape>, Status> && !converts<Result<Shape>, Result<Exit>> && !converts<Status, bool>);

// The member templates, and the ways of passing things that the manual shows.
Status use_templates(World& world, std::vector<Vector3>& places, std::vector<Point>& points) {
    const Vec3f corners[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    const std::vector<Agent> agents =
        *world.spawn({field::position(places), field::speed(1.5F), field::paused(true),
                      field::elevation(member(places, &Vector3::z)), field::goal({1, 2}), field::user_data(7)});
    const Gait gait = *world.find<Gait>("walk");
    const Status statuses[] = {
        world.read(agents, field::position, places),
        world.read(agents, field::elevation, member(places, &Vector3::z)),
        world.read(agents, field::model),
        world.read(agents[0], field::goal),
        world.draw(agents, {draw::uniform(field::speed, 1, 2), draw::constant(field::role, Role::follower)}),
        world.add_mesh(corners, {0, 1, 2}),
        world.add_route(points),
        world.count<Gait>(),
        world.name_of(gait),
        world.describe(Graph{1}),
        world.joint_parents(gait),
        world.joint_name(gait, 0),
        field_info(field::speed),
#if __cplusplus >= 202002L
        world.read(std::span(agents), field::position, std::span(places)),
        world.write(std::span(agents).first(1), field::goal(std::span(points).first(1))),
        world.add_link({0, 0}, {1, 1}, {.one_way = true, .speed = 2}),
#endif
    };
    return statuses[0];
}
