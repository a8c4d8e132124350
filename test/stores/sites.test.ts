import { describe, expect, it } from 'vitest';
import { worldPixel } from '../../src-main/geo/web-mercator';
import { bareVehicle } from '../../src-main/model/vehicle';
import { useSites } from '../../src-renderer/sites/sites';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { at } from '../support/scene';
import { holdBack, openFlight, pass, requestsFor, settled } from './window';

const SITES = [
  { name: 'Near', ...at(30, 20) },
  { name: 'Across', ...at(70, 50) },
];
const TIGHT = { sites: SITES, maxOutage: { unit: 's', value: 3 } } as const;
const causes = () => useSites().rows.map(({ verdict }) => verdict?.cause);

function isShaded(x: number, y: number) {
  const { bounds, width, height, pixels } = useSites().area!;
  const corners = [
    { lat: bounds.north, lon: bounds.west },
    { lat: bounds.south, lon: bounds.east },
  ];
  const [from, to, point] = [...corners, at(x, y)].map((position) => worldPixel(position, 0));
  const row = Math.floor((height * (point.y - from.y)) / (to.y - from.y));
  return pixels[row * width + Math.floor((width * (point.x - from.x)) / (to.x - from.x))] === 1;
}

describe('the sites', () => {
  it('wait for the route, and outlast the opening of a flight', async () => {
    const sites = useSites();
    const release = holdBack('plan');
    await openFlight(TIGHT);
    await pass(1000);
    expect(requestsFor('reach')).toHaveLength(0);
    await release();
    await pass(1000);
    expect(causes()).toEqual([null, 'link']);
    sites.open(sites.rows[0]);
    await pass(1000);
    expect(usePlan().route?.planned).toEqual(sites.rows[0].verdict?.route);
    expect([sites.rows.map(sites.isOpen), requestsFor('reach').length]).toEqual([[true, false], 1]);
  });

  it('are forgotten at once when a setting changes, and can be stopped', async () => {
    const sites = useSites();
    await openFlight(TIGHT);
    await pass(1000);
    useProject().edit({ maxOutage: { unit: 's', value: 10 } });
    expect([causes(), sites.area, sites.canExport]).toEqual([[undefined, undefined], null, false]);
    const release = holdBack('reach');
    await pass(1000);
    sites.cancel();
    await release();
    expect([sites.failure, causes()]).toEqual(['Stopped.', [undefined, undefined]]);
    sites.retry();
    await settled();
    await pass(1000);
    expect(causes()).toEqual([null, null]);
  });

  it('are shaded up to a gap that is too wide, and as far as the battery lasts', async () => {
    useSites();
    // The climb and the descent take about two minutes, and the rest lasts for under 50 cells.
    await openFlight({ ...TIGHT, vehicle: { ...bareVehicle('ardupilot'), enduranceMin: 4.3, reservePercent: 0 } });
    await pass(1000);
    expect([isShaded(48, 50), isShaded(55, 50), isShaded(30, 15), isShaded(45, 5)]).toEqual([true, false, true, false]);
  });
});
