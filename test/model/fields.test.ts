import { describe, expect, it } from 'vitest';
import { readField } from '../../src-main/model/fields';

describe('a typed threshold', () => {
  // A watt is 1000 mW, which is 30 dB.
  it.each([
    ['-125dBW', 'dBm', -95],
    ['-95 dBm', 'dBW', -125],
    ['-95dBm', 'dBm', -95],
    ['-125', 'dBW', -125],
    ['3 dB', 'dB', 3],
  ])('of %s, on a map in %s, is %d', (text, unit, value) => {
    expect(readField('threshold', text, unit)).toBe(value);
  });

  it.each([
    ['3 dB', 'dBm'],
    ['-95 dBm', 'dB'],
    ['-95 dBm', ''],
    ['5 mW', 'dBm'],
  ])('of %s, on a map in "%s", is refused', (text, unit) => {
    expect(() => readField('threshold', text, unit)).toThrow(expect.objectContaining({ code: 'bad-input' }));
  });
});

describe('any other typed figure', () => {
  it.each([
    ['altitudeM', '100 ft', 30.48],
    ['speedMps', '36 km/h', 10],
    ['enduranceMin', '1.5h', 90],
  ])('is converted: %s of %s', (field, text, value) => {
    expect(readField(field, text)).toBeCloseTo(value, 6);
  });

  it('is refused in a unit of something else', () => {
    expect(() => readField('altitudeM', '100 s')).toThrow(/altitude/);
  });
});
