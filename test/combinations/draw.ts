// Draws the cases. A new feature needs a field in `Case`, a draw here, and a line in `FEATURES`.
import { seededRandom } from '../../src-main/base/random';
import { apart, type Case, gridOf, groundAt, type HeightLimit, type Spot, stopsOf, type Zone } from './case';

const CELL_M = 20;
const WIDTH_M = 720;
const DEPTH_M = 440;
const PLAIN_ABOVE_SEA_M = 500;

/** These two go round in step, and their lengths share no factor, so that even a short run has every pair. */
const KINDS = ['planned', 'checked', 'in the air', 'edited', 'planned'] as const;
const VEHICLES = ['ardupilot', 'px4', 'dji', null] as const;

const FORMATS_OF = { ardupilot: ['.plan', '.waypoints'], px4: ['.plan'], dji: ['.kmz', '.csv'] };
const STACKS = [
  [40, 80],
  [50, 120],
  [60, 90, 120],
];

export function diceOf(seed: number) {
  const random = seededRandom(seed);
  const between = (low: number, high: number) => Number((low + random() * (high - low)).toFixed(2));
  const oneOf = <Item>(...items: readonly Item[]) => items[Math.floor(random() * items.length)];
  return {
    between,
    oneOf,
    chance: (share: number) => random() < share,
    several: <Item>(least: number, most: number, draw: (index: number) => Item) =>
      Array.from({ length: least + Math.floor(random() * (most - least + 1)) }, (_, index) => draw(index)),
    spot: (west = 0, east = WIDTH_M): Spot => ({ east: between(west, east), north: between(90, DEPTH_M - 90) }),
  };
}
export type Dice = ReturnType<typeof diceOf>;

function drawStops(dice: Dice, kind: (typeof KINDS)[number]) {
  const isInAir = kind === 'in the air' || (kind === 'edited' && dice.chance(0.3));
  // An edited route has loose limits, so the outage that it is already in can be its longest.
  const outageS = kind === 'edited' ? 25 : dice.oneOf(0, 1, 2);
  const start = dice.spot(70, 130);
  const tookOffAt = { east: start.east - 20, north: DEPTH_M - start.north };
  return {
    start,
    vias: dice.chance(0.4) ? dice.several(1, 2, (index) => dice.spot(220 + 160 * index, 340 + 160 * index)) : [],
    goal: dice.spot(590, 650),
    wayBack: dice.chance(0.3) ? dice.several(0, 1, () => dice.spot(250, 470)) : null,
    inAir: isInAir ? { tookOffAt, outageS, batteryPercent: dice.between(60, 100) } : null,
  };
}

/** Round holes, and narrow bands that no route can go round. Most stops are spared, so that most cases have a route. */
function drawSignal(dice: Dice, stops: Spot[]) {
  const holes = dice.several(2, 5, () => ({ centre: dice.spot(), radiusM: dice.between(20, 70) }));
  const bandsEast = dice.several(0, 2, () => dice.between(160, 560));
  const spared = stops.filter(() => dice.chance(0.97));
  return gridOf({ east: 0, north: DEPTH_M }, CELL_M, WIDTH_M / CELL_M, DEPTH_M / CELL_M, (spot) => {
    const isHole =
      holes.some(({ centre, radiusM }) => apart(spot, centre) < radiusM) ||
      bandsEast.some((east) => Math.abs(spot.east - east) < CELL_M / 2);
    return isHole && spared.every((stop) => apart(spot, stop) > 1.5 * CELL_M) ? -110 : -70;
  });
}

/** Hills and dips on a slope. The cells are not the maps', and reach well beyond them. */
function drawTerrain(dice: Dice) {
  const slope = dice.between(-0.03, 0.03);
  const bumps = dice.several(2, 4, (index) => ({
    centre: dice.spot(150, 570),
    riseM: (index % 2 === 0 ? -1 : 1) * dice.between(6, 22),
    widthM: dice.between(50, 130),
  }));
  const ground = gridOf({ east: -110, north: DEPTH_M + 110 }, 25, 38, 27, (spot) =>
    bumps.reduce(
      (sum, { centre, riseM, widthM }) => sum + riseM * Math.exp(-((apart(spot, centre) / widthM) ** 2)),
      PLAIN_ABOVE_SEA_M + slope * spot.east,
    ),
  );
  return { ground, toleranceM: dice.oneOf(3, 5, 10) };
}

