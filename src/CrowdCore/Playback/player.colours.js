// The ways to colour people. PlaybackCapture.cs describes the bits of marks and feelings.
const SPEED_COLOURS = ["#c0262d", "#e0601c", "#e09a12", "#7fa52c", "#1f9a78", "#1c6fb8"];
const DIRECTION_COLOURS = ["#1c6fb8", "#1f9a78", "#e0601c", "#9b59d0"];
const STATE_COLOURS = [
  "#7d8590", "#1c6fb8", "#e0601c", "#1f9a78", "#9b59d0", "#c0262d", "#b59a00", "#12a5c4", "#e060a8",
];
const ROLE_SHIFT = 11, STATE_SHIFT = 13, MOOD_SHIFT = 5, ACTION_SHIFT = 9;
const ROLE_COLOURS = {
  "no role": "#7d8590", follower: "#1c6fb8", "untrained leader": "#d99000", "trained leader": "#14934f",
};
const TOP_SPEED = 150;

// In the order of their numbers. Emotions that share a face have like hues.
const EMOTION_COLOURS = {
  "shows none": "#9aa3ad", admiration: "#5fae3f", anger: "#d81e1e", disappointment: "#5b86b8", distress: "#1c5fd0",
  fear: "#9229d6", "fears confirmed": "#7a5a9a", gloating: "#a8a020", gratification: "#e8a838", gratitude: "#b8c020",
  "happy for": "#88c070", hate: "#9a4038", hope: "#12a5c4", joy: "#e8b000", love: "#f070b0", pity: "#78a8e0",
  pride: "#f08020", relief: "#14a070", remorse: "#5868a8", reproach: "#b06830", resentment: "#487890",
  satisfaction: "#2f9e2f", shame: "#8880c8",
};
const MOOD_COLOURS = {
  neutral: "#9aa3ad", exuberant: "#e8b000", dependent: "#f070b0", relaxed: "#14a070", docile: "#12a5c4",
  hostile: "#d81e1e", anxious: "#9229d6", disdainful: "#b06830", bored: "#1c5fd0",
};

// East, north, west or south, over a few seconds, so that a sidestep does not change it.
function quarterOf(points, at) {
  const reach = 2 * Math.ceil(2 / run.frameInterval);
  const from = Math.max(at - reach, 0), to = Math.min(at + reach, points.length - 2);
  return Math.round(Math.atan2(points[to + 1] - points[from + 1], points[to] - points[from]) * 2 / Math.PI) & 3;
}

function valuesSeen(tracks, valueOf) {
  const seen = new Set();
  for (const track of tracks) {
    for (let age = 0; age < track.frames; age++) seen.add(valueOf(track, age));
  }
  return [...seen].sort((a, b) => a - b);
}

// Null if everybody always has the first value.
function byName(tracks, palette, shadeOf) {
  const seen = valuesSeen(tracks, shadeOf), keys = Object.entries(palette);
  return seen.some(Boolean) ? { colours: Object.values(palette), shadeOf, keys: seen.map((nth) => keys[nth]) } : null;
}

// Only the states or actions that somebody is seen in take a colour.
function byNumber(tracks, names, stateOf) {
  const shades = new Map(valuesSeen(tracks, stateOf).filter(Boolean)
    .map((state, nth) => [state, 1 + nth % (STATE_COLOURS.length - 1)]));
  return shades.size === 0 ? null : {
    colours: STATE_COLOURS,
    shadeOf: (track, age) => shades.get(stateOf(track, age)) ?? 0,
    keys: [...shades].slice(0, 2 * STATE_COLOURS.length)
      .map(([state, shade]) => [names[state - 1] ?? state, STATE_COLOURS[shade]]),
  };
}

// Those that suit a run. The page opens with the first.
function colouringsFor(tracks) {
  const paces = SPEED_COLOURS.length;
  return Object.fromEntries(Object.entries({
    emotion: byName(tracks, EMOTION_COLOURS, (track, age) => track.feelings[age] % (1 << MOOD_SHIFT)),
    role: byName(tracks, ROLE_COLOURS, (track, age) => track.marks[age] >> ROLE_SHIFT & 3),
    action: byNumber(tracks, run.actions, (track, age) => track.feelings[age] >> ACTION_SHIFT),
    speed: {
      colours: SPEED_COLOURS,
      shadeOf: (track, age, speed) => Math.min(Math.floor(speed / TOP_SPEED * paces), paces - 1),
    },
    direction: { colours: DIRECTION_COLOURS, shadeOf: (track, age) => quarterOf(track.points, 2 * age) },
    state: byNumber(tracks, run.states, (track, age) => track.marks[age] >> STATE_SHIFT),
    mood: byName(tracks, MOOD_COLOURS, (track, age) => track.feelings[age] >> MOOD_SHIFT & 15),
  }).filter(([, colouring]) => colouring));
}

function showLegend(colourings) {
  element("speeds").hidden = element("colours").value !== "speed";
  element("legend").replaceChildren(...(colourings[element("colours").value].keys ?? []).map(([name, colour]) => {
    const label = document.createElement("span");
    label.textContent = `\u25cf\u00a0${name} `;
    label.style.color = colour;
    return label;
  }));
}
