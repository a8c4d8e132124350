import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { faultsIn } from '../../src-main/verdict/check';
import {
  aboveSea,
  circle,
  eastward,
  judged,
  missionOf,
  noFly,
  point,
  spot,
  statusesOf,
  vehicleOf,
  within,
} from '../support/jobs';

const vehicle = vehicleOf('ardupilot', { timeoutS: 600 });
const layers = [{ ...blankLayer('map.tif'), heightM: 40 }];
const zones = [noFly(circle(500, 200, 10))];
const MIDWAY = [within(500, 530)];
const AT_START = [within(-50, 20)];
const AT_END = [within(980, 1050)];

/** The reasons that are given, and the limits that lose their tick. */
function doubted(settings, mission = eastward()) {
  const lines = faultsIn(judged(settings, mission).checklist).filter(({ status }) => status === 'unchecked');
  return {
    reasons: lines.filter(({ id }) => id === 'unchecked').map(({ detail }) => detail),
    limits: lines.map(({ id }) => id).filter((id) => id !== 'unchecked'),
  };
}

const NONE = { reasons: [], limits: [] };
const doubt = (reason, ...limits) => ({ reasons: [expect.stringMatching(reason)], limits });

describe('flying that the points do not show', () => {
  const EVERY_LIMIT = { vehicle, layers, zones, obstacles: [], ground: () => 500 };
  const mission = eastward(40, { unchecked: ['Item 3 is not understood.'] });

  it('is all that stands between this flight and a green verdict', () => {
    expect(judged(EVERY_LIMIT).withinLimits).toBe(true);
    expect(judged(EVERY_LIMIT, mission).withinLimits).toBe(false);
  });

  it('leaves a tick only beside the count of waypoints and their legs', () => {
    const { checklist } = judged(EVERY_LIMIT, mission);
    expect(checklist.filter(({ status }) => status === 'kept').map(({ id }) => id)).toEqual(['waypoints', 'legs']);
  });

  it('has a line of its own', () => {
    expect(judged({}, mission).checklist.at(-1)).toEqual({
      id: 'unchecked',
      label: 'Not checked',
      detail: 'Item 3 is not understood.',
      status: 'unchecked',
    });
  });

  it('does not hide a limit that is broken', () => {
    expect(statusesOf(judged({ holes: MIDWAY, sharePercent: 1 }, mission)).share).toBe('broken');
  });
});

describe('heights that are not known', () => {
  const UNKNOWN = /heights above the ground are not known/;
  const LINK = ['outage', 'share', 'timeout'];
  const mixed = missionOf([point(0), point(1000, 0, aboveSea(540))]);

  it('are no doubt where nothing depends on them', () => {
    expect(doubted({ vehicle, holes: MIDWAY }, eastward(aboveSea(540)))).toEqual(NONE);
    expect(doubted({ vehicle, holes: MIDWAY }, eastward(null))).toEqual(NONE);
  });

  it('touch the ground clearance', () => {
    expect(doubted({ ground: () => 500 }, eastward(null))).toEqual(doubt(UNKNOWN, 'terrain'));
  });

  it('touch the height of the map', () => {
    expect(doubted({ layers }, eastward(null))).toEqual(doubt(UNKNOWN, 'height'));
  });

  it.each([
    ['take-off', AT_START],
    ['landing', AT_END],
  ])('touch the link when the %s is in a hole', (_, holes) => {
    expect(doubted({ vehicle, holes: [...holes, ...MIDWAY] }, eastward(null))).toEqual(doubt(UNKNOWN, ...LINK));
  });

  it('do not on exact lines, which count no take-off', () => {
    expect(doubted({ holes: AT_START }, eastward(null))).toEqual(NONE);
  });

  it('touch any outage when they are of two references', () => {
    expect(doubted({ vehicle, holes: MIDWAY }, mixed)).toEqual(doubt(UNKNOWN, ...LINK));
    expect(doubted({ vehicle }, mixed)).toEqual(NONE);
  });

  it('are of one reference when some points give none', () => {
    const mission = missionOf([point(0, 0, null), point(1000, 0, aboveSea(540))]);
    expect(doubted({ vehicle, holes: MIDWAY }, mission)).toEqual(NONE);
  });
});

