import type { Position } from '../../../geo/position';
import type { FileLeg, Height, Waypoint } from '../../../model/mission';
import { ARCING_DJI_MODELS, DJI_MODELS, type DjiModel } from '../../../model/vehicle';
import { coordinatesOf, parseKmlBytes } from '../../kml';
import { child, descendants, numberAt, textAt, type XmlElement } from '../../xml';
import { readKmlRoute } from '../kml-route';
import { checkKmlCount } from '../point-count';
import {
  doing,
  doubtOfHome,
  ENDS_IN_A_HOVER,
  onlyFirstOf,
  plainMission,
  type ReadMission,
  readPoint,
  TAKES_OFF_AT_FIRST,
} from '../read-mission';
import { actionsOf, holdsOf, workOf } from './actions';

const REFERENCE_OF_MODE: Record<string, Height['above'] | undefined> = {
  relativeToStartPoint: 'take-off',
  WGS84: 'ellipsoid',
  EGM96: 'sea',
  realTimeFollowSurface: 'ground',
};

function turnModeOf(placemark: XmlElement): string {
  return textAt(placemark, 'waypointTurnParam', 'waypointTurnMode');
}

function pointOf(placemark: XmlElement, index: number, folder: XmlElement): Waypoint {
  const [position = { lat: NaN, lon: NaN }] = coordinatesOf(child(placemark, 'Point'));
  const above = REFERENCE_OF_MODE[textAt(folder, 'executeHeightMode')];
  const metres = numberAt(placemark, 'executeHeight');
  const curveM = turnModeOf(placemark).startsWith('toPointAndStop')
    ? 0
    : numberAt(placemark, 'waypointTurnParam', 'waypointTurnDampingDist');
  return readPoint(position, `Waypoint ${index + 1}`, {
    speedMps:
      [numberAt(placemark, 'waypointSpeed'), numberAt(folder, 'autoFlightSpeed')].find((speed) => speed > 0) ?? null,
    height: above && Number.isFinite(metres) ? { metres, above } : null,
    ...(curveM > 0 && { curveM }),
    ...(above === 'ground' && { followsGround: true }),
  });
}

const isCurving = (placemark: XmlElement): boolean => turnModeOf(placemark).includes('WithContinuity');
const hasStraightLegs = (placemark: XmlElement): boolean => textAt(placemark, 'useStraightLine') === '1';

/** An aircraft that is seen not to fly what its file says has no bound. */
function curveDoubts(placemarks: readonly XmlElement[], djiModel: DjiModel | undefined): string[] {
  const passesStraight = placemarks.length > 2 && placemarks.some((each) => isCurving(each) && hasStraightLegs(each));
  return passesStraight && djiModel && ARCING_DJI_MODELS.includes(djiModel)
    ? [`The ${djiModel} may fly wide arcs in this turn mode. Set it to stop at waypoints, and export it again.`]
    : [];
}

/** Whether the setting belongs to the leg before a waypoint or the one after is not stated, so it counts for both ends of each. */
function curvesThrough(placemarks: readonly XmlElement[], index: number): boolean {
  if (index === 0 || index === placemarks.length - 1 || !isCurving(placemarks[index])) return false;
  return placemarks.slice(index - 1, index + 2).some((each) => isCurving(each) && !hasStraightLegs(each));
}

function modelIn(config: XmlElement | undefined): DjiModel | undefined {
  const drone = numberAt(config, 'droneInfo', 'droneEnumValue');
  const variant = numberAt(config, 'droneInfo', 'droneSubEnumValue') || 0;
  const family = (Object.keys(DJI_MODELS) as DjiModel[]).filter((model) => DJI_MODELS[model][0] === drone);
  return family.find((model) => DJI_MODELS[model][1] === variant) ?? family[0];
}