/** Floors and ceilings lie about `usualM`, the height of the flight, so that some are cleared and some are not. */
function drawZones(dice: Dice, stops: Spot[], usualM: number, hasTerrain: boolean): Zone[] {
  const limit = (lowM: number, highM: number): HeightLimit => {
    const metres = Math.max(5, Math.round(usualM + dice.between(lowM, highM)));
    return dice.chance(hasTerrain ? 0.5 : 0.05)
      ? { metres: PLAIN_ABOVE_SEA_M + metres, above: 'sea' }
      : { metres, above: 'ground' };
  };
  const noFly = dice.several(0, 3, (): Zone[] => {
    const centre = dice.spot(190, 530);
    const radiusM = dice.between(25, 60);
    const turn = dice.between(0, 2);
    const corners = [0, 1.4, 3.1, 4.6].map((angle) => ({
      east: centre.east + radiusM * Math.cos(turn + angle),
      north: centre.north + radiusM * Math.sin(turn + angle),
    }));
    const heights = dice.oneOf(
      { floor: null, ceiling: null },
      { floor: limit(-5, 40), ceiling: null },
      { floor: null, ceiling: limit(-40, 5) },
      { floor: { metres: 5, above: 'ground' } as const, ceiling: limit(-25, 15) },
    );
    const shape = dice.oneOf<Zone['shape']>({ corners }, { centre, radiusM });
    return stops.every((stop) => apart(stop, centre) > radiusM + 20) ? [{ rule: 'no-fly', shape, ...heights }] : [];
  });
  const notch = { east: dice.between(250, 470), north: dice.between(60, 130) };
  const corners = [
    { east: 15, north: 15 },
    notch,
    { east: 705, north: 15 },
    { east: 705, north: 425 },
    { east: 15, north: 425 },
  ];
  const keepIn: Zone = {
    rule: 'keep-in',
    shape: { corners },
    floor: dice.chance(0.4) ? limit(-70, -30) : null,
    ceiling: dice.chance(0.6) ? limit(20, 80) : null,
  };
  return [...noFly.flat(), ...(dice.chance(0.35) ? [keepIn] : [])];
}

/** A route that is not planned cannot give way, so it starts with loose limits, which `EDGES` then draws tight. */
function drawLimits(dice: Dice, vehicle: Case['vehicle'], speedMps: number, isPlanned: boolean) {
  const reconnectS = dice.oneOf(0, 0, 2, 4.5);
  const outageM = dice.between(32, 90);
  const timeoutS = isPlanned ? Math.ceil(outageM / speedMps + reconnectS) + dice.oneOf(2, 2.5, 4) : 600;
  const maxOutage = dice.oneOf<Case['maxOutage']>(
    { value: outageM, unit: 'm' },
    { value: Math.ceil(outageM / speedMps), unit: 's' },
    null,
  );
  return {
    reconnectS,
    maxOutage: isPlanned ? maxOutage : null,
    sharePercent: isPlanned && dice.chance(0.5) ? dice.between(10, 25) : null,
    // A profile has limits of its own, which the oracle would not know unless they were given.
    timeoutS: vehicle || dice.chance(0.3) ? timeoutS : null,
    battery: vehicle && { enduranceMin: dice.between(14, 30), reservePercent: dice.oneOf(10, 20) },
    driftM: dice.oneOf(0, 2, 4),
    zoneDistanceM: dice.oneOf(0, 5, 10),
  };
}

/** The stops, with a bend beside the middle of each leg. */
function bentThrough(dice: Dice, stops: Spot[]): Spot[] {
  return stops.flatMap((stop, index) => {
    const next = stops[index + 1];
    if (!next) return [stop];
    return [stop, { east: (stop.east + next.east) / 2, north: (stop.north + next.north) / 2 + dice.between(-50, 50) }];
  });
}

