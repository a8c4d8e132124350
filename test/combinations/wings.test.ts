// Wings need kilometres, so they have a world of their own. The oracle is asked about the files that were written, as the
// most sluggish and the keenest airframe fly them, and knows nothing of the error that the verdict allows for those.
// For a longer or another run: LINKWAY_CASES=100 LINKWAY_SEED=7 npx vitest run test/combinations/wings
import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { fly } from '../../src-main/flight/fly';
import { waypoints } from '../../src-main/formats/missions/waypoints';
import { blankScenario } from '../../src-main/model/defaults';
import { scratchFolder } from '../support/files';
import { wingOf } from '../support/jobs';
import { readAs } from '../support/missions';
import { apart, type Case, gridOf, groundAt, positionOf, spotOf, stopsOf } from './case';
import { diceOf } from './draw';
import { lostLinkBroken } from './lost-link';
import { measure, rulesBroken } from './oracle';
import { ask } from './product';

const SEED = Number(process.env.LINKWAY_SEED ?? 1);
const CASES = Number(process.env.LINKWAY_CASES ?? 6);
const WORLD = { widthM: 4000, depthM: 2400, cellM: 50 };
/** A wing leaves its altitude over dips, cuts the corner at a stop, and climbs out from a runway below its maps. */
const NOT_FOR_WINGS = ['altitude', 'stops'];
const NOT_ON_A_RUNWAY = ['floor', 'mapped heights', 'ground'];

function drawCase(index: number): Case {
  const dice = diceOf(1_000_003 * SEED + 7919 * index);
  const spot = (west: number, east: number) => ({ east: dice.between(west, east), north: dice.between(900, 1500) });
  const start = spot(500, 700);
  const via = spot(1800, 2200);
  const goal = spot(3300, 3500);
  const airframe = index % 3 === 2 ? 'fixed-wing' : 'vtol';
  const isVtol = airframe === 'vtol';
  const has = (turn: number, of: number) => index % of === turn;
  // A VTOL that releases is slow on its way in, and swings wide on its way out.
  const releases = has(0, 8);
  const bandEast = dice.between(1500, 2500) - (releases ? via.east - 800 : 0);
  const signal = () => {
    const holes = dice.several(2, 4, () => ({ centre: spot(1300, 2700), radiusM: dice.between(60, 160) }));
    return gridOf({ east: 0, north: WORLD.depthM }, WORLD.cellM, 80, 48, (cell) =>
      Math.abs(cell.east - bandEast) < 25 ||
      (holes.some(({ centre, radiusM }) => apart(cell, centre) < radiusM) && apart(cell, via) > (releases ? 500 : 250))
        ? -110
        : -70,
    );
  };
  const hill = { centre: spot(1500, 2500), riseM: dice.between(15, 40) };
  const ground = gridOf(
    { east: -200, north: WORLD.depthM + 200 },
    100,
    44,
    28,
    (cell) => 500 + hill.riseM * Math.exp(-((apart(cell, hill.centre) / 600) ** 2)),
  );
  const isStack = has(1, 3);
  // A VTOL's failsafe needs much room about its landing places.
  const zoneAt = { east: dice.oneOf(1350, 2700), north: dice.between(1000, 1400) + (has(3, 6) ? 1400 : 0) };
  const floor = dice.oneOf(null, { metres: 45, above: 'ground' } as const);
  return {
    maps: (isStack ? [40, 80, 120] : [null]).map((heightM) => ({ heightM, signal: signal() })),
    terrain: has(0, 2) ? { ground, toleranceM: 5 } : null,
    zones: [{ rule: 'no-fly', shape: { centre: zoneAt, radiusM: 120 }, floor, ceiling: null }],
    ...{ start, goal, vias: has(0, 4) ? [via] : [], wayBack: has(3, 6) ? [] : null },
    inAir: has(4, 6) ? { tookOffAt: { ...start, east: 200 }, outageS: 0, batteryPercent: 70 } : null,
    job: releases ? { stop: '1', place: via, kind: 'release', seconds: 5, heightM: 15, link: 'covered' } : null,
    ...{ links: null, edited: null, mission: null, vehicle: 'ardupilot', airframe },
    runwayDeg: isVtol ? undefined : 90,
    speedMps: dice.oneOf(20, 24),
    wind: has(0, 3) || has(5, 6) ? { speedMps: dice.between(2, 6), fromDeg: isVtol ? dice.between(0, 360) : 70 } : null,
    ...{ altitudeM: isStack && !has(4, 6) ? null : isVtol ? 60 : 45, floorM: null, ceilingM: isStack ? 130 : null },
    ...{ driftM: dice.oneOf(0, 2), zoneDistanceM: 10, reconnectS: 0, maxOutage: { value: 5, unit: 's' } },
    ...{ sharePercent: 10, timeoutS: 7, battery: { enduranceMin: 40, reservePercent: 20 } },
    ...(has(3, 6) && { lostLink: { action: 'site', sites: [via, goal], siteWithinM: 1100, returnHeightM: 100 } }),
    ...{ door: 'options', formats: ['.waypoints', '.plan'] },
  };
}

