// Colours, as numbers of the form 0xRRGGBB.
export const SHADES = 32, GREY = 0x8b949e;
export const cssOf = (colour) => `#${colour.toString(16).padStart(6, "0")}`;

function rampOf(...stops) {
  return Array.from({ length: SHADES }, (_, shade) => {
    const place = shade / (SHADES - 1) * (stops.length - 1), from = Math.min(Math.floor(place), stops.length - 2);
    return [16, 8, 0].reduce((colour, shift) => {
      const low = stops[from] >> shift & 255, high = stops[from + 1] >> shift & 255;
      return colour | Math.round(low + (high - low) * (place - from)) << shift;
    }, 0);
  });
}

export const SPEED_RAMP = rampOf(0xc0262d, 0xe0601c, 0xe09a12, 0x7fa52c, 0x1f9a78, 0x1c6fb8);
export const FIELD_RAMP = rampOf(0x1b3a9c, 0x7b2fa8, 0xcc3f7a, 0xee7733, 0xe8b400);
export const ANGLE_RAMP = rampOf(0xe0601c, 0x9b59d0, 0x1c6fb8, 0x1f9a78, 0xe0601c);
export const HEAT_RAMP = rampOf(0xfbe88a, 0xf9a03f, 0xe0452a, 0x7a0f32);

const DISTINCT = [
  0x1c6fb8, 0xe0601c, 0x1f9a78, 0x9b59d0, 0xc0262d, 0xb59a00, 0x12a5c4, 0xe060a8, 0x7a4a22, 0x6aa800, 0x23308c,
];

// Beyond the first few, hues a golden angle apart.
export function nthColour(nth) {
  const middle = nth % 2 ? 150 : 105;
  return DISTINCT[nth] || [0, 1, 2].reduce((colour, part) =>
    colour << 8 | Math.round(middle + 85 * Math.cos(2.39996 * nth + 2 * Math.PI * part / 3)), 0);
}

// For values that have a colour by custom. Emotions that share a face have like hues. Any other value gets the next.
const ROLE_COLOURS = { follower: 0x1c6fb8, untrained_leader: 0xd99000, trained_leader: 0x14934f };
export const CUSTOMARY_COLOURS = {
  role: { ...ROLE_COLOURS, by_personality: 0x9b59d0 },
  acting_role: ROLE_COLOURS,
  emotion: {
    admiration: 0x5fae3f, anger: 0xd81e1e, disappointment: 0x5b86b8, distress: 0x1c5fd0, fear: 0x9229d6,
    fears_confirmed: 0x7a5a9a, gloating: 0xa8a020, gratification: 0xe8a838, gratitude: 0xb8c020, happy_for: 0x88c070,
    hate: 0x9a4038, hope: 0x12a5c4, joy: 0xe8b000, love: 0xf070b0, pity: 0x78a8e0, pride: 0xf08020, relief: 0x14a070,
    remorse: 0x5868a8, reproach: 0xb06830, resentment: 0x487890, satisfaction: 0x2f9e2f, shame: 0x8880c8,
  },
  mood: {
    exuberant: 0xe8b000, dependent: 0xf070b0, relaxed: 0x14a070, docile: 0x12a5c4, hostile: 0xd81e1e,
    anxious: 0x9229d6, disdainful: 0xb06830, bored: 0x1c5fd0,
  },
};