/** The way to the first waypoint: straight up to a safe height, and from there level or along a slope. */
function approachTo(first: Waypoint, home: Position, config: XmlElement | undefined): Waypoint[] {
  const safeM = numberAt(config, 'takeOffSecurityHeight') || 0;
  const speedMps = numberAt(config, 'globalTransitionalSpeed') || first.speedMps;
  const isDirect = textAt(config, 'flyToWaylineMode') === 'pointToPoint' && safeM > 0;
  const isHigher = first.height?.above === 'take-off' && safeM > first.height.metres;
  // Heights of another reference cannot be set against the safe height, and the climb is then taken to go all the way.
  const height =
    isHigher || (isDirect && first.height?.above === 'take-off')
      ? ({ metres: safeM, above: 'take-off' } as const)
      : null;
  const top = readPoint(home, 'The take-off point', { height, speedMps, isImplied: true, takesOff: true });
  return isHigher && !isDirect ? [top, { ...top, lat: first.lat, lon: first.lon, takesOff: false }] : [top];
}

function withEnding(mission: ReadMission, first: Waypoint, config: XmlElement | undefined): ReadMission {
  const finish = textAt(config, 'finishAction');
  const { points } = mission;
  const returnHeightM = numberAt(config, 'globalRTHHeight');
  if (finish === 'gotoFirstWaypoint')
    points.push({ ...first, holdS: 0, actions: undefined, leg: undefined, isImplied: true });
  if (finish !== 'goHome' && finish !== 'autoLand') {
    points[points.length - 1].waits = true;
    mission.notes.push(ENDS_IN_A_HOVER);
  }
  return { ...mission, returnsToLaunch: finish === 'goHome', ...(returnHeightM > 0 && { returnHeightM }) };
}

function readWaylines(root: XmlElement, roots: readonly XmlElement[]): ReadMission {
  const [folder, ...others] = descendants(root, 'Folder');
  const [config] = descendants(root, 'missionConfig');
  const placemarks = descendants(folder, 'Placemark').sort((a, b) => numberAt(a, 'index') - numberAt(b, 'index'));
  const holds = holdsOf(placemarks, folder);
  const actions = actionsOf(placemarks, folder);
  const atWork = workOf(placemarks, folder);
  const isPattern = roots
    .flatMap((each) => descendants(each, 'templateType'))
    .some((type) => textAt(type) !== 'waypoint');
  const legTo = (item: number): FileLeg => ({
    item,
    ...((atWork[item] || (isPattern && item > 0 && item < placemarks.length)) && { isWork: true }),
    // A waypoint before the first would become the one that the aircraft goes back to.
    ...(item === 0 && textAt(config, 'finishAction') === 'gotoFirstWaypoint' && { isFixed: true }),
  });
  const points = placemarks.map((placemark, index) => ({
    leg: legTo(index),
    ...pointOf(placemark, index, folder),
    ...(curvesThrough(placemarks, index) && { curvesFreely: true }),
    holdS: holds[index],
    ...doing(actions[index]),
  }));
  if (points.length === 0) return plainMission([]);

  // Only the template holds the take-off point, and it has the latitude first.
  const [reference] = roots.flatMap((each) => descendants(each, 'takeOffRefPoint'));
  const [lat, lon] = (reference?.textContent ?? '').split(',').map(Number);
  const stated = lat && lon ? readPoint({ lat, lon }, 'The take-off point') : null;
  const doubt = stated && doubtOfHome(stated, points[0]);
  const djiModel = modelIn(config);
  const mission: ReadMission = {
    ...plainMission(
      [...approachTo(points[0], (doubt ? null : stated) ?? points[0], config), ...points],
      stated ? [] : [TAKES_OFF_AT_FIRST],
    ),
    autopilot: 'dji',
    djiModel,
    ...(textAt(config, 'finishAction') === 'goHome' && { returnLeg: legTo(placemarks.length) }),
    leavesOnLinkLoss: textAt(config, 'exitOnRCLost') === 'executeLostAction',
    ...(['hover', 'landing'].includes(textAt(config, 'executeRCLostAction') ?? '') && { staysOnLinkLoss: true }),
    unchecked: [...(doubt ? [doubt] : []), ...curveDoubts(placemarks, djiModel)],
  };
  return onlyFirstOf(withEnding(mission, points[0], config), others.length + 1, 'routes');
}

/** A .kmz may as well come from Google Earth, and is then read as KML. */
export function read(bytes: Uint8Array): ReadMission {
  checkKmlCount(bytes);
  const roots = parseKmlBytes(bytes);
  const waylines = roots.find(
    (root) => descendants(root, 'executeHeight').length > 0 && descendants(root, 'Folder').length > 0,
  );
  return waylines ? readWaylines(waylines, roots) : readKmlRoute(roots);
}
