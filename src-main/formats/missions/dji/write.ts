import { strToU8, zipSync } from 'fflate';
import { clamp, roundTo } from '../../../base/numbers';
import { distanceBetween } from '../../../geo/geodesic';
import { NOT_ON_DJI } from '../../../model/delivery';
import type { PlannedMission, PlannedPoint } from '../../../model/mission';
import { ARCING_DJI_MODELS, DJI_MODELS } from '../../../model/vehicle';
import { type Content, type Markup, markup, xmlDocument } from '../../markup';
import { refuseDeliveries } from '../carrying';
import { checkDjiSpeed } from '../dji-limits';
import { degrees, type WriteOptions } from '../mission-format';

interface Fields {
  [name: string]: string | number | Fields;
}

const STOP = 'toPointAndStopWithDiscontinuityCurvature';
/** Stopping at a point would lengthen any outage there. */
const PASS = 'toPointAndPassWithContinuityCurvature';
const MOST_DAMPING_M = 1;
const LOWEST_TAKE_OFF_M = 1.2;
const LOWEST_RETURN_M = 2;
const HIGHEST_M = 1500;
const HEADING: Fields = { waypointHeadingMode: 'followWayline', waypointHeadingPathMode: 'followBadArc' };
/** ZIP entries carry a date. A fixed one makes the same plan give the same bytes. */
const ENTRY_DATE = new Date(2020, 0, 1);

function wpml(fields: Fields): Markup[] {
  return Object.entries(fields).map(
    ([name, value]) => markup`<wpml:${name}>${typeof value === 'object' ? wpml(value) : value}</wpml:${name}>`,
  );
}

function document(config: Fields, folder: Content): Uint8Array {
  const namespaces = markup`xmlns="http://www.opengis.net/kml/2.2" xmlns:wpml="http://www.dji.com/wpmz/1.0.2"`;
  return strToU8(
    xmlDocument(
      markup`<kml ${namespaces}>\n<Document>\n${wpml({ missionConfig: config })}\n<Folder>\n${folder}\n</Folder>\n</Document>\n</kml>`,
    ),
  );
}

/** A leg must be longer than the damping distances at its two ends together. */
function turnAt(points: readonly PlannedPoint[], index: number, mode: string): Fields {
  if (mode === STOP || index === 0 || index === points.length - 1 || points[index].holdS > 0)
    return { waypointTurnMode: STOP, waypointTurnDampingDist: 0 };
  const shorterLeg = Math.min(
    distanceBetween(points[index - 1], points[index]),
    distanceBetween(points[index], points[index + 1]),
  );
  return { waypointTurnMode: PASS, waypointTurnDampingDist: roundTo(Math.min(MOST_DAMPING_M, 0.4 * shorterLeg), 2) };
}

/** Groups are numbered from zero, in the order of the route. */
function hoverAt(points: readonly PlannedPoint[], index: number): Fields {
  return {
    actionGroupId: points.slice(0, index).filter(({ holdS }) => holdS > 0).length,
    actionGroupStartIndex: index,
    actionGroupEndIndex: index,
    actionGroupMode: 'sequence',
    actionTrigger: { actionTriggerType: 'reachPoint' },
    action: { actionId: 0, actionActuatorFunc: 'hover', actionActuatorFuncParam: { hoverTime: points[index].holdS } },
  };
}

export function write(mission: PlannedMission, { djiModel }: WriteOptions): Uint8Array {
  refuseDeliveries(mission, NOT_ON_DJI);
  checkDjiSpeed(mission, 'DJI');
  const { points } = mission;
  const [{ speedMps }] = points;
  const [droneEnumValue, droneSubEnumValue, payloadEnumValue] = DJI_MODELS[djiModel];
  const turnMode = ARCING_DJI_MODELS.includes(djiModel) ? STOP : PASS;
  const config: Fields = {
    flyToWaylineMode: 'safely',
    finishAction: 'autoLand',
    ...(mission.leavesOnLinkLoss
      ? { exitOnRCLost: 'executeLostAction', executeRCLostAction: 'goBack' }
      : { exitOnRCLost: 'goContinue' }),
    takeOffSecurityHeight: clamp(points[0].height.metres, LOWEST_TAKE_OFF_M, HIGHEST_M),
    globalTransitionalSpeed: speedMps,
    globalRTHHeight: clamp(mission.returnHeightM ?? 0, LOWEST_RETURN_M, HIGHEST_M),
    droneInfo: { droneEnumValue, droneSubEnumValue },
    payloadInfo: { payloadEnumValue, payloadPositionIndex: 0 },
  };
  const placemarks = (fieldsOf: (point: PlannedPoint) => Fields): Markup[] =>
    points.map((point, index) => {
      const { lat, lon, holdS } = point;
      const fields = wpml({
        index,
        ...fieldsOf(point),
        waypointTurnParam: turnAt(points, index, turnMode),
        useStraightLine: 1,
        ...(holdS > 0 && { actionGroup: hoverAt(points, index) }),
      });
      return markup`<Placemark>\n<Point><coordinates>${degrees(lon)},${degrees(lat)}</coordinates></Point>\n${fields}\n</Placemark>`;
    });
  const template = document(config, [
    wpml({
      templateType: 'waypoint',
      templateId: 0,
      waylineCoordinateSysParam: { coordinateMode: 'WGS84', heightMode: 'relativeToStartPoint' },
      autoFlightSpeed: speedMps,
      globalHeight: points[0].height.metres,
      gimbalPitchMode: 'manual',
      globalWaypointHeadingParam: HEADING,
      globalWaypointTurnMode: turnMode,
      globalUseStraightLine: 1,
    }),
    placemarks((point) => ({
      ellipsoidHeight: point.height.metres,
      height: point.height.metres,
      useGlobalHeight: 0,
      ...(point.speedMps === speedMps ? { useGlobalSpeed: 1 } : { useGlobalSpeed: 0, waypointSpeed: point.speedMps }),
      useGlobalHeadingParam: 1,
      useGlobalTurnParam: 0,
    })),
  ]);
  const waylines = document(config, [
    wpml({ templateId: 0, executeHeightMode: 'relativeToStartPoint', waylineId: 0, autoFlightSpeed: speedMps }),
    placemarks((point) => ({
      executeHeight: point.height.metres,
      waypointSpeed: point.speedMps,
      waypointHeadingParam: HEADING,
    })),
  ]);
  return zipSync({ 'wpmz/template.kml': template, 'wpmz/waylines.wpml': waylines }, { mtime: ENTRY_DATE });
}
