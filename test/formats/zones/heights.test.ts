import { describe, expect, it } from 'vitest';
import { readEd269 } from '../../../src-main/formats/zones/ed269';
import { AREA, readOne, SQUARE, tuple } from './fixtures';

const limit = (above: string) => (metres: number) => ({ metres: expect.closeTo(metres, 2), above });
const ground = limit('ground');
const sea = limit('sea');

describe('heights in properties', () => {
  it.each([
    [
      'ED-269 wording',
      {
        lowerLimit: 30,
        upperLimit: 900,
        uomDimensions: 'M',
        lowerVerticalReference: 'AGL',
        upperVerticalReference: 'AMSL',
      },
      ground(30),
      sea(900),
    ],
    [
      'FAA airspace',
      { LOWER_VAL: '700', LOWER_UOM: 'FT', LOWER_CODE: 'SFC', UPPER_VAL: 5000, UPPER_UOM: 'FT', UPPER_CODE: 'MSL' },
      ground(213.36),
      sea(1524),
    ],
    [
      'the FAA mark for no top',
      { LOWER_VAL: 0, LOWER_UOM: 'FT', LOWER_CODE: 'SFC', UPPER_VAL: -9998, UPPER_UOM: 'FT', UPPER_CODE: 'MSL' },
      null,
      null,
    ],
    ['an FAA security area', { Floor: 'Surface', Ceiling: "400' AGL" }, null, ground(121.92)],
    ['an FAA facility map', { CEILING: 200, UNIT: 'Feet', APT1_FAAID: 'XXX' }, ground(60.96), null],
    ['a facility map cell of 0', { CEILING: 0, UNIT: 'Feet', APT1_FAAID: 'XXX' }, null, null],
    ['a ceiling that may mean either', { ceiling: '50 m AGL' }, null, null],
    [
      'German keys',
      {
        lower_limit_altitude: '0',
        lower_limit_unit: 'm',
        lower_limit_alt_ref: 'AGL',
        upper_limit_altitude: 2500,
        upper_limit_unit: 'ft',
        upper_limit_alt_ref: 'MSL',
      },
      null,
      sea(762),
    ],
    ['Swiss keys', { air_vol_lower_limit: '120 m', air_vol_lower_vref: 'AGL' }, ground(120), null],
    ['Swedish keys', { LOWER: 'GND', UPPER: '2000', UP_UOM: 'ft AMSL' }, null, sea(609.6)],
    [
      'OpenAIP codes',
      {
        lowerLimit: { value: 1000, unit: 1, referenceDatum: 0 },
        upperLimit: { value: 900, unit: 0, referenceDatum: 1 },
      },
      ground(304.8),
      sea(900),
    ],
    ['a French sentence', { limite: 'Hauteur maximale de vol de 50 m *' }, ground(50), null],
    [
      'a French aerodrome',
      { limite: 'Hauteur maximale de vol de 30 m *', remarque: "Altitude de référence de l'aérodrome : 137 m" },
      sea(167),
      null,
    ],
    ['a French ban', { limite: 'Vol interdit *' }, null, null],
    ['a unit in the key', { lower_ft_agl: 100, upper_m_amsl: 800 }, ground(30.48), sea(800)],
    ['grouped feet', { lower: '1,500 ft AGL', upper: 'UNL' }, ground(457.2), null],
    ['no reference', { lower: '100 m', upper: '200 m' }, null, null],
    ['two heights in one', { upper: '900 ft AMSL or 300 ft AGL' }, null, null],
    ['a ceiling under the floor', { lower: '200 m AGL', upper: '100 m AGL' }, null, null],
    ['limits that are both 0', { lower: '0 m AGL', upper: '0 m AGL' }, null, null],
  ])('%s', (_, properties, floor, ceiling) => {
    expect(readOne(AREA, properties).zones).toMatchObject([{ floor, ceiling }]);
  });

  it('take a missing unit in opposite ways for the two rules', () => {
    const properties = { lower: '100 AGL', upper: '1000 AGL' };
    expect(readOne(AREA, properties)).toMatchObject({
      zones: [{ floor: ground(30.48), ceiling: ground(1000) }],
      notes: [expect.stringContaining('no unit')],
    });
    expect(readOne(AREA, properties, 'keep-in').zones).toMatchObject([
      { rule: 'keep-in', floor: ground(100), ceiling: ground(304.8) },
    ]);
  });

  it('bound flight levels for any weather', () => {
    // FL50 is 1524 m and FL200 is 6096 m. The least is 0.8 (h - 650), and the most 1.15 (h + 450).
    const properties = { lower: 'FL50', upper: 'FL 200' };
    expect(readOne(AREA, properties).zones).toMatchObject([{ floor: sea(699.2), ceiling: sea(7527.9) }]);
    expect(readOne(AREA, properties, 'keep-in').zones).toMatchObject([{ floor: sea(2270.1), ceiling: sea(4356.8) }]);
  });

  it('refuse a keep-in area whose ceiling has no bound', () => {
    expect(() => readOne(AREA, { name: 'Lane', maxAltitude: 60 }, 'keep-in')).toThrow(/"Lane".*ceiling.*has "60"/);
  });

  it('make the ceiling of a facility map that of a keep-in area', () => {
    const { zones } = readOne(AREA, { CEILING: 100, UNIT: 'Feet', APT1_FAAID: 'XXX' }, 'keep-in');
    expect(zones).toMatchObject([{ floor: null, ceiling: ground(30.48) }]);
  });
});

describe('the European standards', () => {
  it("give a collection's layer to the members that have none", () => {
    const layer = (lower: number, upper: number) => ({ lower, upper, lowerReference: 'AGL', upperReference: 'AGL' });
    const geometries = [AREA, { ...AREA, layer: layer(50, 90) }];
    expect(readOne({ type: 'GeometryCollection', layer: layer(0, 30), geometries }).zones).toMatchObject([
      { floor: null, ceiling: ground(30) },
      { floor: ground(50), ceiling: ground(90) },
    ]);
  });

  it('leave the unit of a radius open when heights are in feet', () => {
    const horizontalProjection = { type: 'Circle', center: tuple(0, 0), radius: 1000 };
    const json = [{ name: 'Mast', geometry: [{ uomDimensions: 'FT', horizontalProjection }] }];
    expect(readEd269(json, 'no-fly')?.zones).toMatchObject([{ shape: { radiusM: 1000 } }]);
    expect(readEd269(json, 'keep-in')?.zones).toMatchObject([{ shape: { radiusM: expect.closeTo(304.8) } }]);
  });

  it('have no floor at 0 m above the ground', () => {
    const horizontalProjection = { type: 'Polygon', coordinates: [SQUARE] };
    const geometry = [{ uomDimensions: 'M', lowerLimit: 0, lowerVerticalReference: 'AGL', horizontalProjection }];
    expect(readEd269([{ geometry }], 'no-fly')?.zones).toMatchObject([{ floor: null }]);
  });
});
