import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { bareVehicle } from '../../src-main/model/vehicle';
import { judge } from '../../src-main/verdict/judge';
import {
  circle,
  eastward,
  jobOf,
  judged,
  lineOf,
  missionOf,
  noFly,
  point,
  spot,
  vehicleOf,
  within,
} from '../support/jobs';

/** 30 m, which is 3 s and 3% of the flight. */
const holes = [within(500, 530)];
const stranded = missionOf([point(0), point(515, 0, 40, { waits: true })]);
const limited = (limits) => ({ ...bareVehicle('ardupilot'), shortestLegM: 0, ...limits });

function said(id, settings, mission?) {
  const line = lineOf(judged(settings, mission), id);
  return line && `${line.label}, ${line.status}: ${line.detail}`;
}

describe('a verdict', () => {
  it('has only the lines on the link, and says that the ground was not checked, when nothing else applies', () => {
    expect(judged({ holes, vehicle: limited({}) })).toMatchObject({
      withinLimits: true,
      checklist: [
        { id: 'outage', label: 'Longest outage', detail: '3 s, with no limit set', status: 'kept' },
        { id: 'share', label: 'Share without link', detail: '3%, with no limit set', status: 'kept' },
        { id: 'terrain', status: 'unchecked', isLeftToOperator: true },
      ],
    });
  });

  it('is not within limits when one line is broken', () => {
    expect(judged({ holes, sharePercent: 2 }).withinLimits).toBe(false);
  });
});

describe('the lines on the link', () => {
  it.each([
    [{ unit: 's', value: 4 }, 'Longest outage, kept: 3 s of 4 s allowed'],
    [{ unit: 'm', value: 20 }, 'Longest outage, broken: 30 m of 20 m allowed'],
    [{ unit: 's', value: 2.99 }, 'Longest outage, broken: 3 s of 2.9 s allowed'],
  ])('hold the outage to %j', (maxOutage, wanted) => {
    expect(said('outage', { holes, maxOutage })).toBe(wanted);
  });

  it("are in the operator's lengths", () => {
    // 30 / 0.3048 = 98.43 ft.
    const job = { ...jobOf({ holes, maxOutage: { unit: 'm', value: 30.48 } }), lengths: 'feet' };
    expect(lineOf(judge(job, eastward()), 'outage').detail).toBe('98.5 ft of 100 ft allowed');
  });

  it('hold the share to its limit', () => {
    expect(said('share', { holes, sharePercent: 2 })).toBe('Share without link, broken: 3% of 2% allowed');
  });

  it('give no figure for a wait without link', () => {
    expect(said('outage', { holes }, stranded)).toMatch(/broken: without end/);
  });
});

describe('the lines on zones and obstacles', () => {
  it('name the zones that are violated', () => {
    const zones = [noFly(circle(500, 0, 9), { name: 'Mast' }), noFly(circle(500, 99, 9), { name: 'Farm' })];
    expect(said('zones', { zones })).toBe('Zones, broken: violates "Mast"');
    expect(said('zones', { zones: zones.slice(1) })).toBe('Zones, kept: none violated');
  });

  it('say whether cells with no data are crossed', () => {
    expect(said('obstacles', { obstacles: holes })).toBe(
      'Obstacles, broken: crosses a place where the map has no data',
    );
    expect(said('obstacles', { obstacles: [] })).toBe('Obstacles, kept: none crossed');
  });

  it('speak of obstacles when only one of the maps has them', () => {
    const job = jobOf({ obstacles: holes });
    const levels = [{ ...job.levels[0], signal: { layers: [...jobOf().signal.layers, ...job.signal.layers] } }];
    expect(lineOf(judge({ ...job, levels }, eastward()), 'obstacles').status).toBe('broken');
  });
});

describe('the line on the height of the map', () => {
  const mapsFor = (...heights) => ({ layers: heights.map((heightM) => ({ ...blankLayer('map.tif'), heightM })) });

  // A map holds for 15 m or a fifth of its height, whichever is more, on either side.
  it.each([
    [40, 25, 'kept'],
    [40, 24, 'broken'],
    [40, 55, 'kept'],
    [40, 56, 'broken'],
    [200, 240, 'kept'],
    [200, 241, 'broken'],
  ])('for %d m, flown at %d m, is %s', (mapM, flownM, status) => {
    expect(said('height', mapsFor(mapM), eastward(flownM))).toBe(
      `Height, ${status}: ${flownM} m, on a map for ${mapM} m`,
    );
  });

  it('is broken over a valley, by the height above the ground', () => {
    const ground = (east) => (east > 400 && east < 600 ? 470 : 500);
    expect(said('height', { ...mapsFor(40), ground })).toMatch(/broken: 40 m to 70 m/);
  });

  it('is not checked when the heights are not known', () => {
    expect(said('height', mapsFor(40), eastward(null))).toMatch(/unchecked: not known/);
  });

  it('is left out for a hidden map', () => {
    expect(said('height', { layers: [{ ...mapsFor(200).layers[0], visible: false }] })).toBeUndefined();
  });
});

