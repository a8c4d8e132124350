import { Refusal } from '../../base/refusal';
import type { Destination } from '../../flight/failsafe/course';
import { declaredAs, departureFrom, type Trajectory } from '../../flight/trajectory';
import { distanceBetween } from '../../geo/geodesic';
import { asWritten, type Position } from '../../geo/position';
import {
  chosenOnLostLink,
  levelTo,
  LOST_LINK_NAMES,
  type LostLinkAction,
  rallyHeightOf,
  type RallyPoint,
  rallyRoomOf,
  whyNotOnLostLink,
} from '../../model/lost-link';
import type { Place } from '../../model/place';
import { PROFILES } from '../../model/vehicle';
import { zonesOf } from '../../model/zone';
import { brokenFences } from '../fence-check';
import { type Job, zoneDistanceOf } from '../job';
import { missesOf } from './distances';

/** A place that a failsafe may fly to. */
export interface Refuge extends Place, Destination {}

/** What the aircraft does on a lost link, and where it can go. */
export interface Refuges {
  action: LostLinkAction;
  /** The least height of a return, above the take-off point. */
  returnHeightM: number;
  home: Refuge;
  /** Where PX4 may have moved its home to, from some time on. */
  laterHomes: (Refuge & { sinceS: number })[];
  /** A failsafe goes to these only if the action says so, and the aircraft then holds them. */
  sites: (Refuge & { rally: RallyPoint })[];
  /** Set when those are the rally points of the mission's own file. */
  areFilesOwn: boolean;
  /** The operator's sites that are of no use. */
  leftOut: { name: string; cause: 'zone' | 'terrain' | 'room' }[];
}

/** PX4 takes a rally point so near to home for a part of home. */
const AT_HOME_M = 10;

function actionOf({ scenario }: Job, trajectory: Trajectory): LostLinkAction {
  const { onLostLink, checked } = scenario;
  const { leavesOnLinkLoss, rallyPoints = [] } = trajectory.mission;
  const chosen = chosenOnLostLink(scenario);
  const refusal = (cause: string): Refusal => new Refusal('unsupported', cause);
  const cause = whyNotOnLostLink(chosen, scenario);
  if (cause) throw refusal(cause);
  const stated = checked?.leavesOnLinkLoss === undefined ? null : checked.leavesOnLinkLoss ? 'home' : 'continue';
  if (stated && onLostLink && onLostLink !== stated)
    throw refusal(
      `${checked?.name} says itself what to do on a lost link, which is to ${LOST_LINK_NAMES[stated].toLowerCase()}.`,
    );
  if (leavesOnLinkLoss) return 'home';
  if (declaredAs(trajectory, 'outage').length === 0)
    return chosen === 'home' && rallyPoints.length > 0 ? 'site' : chosen;
  if ((onLostLink ?? 'continue') === 'continue') return 'continue';
  throw refusal(
    'To go on through a permitted outage at a stop, the aircraft must fly on whenever its link is lost. Choose that, or declare the stop covered.',
  );
}

/** It refuses, by name, an action that the aircraft or the mission rules out. */
export function refugesOf(job: Job, trajectory: Trajectory): Refuges {
  if (job.excerpt?.refuges) return job.excerpt.refuges;
  const { scenario, terrain, task } = job;
  const { vehicle, landingSites } = scenario;
  const { mission, home, descents, moments, errorM } = trajectory;
  const action = actionOf(job, trajectory);
  const isPx4 = vehicle?.autopilot === 'px4';
  const homeM = terrain ? trajectory.homeAboveSeaM : 0;
  const returnHeightM = mission.returnHeightM ?? (vehicle ?? PROFILES.ardupilot.vehicle).returnHeightM;
  const groundAt = (place: Position): number => {
    const cell = terrain?.grid.toGrid(place);
    return cell && terrain ? terrain.heightOnGrid(cell.x, cell.y, task) : 0;
  };
  const homeAt = (name: string, { lat, lon }: Position, groundM: number): Refuge => ({
    ...{ name, lat, lon, groundM },
    levelM: groundM + returnHeightM,
  });
  const siteAt = (name: string, rally: RallyPoint): Refuges['sites'][number] => ({
    ...{ name, lat: rally.lat, lon: rally.lon, rally },
    groundM: groundAt(rally) || homeM,
    levelM: homeM + levelTo(rally, returnHeightM, vehicle),
  });

  // A site behind a fence is ignored or flown to, as the fence is on or off.
  const zones = zonesOf(scenario).filter(
    ({ rule, floor }) => rule === 'keep-in' || !floor || floor.above !== 'ground' || floor.metres <= 0,
  );
  const leftOut: Refuges['leftOut'] = [];
  let sites = landingSites.flatMap((site) => {
    const isInZone = brokenFences(zones, [site, site], zoneDistanceOf(scenario, errorM)).length > 0;
    const cause = isInZone ? 'zone' : Number.isNaN(groundAt(site)) ? 'terrain' : null;
    if (cause) leftOut.push({ name: site.name, cause });
    if (cause || distanceBetween(site, home) <= AT_HOME_M) return [];
    return siteAt(site.name, {
      ...asWritten(site),
      heightM: rallyHeightOf(groundAt(site) - homeM, returnHeightM, isPx4),
    });
  });
  const { rallyPoints = [] } = mission;
  const areFilesOwn = rallyPoints.length > 0 && (scenario.onLostLink !== 'site' || landingSites.length === 0);
  const room = rallyRoomOf(vehicle);
  if (areFilesOwn) sites = rallyPoints.map((rally, index) => siteAt(`Rally point ${index + 1}`, rally));
  else if (action === 'site' && sites.length > room) {
    const missesM = missesOf(trajectory, [...sites, home]);
    const ranked = sites.map((site, index) => ({ site, missM: missesM[index] })).sort((a, b) => a.missM - b.missM);
    const dropped = new Set(ranked.slice(room).map(({ site }) => site));
    for (const { name } of dropped) leftOut.push({ name, cause: 'room' });
    sites = sites.filter((site) => !dropped.has(site));
  }
  const laterHomes = descents
    .filter(({ lands }) => lands && isPx4)
    .map((stop) => ({
      ...homeAt('The stop where it last landed', stop, homeM + stop.groundM),
      sinceS: departureFrom(moments, stop.alongM).timeS,
    }));
  return { action, returnHeightM, home: homeAt('Home', home, homeM), laterHomes, sites, areFilesOwn, leftOut };
}