function brokenBy(drawn: Case, text: string, turningPercent: number): string[] {
  const { airframe, inAir, start, wind, speedMps, runwayDeg = null } = drawn;
  const read = readAs(waypoints, text);
  const { track, moments, cruiseS } = fly(
    {
      ...read,
      points: inAir ? read.points.filter(({ isImplied }) => !isImplied) : read.points,
      home: positionOf(inAir?.tookOffAt ?? start),
      startsInAir: !!inAir,
    },
    {
      ...{ ...blankScenario(), vehicle: wingOf(airframe, { turningPercent }), speedMps, runwayDeg },
      ...{ windMps: wind?.speedMps ?? 0, windFromDeg: wind?.fromDeg ?? null },
    },
    drawn.terrain && { heightAt: (position) => groundAt(drawn, spotOf(position)) },
    UNWATCHED,
  );
  const flown = moments.map(({ timeS, alongM, heightM }) => ({
    ...spotOf(track.at(alongM)),
    timeS,
    aboveTakeOffM: heightM,
  }));
  const missesStop = stopsOf(drawn).some((stop) => flown.every((moment) => apart(moment, stop) > 100));
  const skipped = [...NOT_FOR_WINGS, ...(airframe === 'vtol' ? [] : NOT_ON_A_RUNWAY)];
  const broken = rulesBroken(drawn, measure(drawn, { moments: flown, cruiseS, errorM: 0.01 }));
  if (drawn.lostLink) broken.push(...lostLinkBroken(drawn, { moments: flown, cruiseS, errorM: 0.01 }));
  return [...broken.filter((rule) => !skipped.includes(rule)), ...(missesStop ? ['stops'] : [])];
}

const folder = scratchFolder();
const trials = [];

beforeAll(async () => {
  for (let index = 0; index < CASES; index++) {
    const drawn = drawCase(index);
    const file = (name, content?) => folder(`${index}/${name}`, content);
    const { exitCode, route, error, command } = await ask(drawn, file);
    const text = exitCode === 0 && fs.readFileSync(file('route.waypoints'), 'utf8');
    const broken = text ? [69, 100].flatMap((percent) => brokenBy(drawn, text, percent)) : [];
    trials.push({
      index,
      drawn,
      command,
      said: route?.headline ?? error.message,
      errorCode: error?.code,
      isGreen: exitCode === 0,
      broken,
    });
  }
}, 0);

const described = ({ index, said, broken, command }) => ({ index, said, broken, command });

describe('wings, with features drawn together', () => {
  it('keep their limits at either end of the range of turn rates', () => {
    expect(trials.filter(({ broken }) => broken.length > 0).map(described)).toEqual([]);
  });

  it('never end in an internal error', () => {
    expect(trials.filter(({ errorCode }) => errorCode === 'internal').map(described)).toEqual([]);
  });

  it.each(
    Object.entries({
      'a VTOL': ({ airframe }) => airframe === 'vtol',
      'a fixed wing': ({ airframe }) => airframe === 'fixed-wing',
      'a stack': ({ maps }) => maps.length > 1,
      terrain: ({ terrain }) => terrain,
      wind: ({ wind }) => wind,
      'a via point': ({ vias }) => vias.length > 0,
      'a release': ({ job }) => job,
      'landing sites': ({ lostLink }) => lostLink,
      'a return': ({ wayBack }) => wayBack,
      'a flight in the air': ({ inAir }) => inAir,
    }),
  )('have %s among the green ones', (_, hasFeature) => {
    const having = trials.filter(({ drawn }) => hasFeature(drawn));
    expect(having.map(({ isGreen, said }) => isGreen || said)).toContain(true);
  });
});
