import { describe, expect, it } from 'vitest';
import { pairs } from '../../src-main/base/numbers';
import { seededRandom } from '../../src-main/base/random';
import { markBetween } from '../../src-main/flight/failsafe/course';
import { fromPlaneAbout, onPlaneAbout, travel } from '../../src-main/geo/geodesic';
import { SegmentIndex } from '../../src-main/geo/segment-index';
import { shapeContains } from '../../src-main/geo/shape';
import { fencedOf, fenceSummaryOf } from '../../src-main/report/fence-report';
import { missionFor } from '../../src-main/verdict/job';
import { judge } from '../../src-main/verdict/judge';
import { jobOf, spot, stopsThrough, straightRoute, vehicleOf, wingOf, within } from '../support/jobs';

function fenced(places, settings = {}, returns = false) {
  const job = jobOf({ stops: stopsThrough(places, { returns }), altitudeM: 60, fenceMarginM: 50, ...settings });
  const verdict = judge(job, missionFor(job, straightRoute(job.scenario)));
  return { job, verdict, ...fencedOf(job, verdict) };
}

/** How far inside some rings a place lies, up to `mostM`. It is negative outside them. */
function depthIn(rings) {
  const [[origin]] = rings;
  // An edge is straight in degrees, so it is cut up before it is put on a plane.
  const cut = ([a, b]) => {
    const steps = Math.ceil(Math.hypot(b.lat - a.lat, b.lon - a.lon) / 0.003);
    const at = (share) => ({ lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * (b.lon - a.lon) });
    return pairs(Array.from({ length: steps + 1 }, (_, step) => onPlaneAbout(origin, at(step / steps))));
  };
  const edges = new SegmentIndex(
    rings.flatMap((ring) => pairs([...ring, ring[0]]).flatMap(cut)).map(([a, b]) => ({ a, b })),
  );
  return (place, mostM) => {
    const point = onPlaneAbout(origin, place);
    return (shapeContains({ kind: 'polygon', rings }, place) ? 1 : -1) * edges.distanceWithin(point, point, mostM);
  };
}

const site = (name, east, north) => ({ name, ...spot(east, north) });
const expectJustOver = (actual, least, share) => {
  expect(actual).toBeGreaterThanOrEqual(least);
  expect(actual).toBeLessThan(least * (1 + share));
};

describe('the corridor of exact lines', () => {
  const CORNER = [spot(0), spot(800), spot(800, 600)];

  it('is a strip with round ends about one leg', () => {
    expectJustOver(fenced([spot(0), spot(1000)]).corridor.areaM2, 1000 * 100 + Math.PI * 50 ** 2, 0.04);
  });

  it('takes in the ground that the flights home sweep', () => {
    // A triangle of 600, 800 and 1000 m, a strip along each side, and a whole circle at its corners.
    expectJustOver(fenced(CORNER).corridor.areaM2, 240_000 + 2400 * 50 + Math.PI * 50 ** 2, 0.02);
  });

  it('leaves that ground out when the aircraft flies on, and has a hole in a round trip', () => {
    const { corridor } = fenced(CORNER, { onLostLink: 'continue' }, true);
    // The triangle's inscribed circle has a radius of 200 m, so the hole is three quarters as wide.
    expectJustOver(corridor.areaM2, 240_000 * (1 - 0.75 ** 2) + 2400 * 50 + Math.PI * 50 ** 2, 0.04);
    expect(corridor.rings).toHaveLength(2);
  });

  it('reaches the sites that are gone to, and no other', () => {
    const landingSites = [site('Near', 1000, 300), site('Far', 0, -900)];
    const depthOf = depthIn(fenced([spot(0), spot(1000)], { onLostLink: 'site', landingSites }).corridor.rings);
    expect(depthOf(landingSites[0], 100)).toBeGreaterThanOrEqual(50);
    expect(depthOf(landingSites[1], 100)).toBe(-100);
    // Home is the nearer up to 545 m, so nothing flies north of the route before that.
    expect(depthOf(spot(400, 60), 100)).toBeLessThan(0);
  });

  it('counts a hole, and ground off the map, as without link', () => {
    const wholeM2 = 1000 * 100 + Math.PI * 50 ** 2;
    expect(fenced([spot(0), spot(1000)]).linkShare).toBe(1);
    expect(fenced([spot(0), spot(1000)], { holes: [within(200, 500)] }).linkShare).toBeCloseTo(1 - 30_000 / wholeM2, 2);
    // The map ends at 1300 m, which is the middle of this one.
    expect(fenced([spot(800), spot(1800)]).linkShare).toBeCloseTo(0.5, 2);
  });

  it('has a link, through a stack, only where the route and the return both have one', () => {
    const [open, holed] = [[], [within(500, 2000)]].map((holes) => jobOf({ holes }).levels[0]);
    const levels = [
      { ...open, heightM: 60 },
      { ...holed, heightM: 120 },
    ];
    const flownWith = (returnHeightM) => {
      const vehicle = { ...vehicleOf('ardupilot', { returnHeightM }), motion: null };
      const job = { ...jobOf({ start: spot(0), goal: spot(1000), altitudeM: 60, fenceMarginM: 50, vehicle }), levels };
      return fencedOf(job, judge(job, missionFor(job, straightRoute(job.scenario))));
    };
    expect(flownWith(30)).toMatchObject({ linkShare: 1, leavesMaps: false });
    expect(flownWith(100)).toMatchObject({ linkShare: expect.closeTo(0.5, 2), leavesMaps: false });
    expect(flownWith(200).leavesMaps).toBe(true);
  });

  it('is not worked out unless it is asked for', () => {
    const { job, verdict } = fenced(CORNER, { fenceMarginM: null });
    expect(fenceSummaryOf(job, verdict)).toBeNull();
  });
});

