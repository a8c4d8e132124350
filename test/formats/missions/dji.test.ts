import { describe, expect, it } from 'vitest';
import { djiWpml } from '../../../src-main/formats/missions/dji';
import { litchi } from '../../../src-main/formats/missions/litchi';
import { missionFor } from '../../../src-main/verdict/job';
import { flown, jobOf, judged, lineOf, noFly, rectangle, spot, vehicleOf, within } from '../../support/jobs';
import { cornersOf, readAs } from '../../support/missions';

const STOP = 'toPointAndStopWithDiscontinuityCurvature';
const PASS = 'toPointAndPassWithContinuityCurvature';
const vehicle = vehicleOf('dji');

const tags = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `<wpml:${name}>${typeof value === 'object' ? tags(value) : value}</wpml:${name}>`)
    .join('');

/** Waypoints 200 m apart, eastwards from the origin. Each is given as the fields that it adds. */
function wayline(points, config = {}, folder = {}) {
  const placemarks = points.map((fields, index) => {
    const { lat, lon } = spot(200 * index);
    const all = { index, executeHeight: 30, waypointTurnParam: { waypointTurnMode: STOP }, ...fields };
    return `<Placemark><Point><coordinates>${lon},${lat}</coordinates></Point>${tags(all)}</Placemark>`;
  });
  return readAs(
    djiWpml,
    `<kml xmlns:wpml="http://www.dji.com/wpmz/1.0.2"><Document>
      ${tags({ missionConfig: { finishAction: 'autoLand', ...config } })}
      <Folder>${tags({ executeHeightMode: 'relativeToStartPoint', autoFlightSpeed: 10, ...folder })}
      ${placemarks.join('')}</Folder></Document></kml>`,
  );
}

const action = (actionActuatorFunc, actionActuatorFuncParam = {}) => ({
  action: { actionActuatorFunc, actionActuatorFuncParam },
});
const group = (fields, actionTriggerType = 'reachPoint') => ({
  actionGroup: { actionTrigger: { actionTriggerType }, ...fields },
});
const HOVER = action('hover', { hoverTime: 12 });

