import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellOf } from '../../src-main/formats/maps/grid-cell-id';
import { linkway, scratchFolder } from '../support/files';
import { dropped } from './zones/dropped';

const file = scratchFolder();
// EPSG:3035 has 52° N, 10° E at 4,321,000 east and 3,210,000 north. These lie about 50 m from it on each axis.
const AROUND = { northEast: '52.00045,10.00073', northWest: '52.00045,9.99927', southWest: '51.99955,9.99927' };
const inspect = (...lines) =>
  linkway(['inspect', file('cells.csv', lines.join('\n')), ...Object.values(AROUND).map((at) => `--at=${at}`)]);
const valuesOf = ({ samples }) => samples.map(({ value }) => value);

it.each([
  ['100mN32100E43210', '100mN32099E43209'],
  ['100mE43210N32100', '100mE43209N32099'],
  ['100mN3210000E4321000', '100mN3209900E4320900'],
  ['250mN321000E432100', '250mN320975E432075'],
  ['500mN32100E43210', '500mN32095E43205'],
  ['1kmN3210E4321', '1KMN3209E4320'],
  ['CRS3035RES200mN3210000E4321000', 'CRS3035RES200mN3209800E4320800'],
  ['DE_CRS3035RES1000mN3210000E4321000', 'DE_CRS3035RES1000mN3209000E4320000'],
])('%s and %s meet at the origin of the projection', async (northEast, southWest) => {
  const found = await inspect('Coverage, 2025', '', 'cell;rsrp', `${northEast};-80,5`, `${southWest};-90`);
  expect(valuesOf(found)).toEqual([-80.5, null, -90]);
});

it('the finest of several columns of ids places a row', async () => {
  const found = await inspect('km,id,rsrp', '10kmN321E432,100mN32100E43210,-80', '10kmN321E432,100mN32100E43209,-70');
  expect(valuesOf(found)).toEqual([-80, -70, null]);
});

it.each([
  ['1kmN3210E4321,-80', 'another size'],
  ['100mN321E432,-80', 'no cell of the European grid'],
  ['100mN32100E43210,-70', 'a second value'],
])('the row %s is refused by its line', async (row, cause) => {
  const { error } = await inspect('id,rsrp', '100mN32100E43210,-80', row);
  expect(error.message).toMatch(new RegExp(`Line 3 .*${cause}`));
});

it('the long and the short id of any cell name the same square', () => {
  const sizes = fc.constantFrom(['10m', 10, 10], ['125m', 125, 1], ['250m', 250, 10], ['2km', 2000, 1000]);
  const metres = fc.integer({ min: 1e6, max: 5e6 });
  fc.assert(
    fc.property(sizes, metres, metres, ([name, sizeM, scale], east, north) => {
      const [x, y] = [east, north].map((value) => value - (value % sizeM));
      const ids = [`${name}N${y / scale}E${x / scale}`, `CRS3035RES${sizeM}mN${y}E${x}`];
      expect(ids.map(cellOf)).toEqual(Array(2).fill({ crs: 3035, sizeM, x, y }));
    }),
    { seed: 2 },
  );
});

it.each(['operator;rfc_date;raster;dl_normal', 'network;time;id;rsrp'])('%s is a map when dropped', async (header) => {
  expect(await dropped(file('dropped.csv', `${header}\nA;2025-01-15;100mN32100E43210;-80\n`))).toBe('maps');
});

it('rows of units and totals are no cells, and a slip in the first id is not a header', async () => {
  const found = await inspect('id,rsrp', '-,dBm', '100mN32100E43210,-80', 'Total,-80');
  expect(valuesOf(found)).toEqual([-80, null, null]);
  expect((await inspect('id,rsrp', '100mN32100,-70', '100mN32100E43210,-80')).error.message).toContain('Line 2');
});