describe('a corridor anywhere on earth', () => {
  it('crosses the antimeridian whole, but gets no fence there', () => {
    const start = { lat: -17, lon: 179.996 };
    const { corridor, job, verdict } = fenced([start, travel(start, 90, 1000)], { vehicle: vehicleOf('px4') });
    expectJustOver(corridor.areaM2, 1000 * 100 + Math.PI * 50 ** 2, 0.15);
    expect(fenceSummaryOf(job, verdict)).toContain(
      'no fence, because an autopilot can misread a fence that meets the antimeridian',
    );
  });

  it('is refused beside a pole', () => {
    const start = { lat: 89, lon: 0 };
    expect(() => fenced([start, travel(start, 90, 1000)])).toThrow('so near to a pole');
  });
});

const COPTERS = { ArduCopter: () => vehicleOf('ardupilot'), 'PX4 multicopter': () => vehicleOf('px4') };
const WINGS = {
  quadplane: () => wingOf('vtol'),
  'fixed wing': () => wingOf('fixed-wing'),
  'PX4 VTOL': () => wingOf('vtol', {}, { autopilot: 'px4' }),
};
const CASES = Object.keys({ ...COPTERS, ...WINGS }).flatMap((name) =>
  ['continue', 'home', 'site', ...(name === 'ArduCopter' ? ['retrace'] : [])].map((action) => [name, action]),
);

function drawn(name, onLostLink, seed, sizeM) {
  const random = seededRandom(seed);
  const vehicle = { ...COPTERS, ...WINGS }[name]();
  let bearing = 360 * random();
  const places = [spot(0)];
  for (let leg = 0; leg < 4; leg++)
    places.push(travel(places[leg], (bearing += 220 * (random() - 0.5)), sizeM * (0.5 + random())));
  const landingSites = places.map((place, index) => ({
    name: `${index}`,
    ...travel(place, 360 * random(), sizeM * random()),
  }));
  const flight = vehicle.wing
    ? { speedMps: vehicle.wing.cruiseAirspeedMps, windMps: 3 + 4 * random(), windFromDeg: 360 * random() }
    : { speedMps: 5 + 7 * random() };
  const runwayDeg = name === 'fixed wing' ? flight.windFromDeg : null;
  const fenceMarginM = [5, 20, 100][seed % 3];
  const altitudeM = 40 + 80 * random();
  return fenced(
    places,
    { vehicle, onLostLink, landingSites, ...flight, runwayDeg, fenceMarginM, altitudeM, lateralMarginM: 2 },
    random() < 0.5,
  );
}

describe.each(CASES)('the corridor of a %s that on a lost link does "%s"', (name, action) => {
  const seeds = Array.from(
    { length: Number(process.env.CORRIDOR_SEEDS ?? 1) },
    (_, index) => 100 * index + CASES.findIndex((each) => each[0] === name && each[1] === action),
  );

  it.each(seeds)('holds every flight with its margin, and lies in its fence (seed %i)', (seed) => {
    const { verdict, corridor, keepIn } = drawn(
      name,
      action,
      seed,
      (name in WINGS ? 1500 : 400) * (seed > 1000 ? 4 : 1),
    );
    const { trajectory, lostLink } = verdict;
    const { turnings, periods } = lostLink.failsafes;
    const random = seededRandom(seed);
    const depthOf = depthIn(corridor.rings);
    let leastSpareM = Infinity;
    const hold = (place, strayM) => {
      const neededM = corridor.marginM + 2 + trajectory.errorM + strayM;
      leastSpareM = Math.min(leastSpareM, depthOf(place, neededM + 100) - neededM);
    };
    for (let draw = 0; draw < 150; draw++) {
      const timeS = random() * trajectory.moments.at(-1).timeS;
      const passing = turnings.over({ fromS: timeS, toS: timeS });
      hold(passing.position, passing.strayM);
      if (!periods.some(({ fromS, toS }) => timeS >= fromS && timeS <= toS)) continue;
      for (const { marks, refuge } of lostLink.failsafes.flightsFrom(passing, timeS, true)) {
        for (const [from, to] of pairs(marks)) {
          // A retracing aircraft goes back over the way that it took to stop, and not straight on from there.
          const isBackToPath = action === 'retrace' && from.strayM > 0 && to.strayM === 0;
          const mark = markBetween(from, to, isBackToPath ? 1 : Math.min(1, 1.5 * random()));
          hold(fromPlaneAbout(refuge, mark), mark.strayM);
        }
      }
    }
    expect(leastSpareM).toBeGreaterThanOrEqual(0);
    // Some flight comes near to the edge, so the corridor is not merely huge.
    expect(leastSpareM).toBeLessThan(15 + lostLink.failsafes.model.reachM / 6);

    const depthInFence = depthIn([keepIn.corners]);
    expect(keepIn.corners.length).toBeLessThanOrEqual(name.startsWith('PX4') ? 64 : 69);
    expect(corridor.rings[0].filter((corner) => depthInFence(corner, 1) < -0.05)).toEqual([]);
    expect(
      lostLink.refuges.sites.filter((each) => action === 'site' && depthInFence(each, 200) < corridor.marginM),
    ).toEqual([]);
    expect(keepIn.corners.filter((corner) => depthOf(corner, 1e4) < -keepIn.beyondM)).toEqual([]);
  });
});
