import { plainStop } from './route';
import type { LayerSettings, Scenario } from './scenario';

export const DEFAULT_TOLERANCE_M = 10;

/** What new work with a vehicle starts with. */
export const VEHICLE_MARGINS = { lateralMarginM: 2, zoneMarginM: 10 };

/** What new work in the window assumes. The best maps built from real flights are 2.5 to 7 dB out. */
export const USUAL_MAP_ERROR_DB = 3;
/** A route that is less sure than this is fragile. */
export const USUAL_CONFIDENCE_PERCENT = 90;
/** The most that many countries allow without a special permission. */
export const USUAL_CEILING_M = 120;

/** No maps, no limits and no vehicle. */
export function blankScenario(): Scenario {
  return {
    layers: [],
    combination: 'any',
    stops: [plainStop('start', null), plainStop('goal', null)],
    edited: null,
    line: null,
    corridorM: null,
    sites: [],
    maxOutage: null,
    outageFollowsTimeout: false,
    sharePercent: null,
    confidencePercent: null,
    prefersSure: false,
    mapErrorDb: null,
    altitudeM: 100,
    keepsAltitude: false,
    floorM: null,
    ceilingM: null,
    speedMps: 10,
    lateralMarginM: 0,
    zoneMarginM: 0,
    signalMarginDb: 0,
    reconnectS: 0,
    vehicle: null,
    windMps: 0,
    windFromDeg: null,
    runwayDeg: null,
    landingRunwayDeg: null,
    onLostLink: null,
    landingSites: [],
    clearFailsafe: false,
    siteWithinM: null,
    fenceMarginM: null,
    zones: [],
    unreadZones: [],
    lostAreas: [],
    terrain: null,
    inFlight: null,
    method: 'best',
    diagonalCost: null,
    checked: null,
  };
}

export function blankLayer(path: string, part = 0): LayerSettings {
  return { path, part, band: null, crs: null, visible: true, reading: null };
}

export function terrainPathsOf(terrain: Scenario['terrain'] | undefined): string[] {
  return terrain ? [terrain.path, ...(terrain.more ?? [])] : [];
}

export function mapPathsOf({ layers, terrain }: Pick<Scenario, 'layers'> & Partial<Scenario>): string[] {
  return [...new Set([...layers.map(({ path }) => path), ...terrainPathsOf(terrain)])];
}

export function withMapPaths(scenario: Scenario, change: (path: string) => string): Scenario {
  const moved = <Item extends { path: string }>(item: Item): Item => ({ ...item, path: change(item.path) });
  const { terrain } = scenario;
  const more = terrain?.more && { more: terrain.more.map(change) };
  return { ...scenario, layers: scenario.layers.map(moved), terrain: terrain && { ...moved(terrain), ...more } };
}