/** Both SIMs lose some of the same places, so that the aircraft has outages as well as handovers. */
export function withLinks(dice: Dice, drawn: Case): Case {
  const grids = () => drawn.maps.map(() => drawSignal(dice, stopsOf(drawn)));
  const other = grids().map((grid, level) => ({
    ...grid,
    values: grid.values.map((dBm, cell) =>
      cell % grid.columns < 18 ? Math.min(dBm, drawn.maps[level].signal.values[cell]) : dBm,
    ),
  }));
  return { ...drawn, links: { quality: grids(), other, otherReconnectS: drawn.reconnectS + dice.oneOf(0, 0, 3) } };
}

/** The jobs go round, and one that the case cannot have gives way to the next. */
export function withJob(dice: Dice, drawn: Case, turn: number): Case {
  const { vias, goal, wayBack, vehicle, terrain, maps, mission } = drawn;
  const isAtVia = vias.length > 0 && !wayBack;
  const isMavlink = vehicle !== 'dji' && !drawn.formats.includes('.kmz');
  const can = {
    land: isMavlink && (isAtVia || wayBack) && !(vehicle === 'px4' && terrain),
    // A file that lowers is a stop only under a map of stated height, and how long a release takes depends on the autopilot.
    release: isMavlink && vehicle && maps[0].heightM !== null,
    hover: true,
  };
  const kind = (['land', 'release', 'hover'] as const).slice(turn % 5 === 4 ? 1 : 0).find((each) => can[each]);
  const job = {
    ...(isAtVia ? { stop: '1', place: vias[0] } : { stop: 'goal', place: goal }),
    kind,
    seconds: dice.oneOf(5, 20),
    heightM: dice.oneOf(5, 15),
    link: dice.oneOf('covered', 'outage'),
  };
  return mission ? drawn : { ...drawn, job };
}

export function drawCase(dice: Dice, index: number): Case {
  const kind = KINDS[index % KINDS.length];
  const vehicle = VEHICLES[index % VEHICLES.length];
  const route = drawStops(dice, kind);
  const stops = stopsOf(route as Case);
  const isPlanned = kind === 'planned' || kind === 'in the air';
  const isStack = dice.chance(isPlanned ? 0.5 : 0.7);
  const heightsM = isStack ? dice.oneOf(...STACKS) : [dice.oneOf(60, 100, null)];
  const lowestM = heightsM[0] ?? 50;
  const highestM = heightsM.at(-1) ?? 50;
  const someHeight = () =>
    dice.chance(0.6) ? (dice.oneOf(...heightsM) ?? 50) : Math.round(dice.between(lowestM, highestM));
  const usualM = someHeight();
  const terrain = dice.chance(0.6) ? drawTerrain(dice) : null;
  const speedMps = dice.oneOf(6, 8, 10, 12);

  const hasOwnHeights = kind === 'checked' || (isStack && !route.inAir && (kind === 'edited' || dice.chance(0.8)));
  const heightOnTheWay = () => (isStack && hasOwnHeights && dice.chance(0.4) ? someHeight() : usualM);
  const edited = bentThrough(dice, stops).map((spot) => ({ ...spot, ...(isStack && { altitudeM: heightOnTheWay() }) }));
  const points = bentThrough(dice, [route.start, ...route.vias, route.goal]).map((spot, order) => ({
    ...spot,
    aboveTakeOffM: Math.round(heightOnTheWay() + groundAt({ terrain }, spot) - groundAt({ terrain }, route.start)),
    holdS: order > 0 && dice.chance(0.15) ? 3 : 0,
  }));
  // A Litchi file, which is what a DJI aircraft is given, has neither heights above the sea nor a return.
  const isMavlink = vehicle !== 'dji';
  const frame = isMavlink && terrain && dice.chance(0.4) ? 'sea' : 'take-off';
  const mission = { points, frame, returnsToLaunch: isMavlink && route.wayBack !== null } as const;

  const floorM = dice.chance(isPlanned ? 0.4 : 0.15) ? usualM - dice.oneOf(0, 4, 12, 25) : null;
  const ceilingM = dice.chance(isPlanned ? 0.5 : 0.15) ? usualM + dice.oneOf(0, 4, 12, 25) : null;
  const mayBeRefused = (floorM ?? ceilingM) !== null && !(isStack && hasOwnHeights);
  const needsProject = kind === 'edited' || (kind !== 'checked' && !!route.wayBack?.length);
  return {
    maps: heightsM.map((heightM) => ({ heightM, signal: drawSignal(dice, stops) })),
    links: null,
    job: null,
    terrain,
    zones: drawZones(dice, stops, usualM, terrain !== null),
    ...route,
    ...(kind === 'checked' && { wayBack: mission.returnsToLaunch ? [] : null }),
    edited: kind === 'edited' ? edited : null,
    mission: kind === 'checked' ? mission : null,
    vehicle,
    speedMps,
    wind: vehicle && dice.chance(0.4) ? { speedMps: dice.between(2, 7), fromDeg: dice.oneOf(null, 0, 90, 250) } : null,
    altitudeM: hasOwnHeights ? null : usualM,
    floorM,
    ceilingM,
    ...drawLimits(dice, vehicle, speedMps, isPlanned),
    door: needsProject || dice.chance(mayBeRefused ? 0.8 : 0.2) ? 'project' : 'options',
    formats:
      kind === 'checked'
        ? []
        : vehicle
          ? FORMATS_OF[vehicle]
          : [dice.oneOf('.plan', '.waypoints', '.waypoints', '.kmz')],
  };
}