describe('a DJI wayline', () => {
  it('keeps each action on its waypoint, with its trigger and its parameters', () => {
    const photos = group(action('takePhoto', { payloadPositionIndex: 0 }), 'multipleTiming');
    const { points } = wayline([group(HOVER), photos, group(action('rotateYaw'))]);
    const photo = {
      format: 'dji',
      name: 'takePhoto',
      trigger: 'multipleTiming',
      parameters: { payloadPositionIndex: '0' },
    };
    expect(points.slice(1).map(({ actions }) => actions)).toMatchObject([
      [{ kind: 'hold', seconds: 12 }],
      [{ kind: 'camera', item: photo }],
      [{ kind: 'raw', item: { name: 'rotateYaw' } }],
    ]);
  });

  it('stops at each waypoint, and takes its speed for the leg that leaves it', () => {
    // 20 s and a ramp of 10 / 2 + 1 = 6 s, then 50 s and a ramp of 4 / 2 + 1 = 3 s.
    expect(flown({ vehicle }, wayline([{}, { waypointSpeed: 4 }, {}])).cruiseS).toBeCloseTo(26 + 53, 1);
  });

  it.each([
    ['a hover', group(HOVER), 12],
    ['a turn', group(action('rotateYaw')), 6],
    ['a photo', group(action('takePhoto')), 3],
    ['a slow gimbal', group(action('gimbalRotate', { gimbalRotateTime: 8 })), 8],
    ['photos on the way', group(action('takePhoto'), 'multipleTiming'), 0],
  ])('stands still for %s', (_, fields, seconds) => {
    expect(flown({}, wayline([{}, fields, {}])).cruiseS).toBeCloseTo(40 + seconds, 1);
  });

  it.each([
    ['goContinue', undefined],
    ['executeLostAction', 'broken'],
  ])('that answers a lost link with %s has its timeout %s by any outage', (exitOnRCLost, status) => {
    const verdict = judged({ vehicle, holes: [within(90, 100)] }, wayline([{}, {}], { exitOnRCLost }));
    expect(lineOf(verdict, 'timeout')?.status).toBe(status);
  });

  it('stands still at every waypoint in the range of a group of actions', () => {
    const ranged = group({ ...HOVER, actionGroupStartIndex: 1, actionGroupEndIndex: 2 });
    expect(wayline([{}, ranged, {}, {}]).points.map(({ holdS }) => holdS)).toEqual([0, 0, 12, 12, 0]);
  });

  it('stands still for the actions that open the route', () => {
    expect(flown({}, wayline([{}, {}], {}, { startActionGroup: HOVER })).cruiseS).toBeCloseTo(12 + 20, 1);
  });

  it('flies from its take-off point, which has the latitude first', () => {
    const { lat, lon } = spot(0, 100);
    expect(cornersOf(flown({}, wayline([{}, {}], { takeOffRefPoint: `${lat},${lon},500` })))[0]).toEqual([0, 100]);
  });

  it('climbs to its safe height first', () => {
    const mission = wayline([{}, {}], { takeOffSecurityHeight: 90 });
    expect(judged({}, mission).ground.cruise).toEqual({ low: 30, high: 90 });
  });

  it('goes home at its own return height', () => {
    const { ownReturn } = flown({ vehicle }, wayline([{}, {}], { finishAction: 'goHome', globalRTHHeight: 100 }));
    expect(ownReturn.heightM).toBe(100);
  });

  it('may go back to its first waypoint, and wait there', () => {
    const { waitsM } = flown({}, wayline([{}, {}], { finishAction: 'gotoFirstWaypoint' }));
    expect(waitsM).toEqual([expect.closeTo(400, 1)]);
  });

  it.each([
    [0, 77, []],
    [0, 89, []],
    [1, 77, []],
    [1, 89, [expect.stringMatching(/M350 may fly wide arcs/)]],
  ])('that passes a waypoint, with straight legs at %d, on aircraft %d', (useStraightLine, droneEnumValue, doubts) => {
    const passing = { useStraightLine, waypointTurnParam: { waypointTurnMode: PASS } };
    const mission = wayline([{}, passing, {}], { droneInfo: { droneEnumValue } });
    expect(mission.unchecked).toEqual(doubts);
    expect(mission.points.filter(({ curvesFreely }) => curvesFreely)).toHaveLength(1 - useStraightLine);
  });

  it.each([
    ['M3E', 1],
    ['M300', undefined],
    ['M350', undefined],
  ])('written for the %s turns %s m early, or else stops', (djiModel, curveM) => {
    const mission = missionFor(jobOf(), [spot(0), spot(200), spot(200, 200)]);
    const read = readAs(djiWpml, djiWpml.write(mission, { djiModel }));
    expect(read).toMatchObject({ djiModel, unchecked: [], leavesOnLinkLoss: false });
    expect(read.points.at(-2).curveM).toBe(curveM);
  });
});

describe('a Litchi mission', () => {
  function corner(header, cells) {
    const row = (east, north, more) => [spot(east, north).lat, spot(east, north).lon, 30, ...more].join();
    const blank = cells.map(() => '');
    const rows = [row(0, 0, blank), row(200, 0, cells), row(200, 200, blank)];
    return readAs(litchi, [`latitude,longitude,altitude(m),${header}`, ...rows].join('\n'));
  }

  it('waits in milliseconds', () => {
    expect(flown({}, corner('actiontype1,actionparam1', [0, 2500])).cruiseS).toBeCloseTo(42.5, 1);
  });

  it('cuts a corner by its curve, into a zone that its legs miss', () => {
    // An arc from 50 m before a right angle passes 50 × tan 22.5° = 20.7 m inside it, at 14.6 m from each leg.
    const zones = [noFly(rectangle(170, 186, 14, 30))];
    expect(judged({ zones, vehicle }, corner('curvesize(m)', [50])).zones.violated).toEqual(zones);
    expect(judged({ zones, vehicle }, corner('curvesize(m)', [0])).zones.violated).toEqual([]);
  });

  it('has its curves converted from feet', () => {
    expect(corner('curvesize(ft)', [100]).points[1].curveM).toBeCloseTo(30.48, 6);
  });

  it('may hold a height above the ground', () => {
    expect(corner('altitudemode', [1]).points[1].height).toEqual({ metres: 30, above: 'ground' });
  });
});