describe('a flight no higher than its take-off point', () => {
  const dipping = (heightM) => missionOf([point(0, 0, 10), point(500, 0, heightM), point(1000, 0, 10)]);
  const low = [{ ...layers[0], heightM: 5 }];

  it.each([0, -5])('at %d m needs terrain', (heightM) => {
    const reason = new RegExp(`as low as ${heightM} m.*Add terrain`);
    expect(doubted({ zones, layers: low }, dipping(heightM))).toEqual(doubt(reason, 'zones', 'height'));
  });

  it('is no doubt with terrain, which settles it', () => {
    expect(doubted({ ground: () => 500 }, dipping(-5))).toEqual(NONE);
  });
});

describe('the endurance', () => {
  const inAir = eastward(40, { startsInAir: true });
  const inFlight = (batteryPercent) => ({ tookOffAt: spot(0), outageS: 0, batteryPercent });
  const waiting = missionOf([point(0), point(500, 0, 40, { waits: true }), point(1000, 0, 40, { waits: true })]);

  it('is in doubt in the air until the battery is given', () => {
    expect(doubted({ vehicle }, inAir)).toEqual(doubt(/battery/, 'endurance'));
    expect(doubted({ vehicle, inFlight: inFlight(null) }, inAir)).toEqual(doubt(/battery/, 'endurance'));
    expect(doubted({ vehicle, inFlight: inFlight(80) }, inAir)).toEqual(NONE);
  });

  it('is in doubt after a wait on the way', () => {
    expect(doubted({ vehicle }, waiting)).toEqual(doubt(/waits on the way/, 'endurance'));
  });

  it.each([101, 409, 601])('is in no doubt after a hover at the end, however %d m are rounded', (east) => {
    const mission = missionOf([point(0), point(east, 70), point(east + 50, -30, 40, { waits: true })]);
    expect(doubted({ vehicle }, mission)).toEqual(NONE);
  });

  it('is in no doubt when it has no limit', () => {
    expect(doubted({ vehicle: { ...vehicle, enduranceMin: null } }, { ...waiting, startsInAir: true })).toEqual(NONE);
  });
});

describe('a mission without end', () => {
  const endless = eastward(40, { isEndless: true });
  const tireless = { ...vehicle, enduranceMin: null };

  it('outlasts any battery', () => {
    expect(doubted({ vehicle }, endless)).toEqual(doubt(/without end/, 'endurance'));
  });

  it('has no share that can be held to a limit, unless it is none', () => {
    expect(doubted({ holes: MIDWAY, sharePercent: 50 }, endless)).toEqual(doubt(/without end/, 'share'));
    expect(doubted({ sharePercent: 50 }, endless)).toEqual(NONE);
  });

  it('may never leave an outage that the measured laps end in', () => {
    const settings = { vehicle: tireless, holes: [...MIDWAY, ...AT_END] };
    expect(doubted(settings, endless)).toEqual(doubt(/without end/, 'outage', 'timeout'));
  });

  it('is within limits when every lap keeps them', () => {
    expect(judged({ vehicle: tireless, holes: MIDWAY }, endless).withinLimits).toBe(true);
  });
});

describe('what may be a zone', () => {
  const unread = (name) => ({ name, reason: 'it has no size', reach: null });

  it('takes the tick from the zones, even when there are no others', () => {
    const reason = /^"Mast" may be a zone, and it has no size. It may reach the route.$/;
    expect(doubted({ unreadZones: [unread('Mast')] })).toEqual(doubt(reason, 'zones'));
  });

  it('is one line, however many there are', () => {
    const unreadZones = [...'ABCDE'].map(unread);
    expect(doubted({ unreadZones })).toEqual(doubt(/^"A", "B", "C" and 2 more lie near/, 'zones'));
  });
});
