// What a new case or list entry holds at first, so that it runs at once.

const pair = () => ({ module: 3, face_width: 30, driver: { teeth: 21 }, driven: { teeth: 64 } });
const planetary = () => ({ module: 3, face_width: 30, sun: { teeth: 21 }, planet: { teeth: 24 }, ring: { teeth: 69 } });
const duty = () => ({ speed: 1450, power: 15 });
const move = (way, angle) => ({ [way]: 20, angle, law: "cycloidal" });

export const newCases = () => ({
  "Gear pair": { stage: [pair()], duty: [duty()] },
  "Planetary stage": { stage: [planetary()], duty: [duty()] },
  "Rack and pinion": {
    stage: [{ module: 2, face_width: 20, stroke: 1000, position_angle: -90, driver: { teeth: 24 }, driven: { teeth: "rack" } }],
    duty: [{ rack_speed: 1, force: 2000 }, { rack_speed: -1, force: -2000 }],
  },
  "Plastic gear": {
    service_life: 500,
    oil: { type: "dry" },
    plastic: { ambient_temperature: 23 },
    stage: [{ module: 1, face_width: 10, driver: { teeth: 20 }, driven: { teeth: 60, material: "POM" } }],
    duty: [{ speed: 600, torque: 0.5 }],
  },
  "Cam and follower": { kind: "profile-pair", width: 10, speed: 600, driver: { shape: "circle", radius: 20, eccentricity: 4 }, driven: { shape: "flat", force: 500 } },
  "Cam from a motion program": {
    kind: "profile-pair",
    width: 10,
    speed: 300,
    driver: { max_pressure_angle: 30, program: [move("rise", 120), { dwell: 60 }, move("fall", 90), { dwell: 90 }] },
    driven: { shape: "roller", radius: 10, force: 200 },
    require: { max_contact_pressure: 600 },
  },
  "Safety clutch": { kind: "clutch", friction_coefficient: 0.3, axial_force: 2000, segment: [{ shape: "cone", inner_radius: 40, outer_radius: 60, angle: 20 }] },
  "Three-shaft gearbox": {
    kind: "three-shaft",
    torque: 400,
    constant_mesh: { width_ratio: 0.25, allowable_contact_stress: 1400, allowable_bending_stress: 450, load_factor: 1.2, helix_angle: 25 },
    gear: [{ ratio: 6.5 }, { ratio: 3.5 }, { ratio: 1.8 }],
  },
  "Wind gearbox": { kind: "wind-gearbox", power: 750, speed: 22.1, step_up: 81.5 },
});

export const NOTES = {
  "Cam and follower": "An eccentric or a measured outline, under a flat follower",
  "Cam from a motion program": "Rises, dwells and falls, for a roller follower",
  "Three-shaft gearbox": "Designed from its torque and ratios",
  "Wind gearbox": "Designed from the rotor's power and speed",
};

export function newEntries(key, list) {
  if (key === "stage") return [["Add a pair", pair()], ["Add a planetary stage", planetary()], ["Add after an idler", { idler: true, driven: { teeth: 40 } }]];
  if (key === "duty") return [["Add a duty point", structuredClone(list.at(-1) ?? duty())]];
  if (key === "program") return [["Add a rise", move("rise", 90)], ["Add a dwell", { dwell: 90 }], ["Add a fall", move("fall", 90)]];
  return [[`Add ${key}`, {}]];
}
