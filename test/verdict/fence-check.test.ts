import { describe, expect, it } from 'vitest';
import { brokenFences } from '../../src-main/verdict/fence-check';
import { circle, keepIn, noFly, rectangle, spot } from '../support/jobs';

const LINE = [spot(0), spot(1000)];
const breaks = (fence, marginM = 0, line = LINE) => brokenFences([fence], line, marginM).length > 0;

describe('a no-fly fence', () => {
  it.each([
    ['beside the line', rectangle(420, 440, 30, 90)],
    ['beyond its end', rectangle(1030, 1090, -50, 50)],
    ['behind its start', rectangle(-90, -30, -50, 50)],
    ['round, beside the line', circle(450, 50, 20)],
  ])('30 m off, %s, is broken by a margin over that', (_, shape) => {
    expect(breaks(noFly(shape), 29.9)).toBe(false);
    expect(breaks(noFly(shape), 30.1)).toBe(true);
  });

  it('is broken by a line that lies wholly in it', () => {
    expect(breaks(noFly(rectangle(-100, 1100, -100, 100)))).toBe(true);
  });

  it('is broken by a line that passes within a centimetre', () => {
    expect(breaks(noFly(rectangle(420, 440, 0.005, 90)))).toBe(true);
    expect(breaks(noFly(rectangle(420, 440, 0.05, 90)))).toBe(false);
  });

  it('is kept by a line in its courtyard', () => {
    const rings = [rectangle(-200, 1200, -200, 200), rectangle(-50, 1050, -50, 50)].flatMap((each) => each.rings);
    expect(breaks(noFly({ kind: 'polygon', rings }), 49)).toBe(false);
    expect(breaks(noFly({ kind: 'polygon', rings }), 51)).toBe(true);
  });

  it('is judged at a point, for a line of no length', () => {
    expect(breaks(noFly(circle(0, 0, 5)), 0, [spot(0), spot(0)])).toBe(true);
    expect(breaks(noFly(circle(0, 10, 5)), 0, [spot(0), spot(0)])).toBe(false);
  });

  it.each([50, 1550, 1650, 3150, 3250, 4950])('is found %d m along a long line', (east) => {
    expect(breaks(noFly(circle(east, 0, 5)), 0, [spot(0), spot(5000)])).toBe(true);
  });

  it('is broken by one pass, though another only comes near', () => {
    const line = [spot(-3000, -3000), spot(100, 100), spot(-3000, 100), spot(-3000, 3000)];
    expect(breaks(noFly(circle(-1000, 100, 5)), 0, line)).toBe(true);
  });

  it('is broken by the first of two passes, when the second only comes near', () => {
    const diamond = { kind: 'polygon', rings: [[spot(100, -10), spot(200, 0), spot(100, 300), spot(90, 0)]] };
    expect(breaks(noFly(diamond), 0, [spot(0), spot(2000), spot(2000, 250), spot(190, 250)])).toBe(true);
  });

  it('that is round is measured to the centimetre, however large', () => {
    expect(breaks(noFly(circle(500, 3000, 2970)), 29.98)).toBe(false);
    expect(breaks(noFly(circle(500, 3000, 2970)), 30.02)).toBe(true);
  });

  it('is measured across the antimeridian', () => {
    // 0.001° of latitude at the equator is 110.6 m.
    const corner = (lat, lon) => ({ lat, lon });
    const shape = { kind: 'polygon', rings: [[corner(0.001, -179.9999), corner(0.002, -179.99), corner(0.002, 180)]] };
    const line = [corner(0, 179.9995), corner(0, -179.9995)];
    expect(breaks(noFly(shape), 110, line)).toBe(false);
    expect(breaks(noFly(shape), 111, line)).toBe(true);
  });
});

describe('a keep-in fence', () => {
  it.each([
    ['an outline', rectangle(-100, 1100, -100, 30)],
    ['a circle', circle(400, 0, 630)],
  ])('that is %s with 30 m to spare is broken by a margin over that', (_, shape) => {
    expect(breaks(keepIn(shape), 29.9)).toBe(false);
    expect(breaks(keepIn(shape), 30.1)).toBe(true);
  });

  it('is broken by a line that leaves it', () => {
    expect(breaks(keepIn(rectangle(-100, 900, -100, 100)))).toBe(true);
  });

  it.each([5, 5000])('is broken by a line that lies %d m outside it', (south) => {
    expect(breaks(keepIn(rectangle(-100, 1100, south, south + 100)), 10)).toBe(true);
  });
});

it('only the broken fences are named', () => {
  const fences = [noFly(circle(500, 200, 10)), noFly(circle(500, 0, 10)), keepIn(circle(500, 0, 900))];
  expect(brokenFences(fences, LINE, 0)).toEqual([fences[1]]);
});
