// A second opinion on a flight, from the documents' rules and many samples. It shares no code with the product.
// Sampling can only shorten an outage or miss a graze, so what it rejects does break a limit.
import {
  apart,
  type Case,
  type Grid,
  groundAt,
  type HeightLimit,
  type Spot,
  stopsOf,
  THRESHOLD_DBM,
  type Zone,
} from './case';

/** A trajectory. Between two moments the aircraft moves evenly. */
export interface Flight {
  /** Time counts from the top of the take-off. */
  moments: (Spot & { timeS: number; aboveTakeOffM: number })[];
  cruiseS: number;
  /** How far the real aircraft may be from it. Zero for exact lines, whose take-off and landing are not judged. */
  errorM: number;
}

interface Sample extends Spot {
  timeS: number;
  /** Over the ground. */
  alongM: number;
  /** The same, with what is flown straight up or down. */
  flownM: number;
  aboveSeaM: number;
  aboveGroundM: number;
  isCruise: boolean;
  /** Set at a stop, below the maps. A permitted outage counts as a link here, which can only make outages shorter. */
  isDeclared: boolean;
}

const STEP_M = 0.2;
const STEP_S = 0.05;
/** Positions and heights are rounded when they are written. */
const ROUNDING_M = 0.02;
const HEIGHT_ROUNDING_M = 0.1;
/** A hole clipped for less than this share of a cell is ignored, and coverage short of a cell by this much still counts. */
const SLIVER = 0.01;
/** The widest corner radius of any profile. */
const CORNER_M = 2;

function samplesOf(drawn: Case, { moments, cruiseS, errorM }: Flight): Sample[] {
  const takeOffM = groundAt(drawn, drawn.inAir?.tookOffAt ?? drawn.start);
  const samples: Sample[] = [];
  const { job } = drawn;
  const isAtJob = (spot: Spot) => !!job && job.kind !== 'hover' && apart(spot, job.place) < ROUNDING_M;
  const topM = moments.find(isAtJob)?.aboveTakeOffM ?? -Infinity;
  const lowestMapM = drawn.maps[0].heightM ?? (job ? takeOffM + topM - groundAt(drawn, job.place) : 0);
  const mappedFromM = lowestMapM - (drawn.maps.length > 1 && !drawn.terrain ? 0 : Math.max(15, 0.2 * lowestMapM));
  let alongM = 0;
  let flownM = 0;
  moments.forEach((to, index) => {
    const from = moments[Math.max(0, index - 1)];
    const levelM = apart(from, to);
    const riseM = to.aboveTakeOffM - from.aboveTakeOffM;
    const steps = Math.ceil(Math.max(1, levelM / STEP_M, (to.timeS - from.timeS) / STEP_S));
    for (let step = 1; step <= steps; step++) {
      const part = (name: keyof typeof to) => to[name] - (1 - step / steps) * (to[name] - from[name]);
      const east = part('east');
      const north = part('north');
      const timeS = part('timeS');
      const aboveSeaM = takeOffM + part('aboveTakeOffM');
      const aboveGroundM = aboveSeaM - groundAt(drawn, { east, north });
      const isCruise = timeS >= 0 && timeS <= cruiseS;
      const isLowered = isAtJob({ east, north }) && part('aboveTakeOffM') < topM - ROUNDING_M;
      const isDeclared = isLowered && aboveGroundM < mappedFromM;
      alongM += levelM / steps;
      flownM += (levelM > 0 ? levelM : Math.abs(riseM)) / steps;
      if (isCruise || errorM > 0)
        samples.push({
          east,
          north,
          timeS,
          alongM,
          flownM,
          aboveSeaM,
          aboveGroundM,
          isCruise: isCruise && !isLowered,
          isDeclared,
        });
    }
  });
  return samples;
}

/** Off the map there is no signal either. */
function isNearHole({ corner, cellM, columns, rows, values }: Grid, { east, north }: Spot, reachM: number): boolean {
  const x = (east - corner.east) / cellM;
  const y = (corner.north - north) / cellM;
  const reach = reachM / cellM;
  for (let row = Math.floor(y - reach); row <= y + reach; row++) {
    for (let column = Math.floor(x - reach); column <= x + reach; column++) {
      const isMapped = column >= 0 && column < columns && row >= 0 && row < rows;
      if (isMapped && values[row * columns + column] >= THRESHOLD_DBM) continue;
      if (Math.hypot(Math.max(0, column - x, x - column - 1), Math.max(0, row - y, y - row - 1)) <= reach) return true;
    }
  }
  return false;
}

/** A map holds within 15 m or 20% of its height, whichever is more. */
function mappedHeights({ maps }: Case) {
  const lowestM = maps[0].heightM;
  const highestM = maps[maps.length - 1].heightM;
  if (lowestM === null || highestM === null) return { lowM: -Infinity, highM: Infinity };
  return { lowM: lowestM - Math.max(15, 0.2 * lowestM), highM: highestM + Math.max(15, 0.2 * highestM) };
}