const hasZone = (rule: Zone['rule']) => (drawn: Case) => drawn.zones.some((zone) => zone.rule === rule);
const hasZoneLimit = (side: 'floor' | 'ceiling', above: HeightLimit['above']) => (drawn: Case) =>
  drawn.zones.some((zone) => zone[side]?.above === above);

/** Each of these must be among the cases that come out green. */
export const FEATURES: Record<string, (drawn: Case) => unknown> = {
  'one map': ({ maps }) => maps.length === 1,
  'a stack': ({ maps }) => maps.length > 1,
  'a stack over terrain': ({ maps, terrain }) => maps.length > 1 && terrain,
  'two links': ({ links }) => links,
  'two links through a stack': ({ links, maps }) => links && maps.length > 1,
  'two links that take time to reconnect': ({ links }) => links?.otherReconnectS,
  'level ground': ({ terrain }) => !terrain,
  'a no-fly zone': hasZone('no-fly'),
  'a keep-in area': hasZone('keep-in'),
  'a zone with a floor above the ground': hasZoneLimit('floor', 'ground'),
  'a zone with a floor above the sea': hasZoneLimit('floor', 'sea'),
  'a zone with a ceiling above the ground': hasZoneLimit('ceiling', 'ground'),
  'a zone with a ceiling above the sea': hasZoneLimit('ceiling', 'sea'),
  'a floor': ({ floorM }) => floorM,
  'a ceiling': ({ ceilingM }) => ceilingM,
  wind: ({ wind }) => wind,
  'a reconnect time': ({ reconnectS }) => reconnectS,
  'a limit in seconds': ({ maxOutage }) => maxOutage?.unit === 's',
  'a limit in metres': ({ maxOutage }) => maxOutage?.unit === 'm',
  'a limit on the share': ({ sharePercent }) => sharePercent,
  ArduPilot: ({ vehicle }) => vehicle === 'ardupilot',
  PX4: ({ vehicle }) => vehicle === 'px4',
  DJI: ({ vehicle }) => vehicle === 'dji',
  'no vehicle': ({ vehicle }) => !vehicle,
  'via points': ({ vias, mission }) => vias.length > 0 && !mission,
  'a return': ({ wayBack, mission }) => wayBack && !mission,
  'a hover': ({ job }) => job?.kind === 'hover',
  'a landing on the way': ({ job }) => job?.kind === 'land',
  'a release': ({ job }) => job?.kind === 'release',
  'a covered stop': ({ job }) => job && job.kind !== 'hover' && job.link === 'covered',
  'a permitted outage': ({ job }) => job && job.kind !== 'hover' && job.link === 'outage',
  'a flight in the air': ({ inAir }) => inAir,
  'a hand edit': ({ edited }) => edited,
  'a hand edit in the air': ({ edited, inAir }) => edited && inAir,
  'a checked mission through a stack over terrain': ({ mission, maps, terrain }) =>
    mission && maps.length > 1 && terrain,
  'a checked mission': ({ mission }) => mission,
};
