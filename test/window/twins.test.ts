import fc from 'fast-check';
import { expect, it } from 'vitest';
import { colourText } from '../../src-main/base/colour';
import { SPEEDS } from '../../src-main/base/units';
import { signOf, thresholdStrength, UNITS } from '../../src-main/coverage/layer';
import { distanceBetween } from '../../src-main/geo/geodesic';
import * as words from '../../src-main/model/words';
import * as colours from '../../src-renderer/coverage/colours';
import * as format from '../../src-renderer/format';
import * as geodesy from '../../src-renderer/geodesy';

// The window may import only types from the main process, so these few helpers exist on both sides.

it('the window spells figures as the main process does', () => {
  const figure = fc.integer({ min: 0, max: 2e7 }).map((hundredths) => hundredths / 100);
  const roundings = fc.constantFrom('nearest', 'up', 'down');
  fc.assert(
    fc.property(
      figure,
      fc.constantFrom('metres', 'feet'),
      roundings,
      fc.nat(0xffffff),
      (value, lengths, rounding, colour) => {
        expect(format.distance(value, lengths, rounding)).toBe(words.distance(value, lengths, rounding));
        expect(format.seconds(value, rounding)).toBe(words.seconds(value, rounding));
        expect(format.clock(value)).toBe(words.clock(value));
        expect(format.percent(value / 2e5, rounding)).toBe(words.percent(value / 2e5, rounding));
        expect(format.sureness(value / 2e5)).toBe(words.sureness(value / 2e5));
        expect(format.hex(colour)).toBe(colourText(colour));
      },
    ),
  );
  for (const unit of UNITS) expect(format.UNIT_LABELS[unit].symbol).toBe(words.UNIT_SYMBOLS[unit]);
});

it('the window converts speeds as the main process does', () => {
  for (const unit of words.SPEED_UNITS) expect(format.SPEEDS[unit]).toBe(SPEEDS[unit]);
  expect(format.USUAL_SPEEDS).toEqual(words.USUAL_SPEEDS);
});

it('the ruler measures as the planner does', () => {
  const position = fc.record({ lat: fc.integer({ min: -89, max: 89 }), lon: fc.integer({ min: -180, max: 180 }) });
  fc.assert(
    fc.property(position, position, (from, to) => geodesy.distanceBetween(from, to) === distanceBetween(from, to)),
  );
});

it('the overlay turns green at the threshold that the planner uses', () => {
  fc.assert(
    fc.property(fc.constantFrom(...UNITS), fc.double({ min: -150, max: 150, noNaN: true }), (unit, threshold) => {
      const reading = { legend: null, unit, threshold, noData: 'hole' };
      expect(colours.signOf(reading)).toBe(signOf(unit));
      expect(colours.colourScale(reading, null, 0, false).threshold).toBe(thresholdStrength(reading) + 0);
    }),
  );
});
