import { sum } from '../../src-main/base/numbers';
import { useSites } from '../sites/sites';
import { type ReadLayer, useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useStudies } from '../state/studies';
import { useView } from '../state/view';
import { missionLegsOf } from './mission-legs';
import { isElsewhere } from './use-route';
import { showsLegs } from './wing-phases';

const NAMES = {
  'no-data': 'No data',
  obstacle: 'Obstacle',
  served: 'Can be served (estimate)',
  'served-nearby': 'Can be served (estimate, near the hub only)',
  corridor: 'Corridor',
  locked: 'Locked leg',
  fenced: 'Corridor and fence',
  stripes: 'Outage',
  'climb-out': 'Climb-out',
  transition: 'Transition',
  hover: 'On rotors',
  circle: 'Circle',
  approach: 'Approach',
  'straight-legs': 'Legs (not flown)',
  'own-return': 'Return to launch',
  'other-height': 'At another height',
  risk: 'At risk',
  'no-way-home': 'Failsafe not clear',
};
type Swatch = keyof typeof NAMES;

/** Shares of a map's cells that add up to the whole may miss it by this much. */
const ROUNDING = 1e-9;

function mapSwatches(): Partial<Record<Swatch, boolean>> {
  const layers = useLayers();
  const lacksData = (layer: ReadLayer): boolean => {
    const { noDataShare = 0, histogram } = layers.infoOf(layer) ?? {};
    // Fillers and classes with no meaning are in no bar of the histogram.
    return noDataShare > 0 || sum(histogram?.shares ?? [1]) < 1 - ROUNDING;
  };
  const meanings = layers.viewed.filter(lacksData).map(({ reading }) => reading.noData);
  return { 'no-data': meanings.includes('hole'), obstacle: meanings.includes('obstacle') };
}

function siteSwatches(): Partial<Record<Swatch, boolean>> {
  const { area } = useSites();
  return area && useView().tab === 'sites' ? { served: !area.isPartial, 'served-nearby': area.isPartial } : {};
}

function bandSwatches(): Partial<Record<Swatch, boolean>> {
  const { scenario } = useProject();
  return {
    corridor: scenario.line !== null && !scenario.checked,
    locked: missionLegsOf(scenario).some(({ isLocked }) => isLocked),
  };
}

function routeSwatches(zoom: number): Partial<Record<Swatch, boolean>> {
  const { result, route } = usePlan();
  // The compared routes take the route's place, and their table is their key.
  if (useView().tab === 'compare' && useStudies().comparison.some(({ drawing }) => drawing)) return {};
  const picture = route?.picture;
  const drawing = result?.kind === 'no-route' ? result.drawing : picture;
  const { viewedM } = useLayers();
  return {
    stripes: Boolean(drawing?.outages.length),
    ...Object.fromEntries(route?.route.wing?.phases.map(({ kind }) => [kind, true]) ?? []),
    'straight-legs': Boolean(route?.route.wing && showsLegs(route, zoom)),
    fenced: Boolean(picture?.fence),
    'own-return': Boolean(picture?.ownReturn),
    'other-height': picture?.profile.altitudesM.some((altitudeM) => isElsewhere(altitudeM, viewedM)),
    risk: Boolean(picture?.risks.length),
    'no-way-home': Boolean(picture?.noWayHome.length),
  };
}

/** What the legend explains beside the colours of the signal: only what is on the map now. */
export function legendEntries(zoom: number): { swatch: Swatch; name: string }[] {
  const isDrawn = { ...mapSwatches(), ...siteSwatches(), ...bandSwatches(), ...routeSwatches(zoom) };
  return (Object.keys(NAMES) as Swatch[])
    .filter((swatch) => isDrawn[swatch])
    .map((swatch) => ({ swatch, name: NAMES[swatch] }));
}