/** Between two heights both maps must have signal. Within the terrain's tolerance of one, only the nearer is asked. */
function mapsFor({ maps, terrain }: Case, aboveGroundM: number) {
  const above = maps.findIndex(({ heightM }) => heightM > aboveGroundM);
  if (above <= 0) return [maps.at(above)];
  const both = [maps[above - 1], maps[above]];
  const [underM, overM] = both.map(({ heightM }) => Math.abs(heightM - aboveGroundM));
  if (Math.min(underM, overM) > (terrain?.toleranceM ?? HEIGHT_ROUNDING_M)) return both;
  return [both[underM <= overM ? 0 : 1]];
}

/** With two links, a sample is in an outage when neither has had signal for long enough, bar the quicker one's own wait. */
function bondedHoles(drawn: Case, samples: Sample[]): boolean[] {
  const { maps, links, reconnectS } = drawn;
  const sims = [
    { gridsAt: (level: number) => [maps[level].signal, links.quality[level]], waitS: reconnectS },
    { gridsAt: (level: number) => [links.other[level]], waitS: links.otherReconnectS },
  ];
  const lostAtS = sims.map(() => (drawn.inAir?.outageS ? samples[0].timeS : -Infinity));
  const isDown = samples.map((sample) => {
    const levels = mapsFor(drawn, sample.aboveGroundM).map((map) => maps.indexOf(map));
    sims.forEach(({ gridsAt }, sim) => {
      if (!sample.isDeclared && levels.flatMap(gridsAt).some((grid) => isNearHole(grid, sample, 0)))
        lostAtS[sim] = sample.timeS;
    });
    return sims.every(({ waitS }, sim) => sample.timeS <= lostAtS[sim] + waitS);
  });
  let backAtS = samples.at(-1).timeS + STEP_S;
  const fromTheEnd = samples.toReversed().map(({ timeS }, back) => {
    if (!isDown.at(-1 - back)) backAtS = timeS;
    return backAtS - timeS > reconnectS + STEP_S;
  });
  return fromTheEnd.reverse();
}

/** Each outage, as its first sample and its last. */
function outagesOf(drawn: Case, samples: Sample[], errorM: number) {
  const { cellM } = drawn.maps[0].signal;
  const reachM = Math.max(0, drawn.driftM + errorM - ROUNDING_M);
  const runs: { from: Sample; to: Sample }[] = [];
  const bonded = drawn.links && bondedHoles(drawn, samples);
  samples.forEach((sample, index) => {
    const isHole =
      bonded?.[index] ?? mapsFor(drawn, sample.aboveGroundM).some(({ signal }) => isNearHole(signal, sample, reachM));
    if (!isHole || sample.isDeclared) return;
    const last = runs.at(-1);
    if (last && last.to === samples[index - 1]) last.to = sample;
    else runs.push({ from: sample, to: sample });
  });

  const [first] = samples;
  const priorS = drawn.inAir?.outageS ?? 0;
  const lost = { ...first, timeS: first.timeS - priorS, flownM: first.flownM - priorS * drawn.speedMps };
  const outages = priorS > 0 ? [{ from: lost, to: first }] : [];
  for (const { from, to } of runs) {
    if (reachM === 0 && to.flownM - from.flownM < SLIVER * cellM) continue;
    const last = outages.at(-1);
    const goesOn =
      last && (from.timeS - last.to.timeS < drawn.reconnectS || from.flownM - last.to.flownM < (1 - SLIVER) * cellM);
    if (goesOn) last.to = to;
    else outages.push({ from, to });
  }
  return outages;
}

/** The distance to a shape's outline, which is negative inside it. */
export function distanceOutside(shape: Zone['shape'], spot: Spot): number {
  if ('centre' in shape) return apart(spot, shape.centre) - shape.radiusM;
  let nearestM = Infinity;
  let isInside = false;
  shape.corners.forEach((to, index) => {
    const from = shape.corners.at(index - 1);
    const east = to.east - from.east;
    const north = to.north - from.north;
    const along = ((spot.east - from.east) * east + (spot.north - from.north) * north) / (east ** 2 + north ** 2);
    const share = Math.min(1, Math.max(0, along));
    nearestM = Math.min(nearestM, apart(spot, { east: from.east + share * east, north: from.north + share * north }));
    const straddles = from.north > spot.north !== to.north > spot.north;
    if (straddles && spot.east < from.east + ((spot.north - from.north) / north) * east) isInside = !isInside;
  });
  return isInside ? -nearestM : nearestM;
}

/** How far a sample is from being where a zone forbids, over the ground. */
export function roomFrom(drawn: Case, { rule, shape, floor, ceiling }: Zone, sample: Sample): number {
  // Without terrain a height above the sea is not known. It is then NaN, which is surely on neither side of a limit.
  const over = ({ metres, above }: HeightLimit) =>
    (above === 'ground' ? sample.aboveGroundM : drawn.terrain ? sample.aboveSeaM : NaN) - metres;
  if (rule === 'no-fly') {
    const passes = (floor && over(floor) < HEIGHT_ROUNDING_M) || (ceiling && over(ceiling) > -HEIGHT_ROUNDING_M);
    return passes ? Infinity : distanceOutside(shape, sample);
  }
  const isBetween = (!floor || over(floor) > -HEIGHT_ROUNDING_M) && (!ceiling || over(ceiling) < HEIGHT_ROUNDING_M);
  return isBetween || !sample.isCruise ? -distanceOutside(shape, sample) : -Infinity;
}

