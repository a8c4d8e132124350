import { describe, expect, it } from 'vitest';
import { withActions, withReturn } from '../../src-main/model/stop-edits';
import { PROFILES } from '../../src-main/model/vehicle';
import { useInFlight } from '../../src-renderer/editing/in-flight';
import { useLandingSites } from '../../src-renderer/lost-link/landing-sites';
import { failsafeNear, failsafeWords } from '../../src-renderer/lost-link/pointed-failsafe';
import { usePointing } from '../../src-renderer/lost-link/pointing';
import { useNotices } from '../../src-renderer/state/notices';
import { useOpening } from '../../src-renderer/state/opening';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { chooseProfile } from '../../src-renderer/state/vehicle';
import { useView } from '../../src-renderer/state/view';
import { at, place } from '../support/scene';
import { answer, dropped, openFlight, settled } from './window';

const COPTER = { vehicle: { ...PROFILES.ardupilot.vehicle, timeoutS: 30 } };
const warning = () => useNotices().list.find(({ kind }) => kind === 'warning');

describe('the choice on a lost link', () => {
  it.each([
    ['retrace', () => chooseProfile('px4'), 'go home', /^PX4 retraces only/],
    ['retrace', () => useInFlight().place(at(20, 50)), 'go home', /so far is not known/],
    ['site', () => chooseProfile('dji'), 'fly on', /hold no landing sites\.$/],
  ] as const)('gives way, with a notice and one undo, when %s is ruled out', async (onLostLink, change, now, why) => {
    const project = useProject();
    const plan = usePlan();
    await openFlight({ ...COPTER, onLostLink });
    await change();
    await settled();
    expect([project.scenario.onLostLink, plan.problem]).toEqual([null, null]);
    expect(warning()).toMatchObject({ text: `On a lost link the aircraft will now ${now}.` });
    expect(warning()?.details[0]).toMatch(why);
    project.undo();
    expect(project.scenario.onLostLink).toBe(onLostLink);
  });

  it('gives way to an outage that is permitted at a stop', async () => {
    const plan = usePlan();
    const { stops } = await openFlight({ ...COPTER, onLostLink: 'home' });
    const lands = { kind: 'land', seconds: 10, link: 'outage' } as const;
    useProject().edit({ stops: withActions(withReturn(stops, true), 'goal', [lands]) });
    await settled();
    expect([plan.route?.route.lostLink.action, useLandingSites().action]).toEqual(['continue', 'continue']);
    expect(warning()?.text).toMatch(/will now fly on/);
  });

  it('frees the longest outage from the timeout while the aircraft flies on', async () => {
    const project = useProject();
    await openFlight({ ...COPTER, maxOutage: { unit: 's', value: 28 }, outageFollowsTimeout: true });
    project.edit({ onLostLink: 'continue' });
    project.edit({ vehicle: { ...COPTER.vehicle, timeoutS: 5 } });
    expect(project.scenario.maxOutage?.value).toBe(28);
    project.edit({ maxOutage: { unit: 's', value: 40 } });
    project.edit({ onLostLink: 'home' });
    expect(project.scenario.maxOutage?.value).toBe(40);
  });
});

describe('landing sites', () => {
  it('set the action with the first, unless one was chosen, and give it up with the last', async () => {
    const project = useProject();
    const sites = useLandingSites();
    await openFlight(COPTER);
    sites.add(at(60, 40));
    expect(project.scenario.onLostLink).toBe('site');
    sites.remove(0);
    expect(project.scenario.onLostLink).toBeNull();
    project.edit({ onLostLink: 'retrace' });
    sites.add(at(60, 40));
    expect([project.scenario.onLostLink, [...sites.leftOut]]).toEqual(['retrace', ['Site 1']]);
  });

  it('keep names that differ, and are marked when a zone leaves one out', async () => {
    const sites = useLandingSites();
    const shape = { kind: 'circle', centre: at(70, 10), radiusM: 100 } as const;
    await openFlight({ ...COPTER, zones: [{ name: 'Works', rule: 'no-fly', shape, floor: null, ceiling: null }] });
    sites.add(at(60, 40));
    sites.rename(0, 'site 2');
    sites.add(at(70, 10));
    expect(() => sites.rename(0, 'SITE 3')).toThrow('Another landing site has that name.');
    expect(() => sites.rename(0, '')).toThrow('needs a name');
    await settled();
    expect([...sites.leftOut]).toEqual(['Site 3']);
  });

  it.each([
    [0, [1, 0, null]],
    [1, [0, 1, 'site']],
    [null, [0, 0, null]],
  ])('come from a file of places as the operator answers: %s', async (choice, expected) => {
    await openFlight(COPTER);
    const opening = useOpening().open([dropped('fields.csv', `name,lat,lon\nMeadow,${place(60, 40)}`)]);
    await answer(choice);
    await opening;
    const { sites, landingSites, onLostLink } = useProject().scenario;
    expect([sites.length, landingSites.length, onLostLink]).toEqual(expected);
  });
});

describe('pointing at the route', () => {
  const flight = (lostAtM: number, isClear = true) => ({
    ...{ line: [], outages: [], runOn: [at(0, 0), at(0, 0)], to: 'Meadow', lands: true, lostAtM, isClear },
    ...{ heightsM: { low: 80, high: 80 }, maxOutageS: 12, endsAfterS: 45 },
  });

  it('gives the flight to the nearer of home and a site, and none while a tool is in hand', async () => {
    const pointing = usePointing();
    const view = useView();
    const plan = usePlan();
    await openFlight({ ...COPTER, onLostLink: 'site', landingSites: [{ name: 'Meadow', ...at(80, 40) }] });
    const goesTo = (share: number) => {
      view.hovered = Math.round(share * plan.route!.picture!.profile.distancesM.length);
      return pointing.flight?.to;
    };
    expect([goesTo(0.3), goesTo(0.7)]).toEqual(['Home', 'Meadow']);
    view.tool = 'via';
    expect(pointing.flight).toBeNull();
  });

  it('never shows a clear flight for a stretch that is marked as not clear', () => {
    const flights = [flight(100), flight(140, false)];
    const route = { lengthM: 1000, wayHome: [{ fromM: 105, toM: 175 }] };
    expect([102, 110, 900].map((alongM) => failsafeNear(flights, route, alongM))).toEqual([...flights, null]);
    expect(failsafeWords(flights[1], 'metres')).toBe(
      'Link lost at 140 m: to Meadow at 80 m above take-off, lands after 45 s, up to 12 s without link. The flight is not clear.',
    );
  });
});
