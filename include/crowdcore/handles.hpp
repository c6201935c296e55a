// A distinct type for each kind of handle and number.
// Written by tools/generate_cpp.py. Do not edit.
// clang-format off
#ifndef CROWDCORE_HANDLES_HPP
#define CROWDCORE_HANDLES_HPP

#include "crowdcore.h"

namespace crowdcore {

// Handles. Agent{} names nothing, raw(agent) is the C handle, and Agent{handle} is the way back.
enum class Agent : cc_agent {};
enum class Shape : cc_shape {};
enum class Exit : cc_exit {};
enum class Source : cc_source {};
enum class Link : cc_link {};
enum class Route : cc_route {};
enum class Gauge : cc_gauge {};
enum class Hazard : cc_hazard {};
enum class Incident : cc_incident {};
enum class Sign : cc_sign {};
enum class Object : cc_object {};
enum class Appointment : cc_appointment {};
enum class Situation : cc_situation {};

// The numbers of things that have names, from 1. World::find gives them.
enum class State : int32_t {};
constexpr int32_t name_kind(State) noexcept { return CC_NAME_STATE; }
enum class PopulationClass : int32_t {};
constexpr int32_t name_kind(PopulationClass) noexcept { return CC_NAME_CLASS; }
enum class Signal : int32_t {};
constexpr int32_t name_kind(Signal) noexcept { return CC_NAME_SIGNAL; }
enum class Action : int32_t {};
constexpr int32_t name_kind(Action) noexcept { return CC_NAME_ACTION; }
enum class ObjectType : int32_t {};
constexpr int32_t name_kind(ObjectType) noexcept { return CC_NAME_OBJECT_TYPE; }
enum class SituationType : int32_t {};
constexpr int32_t name_kind(SituationType) noexcept { return CC_NAME_SITUATION; }
enum class Zone : int32_t {};
constexpr int32_t name_kind(Zone) noexcept { return CC_NAME_ZONE; }
enum class Team : int32_t {};
constexpr int32_t name_kind(Team) noexcept { return CC_NAME_TEAM; }
enum class Need : int32_t {};
constexpr int32_t name_kind(Need) noexcept { return CC_NAME_NEED; }
enum class Reaction : int32_t {};
constexpr int32_t name_kind(Reaction) noexcept { return CC_NAME_REACTION; }
enum class Move : int32_t {};
constexpr int32_t name_kind(Move) noexcept { return CC_NAME_MOVE; }
enum class Property : int32_t {};
constexpr int32_t name_kind(Property) noexcept { return CC_NAME_PROPERTY; }
enum class Clip : int32_t {};
constexpr int32_t name_kind(Clip) noexcept { return CC_NAME_CLIP; }
enum class Gait : int32_t {};
constexpr int32_t name_kind(Gait) noexcept { return CC_NAME_GAIT; }
enum class Graph : int32_t {};
constexpr int32_t name_kind(Graph) noexcept { return CC_NAME_GRAPH; }

}  // namespace crowdcore

#endif