function visitsInOrder(samples: Sample[], stops: Spot[]): boolean {
  const isAt = (sample: Sample, stop?: Spot) => !!stop && apart(sample, stop) <= CORNER_M + STEP_M;
  const visited = samples.reduce((count, sample) => count + Number(isAt(sample, stops[count])), 0);
  return visited === stops.length && isAt(samples[0], stops[0]) && isAt(samples.at(-1), stops.at(-1));
}

const least = <Item>(items: Item[], valueOf: (item: Item) => number) =>
  items.reduce((low, item) => Math.min(low, valueOf(item)), Infinity);
const most = <Item>(items: Item[], valueOf: (item: Item) => number) => -least(items, (item) => -valueOf(item));

export function measure(drawn: Case, flight: Flight) {
  const { moments, cruiseS, errorM } = flight;
  const samples = samplesOf(drawn, flight);
  const cruise = samples.filter(({ isCruise }) => isCruise);
  const outages = outagesOf(drawn, samples, errorM);
  const total = (valueOf: (sample: Sample) => number) =>
    outages.reduce((sum, { from, to }) => sum + valueOf(to) - valueOf(from), 0);
  const shareByDistance = total(({ alongM }) => alongM) / samples.at(-1).alongM;
  const shareByTime = total(({ timeS }) => Math.min(cruiseS, Math.max(0, timeS))) / cruiseS;
  return {
    outageS: Math.max(
      0,
      most(outages, ({ from, to }) => to.timeS - from.timeS),
    ),
    outageM: Math.max(
      0,
      most(outages, ({ from, to }) => to.flownM - from.flownM),
    ),
    sharePercent: 100 * Math.max(shareByDistance, shareByTime),
    lowestM: least(cruise, ({ aboveGroundM }) => aboveGroundM),
    highestM: most(cruise, ({ aboveGroundM }) => aboveGroundM),
    lowestAboveSeaM: least(cruise, ({ aboveSeaM }) => aboveSeaM),
    highestAboveSeaM: most(cruise, ({ aboveSeaM }) => aboveSeaM),
    zoneRoomM: least(drawn.zones, (zone) => least(samples, (sample) => roomFrom(drawn, zone, sample))) - errorM,
    flightS: moments.at(-1).timeS - moments[0].timeS,
    visitsStops: visitsInOrder(samples, drawn.edited ?? stopsOf(drawn)),
  };
}
export type Figures = ReturnType<typeof measure>;

/** The longest outage and reconnection, together, that a link-loss timeout bears. */
const borneBy = (timeoutS: number) => Math.floor(timeoutS - 0.5) - 1;
const ARITHMETIC = 1e-6;

const isWithin = ({ lowestM, highestM }: Figures, lowM: number, highM: number) =>
  lowestM >= lowM - HEIGHT_ROUNDING_M && highestM <= highM + HEIGHT_ROUNDING_M;

/** Whether a flight keeps each rule. */
export const RULES: Record<string, (drawn: Case, figures: Figures) => boolean> = {
  outage: ({ maxOutage }, { outageS, outageM }) =>
    !maxOutage || (maxOutage.unit === 's' ? outageS - ARITHMETIC : outageM - ROUNDING_M) <= maxOutage.value,
  share: ({ sharePercent }, figures) => figures.sharePercent - ARITHMETIC <= (sharePercent ?? 100),
  timeout: ({ timeoutS, reconnectS, lostLink }, { outageS }) =>
    timeoutS === null ||
    lostLink?.action === 'continue' ||
    outageS === 0 ||
    outageS + reconnectS - ARITHMETIC <= borneBy(timeoutS),
  endurance: ({ battery, inAir }, { flightS }) =>
    !battery || flightS <= 0.6 * battery.enduranceMin * ((inAir?.batteryPercent ?? 100) - battery.reservePercent),
  floor: ({ floorM }, figures) => isWithin(figures, floorM ?? -Infinity, Infinity),
  ceiling: ({ ceilingM }, figures) => isWithin(figures, -Infinity, ceilingM ?? Infinity),
  altitude({ altitudeM, terrain }, figures) {
    const slackM = terrain ? terrain.toleranceM + CORNER_M : 0;
    return altitudeM === null || isWithin(figures, altitudeM - slackM, altitudeM + slackM);
  },
  // This also rejects a cruise so far above or below a stack that it has no link.
  'mapped heights': (drawn, figures) => isWithin(figures, mappedHeights(drawn).lowM, mappedHeights(drawn).highM),
  ground: (_, { lowestM }) => lowestM > 0,
  zones: ({ driftM, zoneDistanceM }, { zoneRoomM }) => zoneRoomM >= Math.max(driftM, zoneDistanceM) - ROUNDING_M,
  stops: (_, { visitsStops }) => visitsStops,
};

export const rulesBroken = (drawn: Case, figures: Figures) =>
  Object.keys(RULES).filter((name) => !RULES[name](drawn, figures));
