import { describe, expect, it } from 'vitest';
import { blankLayer } from '../../src-main/model/defaults';
import { proposeLinks, withLinksProposed } from '../../src-main/model/link-proposal';

/** A name with SINR in it is in that unit, and one with "east" lies beside the others. */
const sheetOf = (name: string) => ({
  name,
  source: name,
  unit: /sinr/i.test(name) ? 'sinr' : 'dBm',
  heightM: null,
  bounds: { south: 47, north: 48, west: name.includes('east') ? 9 : 8, east: name.includes('east') ? 10 : 9 },
});

describe('the proposed links', () => {
  it.each([
    ['alpha_rsrp alpha_sinr', ['alpha', 'alpha']],
    ['rsrp sinr', ['Main link', 'Main link']],
    ['predicted drive-sinr', ['Main link', 'Main link']],
    ['Alpha-RSRP-60m Alpha-SINR-60m Beta-RSRP-60m beta-sinr-60m', ['Alpha', 'Alpha', 'Beta', 'Beta']],
    ['alpha_60m alpha_80m beta_60m beta_80m', ['alpha', 'alpha', 'beta', 'beta']],
    ['sim1 sim2', ['sim1', 'sim2']],
    ['alpha_rsrp alpha_sinr beta', ['alpha', 'alpha', 'beta']],
    ['west_rsrp east_rsrp west_sinr east_sinr', ['Main link', 'Main link', 'Main link', 'Main link']],
  ])('for %s', (names, links) => {
    expect(proposeLinks(names.split(' ').map(sheetOf))).toEqual(links);
  });

  it.each(['alpha', 'west east', 'rsrp_60m rsrp_80m', 'h60 h120', 'site_a site_b', 'alpha-1 alpha-2'])(
    'are none for %s',
    (names) => {
      expect(proposeLinks(names.split(' ').map(sheetOf))).toBeNull();
    },
  );

  it('put a new map in the link that its fellow has, whatever that is called now', () => {
    const named = { ...blankLayer('alpha_rsrp.tif'), link: { name: 'SIM 1', reconnectS: 4 } };
    const layers = withLinksProposed(
      [named, blankLayer('alpha_sinr.tif'), blankLayer('beta.tif')],
      ['alpha', 'alpha', 'beta'],
    );
    expect(layers.map(({ link }) => link)).toEqual([
      named.link,
      { ...named.link, proposed: true },
      { name: 'beta', proposed: true },
    ]);
  });
});