describe('the line on the link-loss timeout', () => {
  const vehicle = limited({ timeoutS: 5 });
  const leaving = eastward(40, { leavesOnLinkLoss: true });

  it('counts whole heartbeats, the time to reconnect, and half a second of delay', () => {
    expect(said('timeout', { holes, vehicle })).toBe('Link-loss timeout, kept: set to 5 s, and this flight needs 5 s');
    expect(said('timeout', { holes, vehicle, reconnectS: 1.5 })).toMatch(
      /broken: set to 5 s, but this flight needs 7 s/,
    );
  });

  it('is kept by an outage of exactly that', () => {
    const hover = missionOf([point(515, 0, 40, { holdS: 3 }), point(515)]);
    expect(said('timeout', { holes, vehicle }, hover)).toMatch(/kept/);
  });

  it('is broken by a wait without link', () => {
    expect(said('timeout', { holes, vehicle }, stranded)).toMatch(/broken: set to 5 s, but the link never comes back/);
  });

  it('never says that a flight which keeps it needs more', () => {
    // Three lost heartbeats, one more and the delay come to 4.5 s, for which a whole timeout would be 5 s.
    const settings = { holes, vehicle: limited({ timeoutS: 4.5 }) };
    expect(said('timeout', settings)).toMatch(/kept: set to 4.5 s, and this flight needs 4.5 s/);
  });

  it('says when there is no outage to trip it', () => {
    expect(said('timeout', { vehicle })).toMatch(/kept: set to 5 s, with no outage to trip it/);
  });

  it('allows no outage when the file leaves the route at one', () => {
    expect(said('timeout', { holes, vehicle }, leaving)).toMatch(/broken: .* when the link is lost$/);
    expect(said('timeout', {}, leaving)).toMatch(/kept: .* when the link is lost, and it never is$/);
  });
});

describe('the line on endurance', () => {
  // 30 m up at 2.5 m/s, 1000 m at 10 m/s and 30 m down at 1.5 m/s take 12 + 100 + 20 = 132 s, or 2.2 min.
  it.each([
    [2.76, 20, 'kept'],
    [2.74, 20, 'broken'],
    [2.21, 0, 'kept'],
  ])('of %d min with %d percent in reserve is %s', (enduranceMin, reservePercent, status) => {
    const vehicle = limited({ enduranceMin, reservePercent });
    expect(lineOf(judged({ vehicle }, eastward(30)), 'endurance').status).toBe(status);
  });

  describe('with part of the battery left', () => {
    const left = (batteryPercent, startsInAir = true) =>
      said(
        'endurance',
        {
          vehicle: limited({ enduranceMin: 10, reservePercent: 20 }),
          inFlight: { tookOffAt: spot(0), outageS: 0, batteryPercent },
        },
        eastward(30, { startsInAir }),
      );

    it('allows what lies above the reserve', () => {
      // With no climb the flight takes 2 min. (45 - 20)% of 10 min is 2.5 min.
      expect(left(45)).toBe('Endurance, kept: 2 min of 2.5 min allowed, with climb and descent');
      expect(left(39)).toMatch(/broken: 2 min of 1.9 min allowed/);
    });

    it('allows nothing below the reserve', () => {
      expect(left(10)).toMatch(/broken: 2 min, where none is allowed/);
    });

    it('takes a full one for a mission that takes off', () => {
      expect(left(10, false)).toMatch(/kept: 2.2 min of 8 min allowed/);
    });
  });

  it('says that it counts a wind', () => {
    expect(said('endurance', { vehicle: vehicleOf('ardupilot'), windMps: 3 })).toMatch(/with climb, descent and wind$/);
  });
});

describe('the lines on waypoints and legs', () => {
  const three = missionOf([point(0), point(100.02), point(900)]);

  it('count the waypoints', () => {
    expect(said('waypoints', { vehicle: limited({ mostWaypoints: 3 }) }, three)).toBe(
      'Waypoints, kept: 3 of 3 allowed',
    );
  });

  it.each([
    [{}, '3 of 2 allowed, and no route with so few was found'],
    [{ method: 'cod' }, '3 of 2 allowed'],
    [{ checked: { fences: [] } }, '3 of 2 allowed'],
  ])('blame the search for too many only if it planned them: %j', (settings, detail) => {
    const vehicle = limited({ mostWaypoints: 2 });
    expect(said('waypoints', { vehicle, ...settings }, three)).toBe(`Waypoints, broken: ${detail}`);
  });

  it.each([
    [99, null, 'kept: 100 m to 800 m, where 99 m or more is allowed'],
    [101, null, 'broken: 100 m to 800 m, where 101 m or more is allowed'],
    [0, 801, 'kept: 100 m to 800 m, where 0 m to 801 m is allowed'],
    [0, 799, 'broken: 100 m to 800 m, where 0 m to 799 m is allowed'],
  ])('hold legs between %d and %s m', (shortestLegM, longestLegM, wanted) => {
    expect(said('legs', { vehicle: limited({ shortestLegM, longestLegM }) }, three)).toBe(`Leg lengths, ${wanted}`);
  });

  it('allow a leg of exactly the limit, which may be straight up', () => {
    const vehicle = limited({ shortestLegM: 20, longestLegM: 20 });
    expect(said('legs', { vehicle }, missionOf([point(0), point(0, 0, 60)]))).toMatch(/kept/);
  });

  it('have no leg to measure from home to a single waypoint', () => {
    const mission = missionOf([point(0, 0, 40, { isImplied: true }), point(100)]);
    expect(said('legs', { vehicle: limited({ shortestLegM: 1 }) }, mission)).toBeUndefined();
  });
});
