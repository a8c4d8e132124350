import { coordinatesOf, parseKmlBytes } from '../../kml';
import { child, descendants, numberAt, textAt, type XmlElement } from '../../xml';
import { readKmlRoute } from '../kml-route';
import { onlyFirstOf, plainMission, type ReadMission, readPoint, tally } from '../read-mission';

function readWaylines(root: XmlElement): ReadMission {
  const [folder, ...others] = descendants(root, 'Folder');
  const heightModes = {
    relativeToStartPoint: 'take-off',
    WGS84: 'ellipsoid',
    realTimeFollowSurface: 'ground',
  } as const;
  const above = Object.entries(heightModes).find(([mode]) => mode === textAt(folder, 'executeHeightMode'))?.[1];
  const placemarks = descendants(folder, 'Placemark').sort((a, b) => numberAt(a, 'index') - numberAt(b, 'index'));
  const mission = plainMission(
    placemarks.map((placemark, index) => {
      const [position = { lat: NaN, lon: NaN }] = coordinatesOf(child(placemark, 'Point'));
      const metres = numberAt(placemark, 'executeHeight');
      return readPoint(position, `Waypoint ${index + 1}`, {
        speedMps:
          [numberAt(placemark, 'waypointSpeed'), numberAt(folder, 'autoFlightSpeed')].find((speed) => speed > 0) ??
          null,
        holdS: descendants(placemark, 'hoverTime').reduce((total, time) => total + (Number(time.textContent) || 0), 0),
        height: above && Number.isFinite(metres) ? { metres, above } : null,
      });
    }),
  );
  const actions = descendants(root, 'actionActuatorFunc').map(({ textContent }) => `"${textContent?.trim()}" action`);
  mission.extras = tally(actions);
  mission.autopilot = 'dji';
  const turnModes = placemarks
    .slice(1, -1)
    .map((placemark) => [
      textAt(placemark, 'waypointTurnParam', 'waypointTurnMode'),
      textAt(placemark, 'useStraightLine'),
    ]);
  if (
    turnModes.some(([mode, straight]) => mode === 'coordinateTurn' || (/WithContinuity/.test(mode) && straight !== '1'))
  ) {
    mission.unchecked.push('It flies curves between its waypoints. Straight legs are measured in their place.');
  }
  if (turnModes.some(([mode]) => mode.startsWith('toPointAndStop')))
    mission.notes.push('It stops at waypoints. The time to brake is not counted.');
  const finish = descendants(root, 'finishAction')[0]?.textContent?.trim();
  mission.returnsToLaunch = finish === 'goHome' || finish === 'gotoFirstWaypoint';
  if (mission.returnsToLaunch)
    mission.unchecked.push("It ends with the aircraft's own return, whose path and height are its own.");
  return onlyFirstOf(mission, others.length + 1, 'routes');
}

/** A .kmz may as well come from Google Earth, and is then read as KML. */
export function read(bytes: Uint8Array): ReadMission {
  const roots = parseKmlBytes(bytes);
  const waylines = roots.find(
    (root) => descendants(root, 'executeHeight').length > 0 && descendants(root, 'Folder').length > 0,
  );
  return waylines ? readWaylines(waylines) : readKmlRoute(roots);
}
