import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { UNWATCHED } from '../../src-main/base/task';
import { thresholdSignal } from '../../src-main/coverage/cell-grid';
import { legendReader } from '../../src-main/coverage/legend';
import { proposeReading } from '../../src-main/coverage/proposal';
import { orderAlongRamp } from '../../src-main/coverage/ramp-order';
import { SignalMap } from '../../src-main/coverage/signal-map';
import { histogramOf } from '../../src-main/coverage/survey';
import { wholeOf, windowAround } from '../../src-main/coverage/window';
import { parseLegend, writeLegend } from '../../src-main/formats/legend-file';
import { layerOf } from '../support/grids';
import { utmAffine } from '../support/scene';

const row = (values: number[], reading) =>
  layerOf(values.length, values, utmAffine(), 32633, { noData: 'hole', ...reading });
function states(layers, combination: 'any' | 'all' = 'any', marginDb = 0) {
  const cells = thresholdSignal(new SignalMap(layers, combination), marginDb);
  const first = cells.georeference.toGrid(layers[0].map.georeference.toPosition({ x: 0.5, y: 0.5 }));
  return [...cells.states({ ...windowAround([first]), width: layers[0].map.raster.width }, UNWATCHED)];
}

describe('thresholding', () => {
  const dBm = row([-52.6, -52.7, NaN, 0, -49], { unit: 'dBm', threshold: -52.6 });
  const loss = row([140, 120, 130, NaN, 131], { unit: 'loss', threshold: 130 });

  it('covers the threshold itself, and never missing data or a filler zero', () =>
    expect(states([dBm])).toEqual([0, 1, 1, 1, 0]));
  it('takes less loss as better', () => expect(states([loss])).toEqual([1, 0, 0, 1, 1]));
  it('applies a signal margin', () => expect(states([dBm], 'any', 3)).toEqual([1, 1, 1, 1, 0]));
  it('combines layers of different units', () => {
    expect(states([dBm, loss])).toEqual([0, 0, 0, 1, 0]);
    expect(states([dBm, row([1, 1, 1, 1, 0], { unit: 'covered' })], 'all')).toEqual([0, 1, 1, 1, 1]);
  });
});

describe('combining grids', () => {
  it('never makes a hole disappear', () => {
    const random = seededRandom(4);
    for (let trial = 0; trial < 12; trial++) {
      const holed = layerOf(
        12,
        Array.from({ length: 144 }, () => Number(random() > 0.1)),
        [15 + random() / 1e3, 0.0003, 0.0001, 47.853, 0.00005, -0.0002],
        4326,
      );
      const other = layerOf(40, Array(1600).fill(trial % 2), utmAffine(12 + 8 * random()));
      const cells = thresholdSignal(new SignalMap([holed, other], trial % 2 ? 'all' : 'any'));
      holed.map.raster.read(wholeOf(holed.map.raster), UNWATCHED).forEach((value, cell) => {
        const inside = holed.map.georeference.toPosition({
          x: (cell % 12) + 0.02 + 0.96 * random(),
          y: Math.floor(cell / 12) + 0.02 + 0.96 * random(),
        });
        if (value === 0) expect(cells.states(windowAround([cells.georeference.toGrid(inside)]), UNWATCHED)[0]).toBe(1);
      });
    }
  });

  it('leaves no false hole along the seam of two tiles, but keeps a true gap', () => {
    const tile = (left: number, cell: number) =>
      layerOf(4, Array(16).fill(1), [500_000 + left, cell, 0, 5_300_000, 0, -cell]);
    const across = (gap: number) => {
      const cells = thresholdSignal(new SignalMap([tile(0, 10), tile(40, 11), tile(84 + gap, 13)], 'any'));
      const start = cells.georeference.toGrid(tile(0, 10).map.georeference.toPosition({ x: 0.5, y: 1.5 }));
      return cells.states({ ...windowAround([start]), width: 12 }, UNWATCHED).join('');
    };
    expect([across(0), across(2)]).toEqual(['000000000000', '000000001000']);
  });
});

describe('legends and proposals', () => {
  const entries = [
    { key: 0xff0000, value: -60.5 },
    { key: 0x0000ff, value: -100 },
  ];

  it.each([
    '; SPLAT!\n-60.5: 255, 0, 0\n-100:   0,   0, 255 ; weak\n',
    'Site 4\nColour;Level (dBm)\n#FF0000;-60,5\n\n0000ff;−100\n',
    'dBm,R,G,B\n-60.5,255,0,0\n-100,0,0,255',
    writeLegend({ unit: 'dBm', keys: 'colours', entries }),
  ])('reads %j', (text) => expect(parseLegend(text)).toEqual({ unit: 'dBm', keys: 'colours', entries }));

  it.each([
    ['colour,dBm\n#ff0000,-60,5', /Line 2/],
    ['colour,dBm\n#ff0000,-60\n#ff0000,-70', /two different/],
    ['a,b\n1,2', /header/],
  ])('refuses %j', (text, cause) => {
    expect(() => parseLegend(text)).toThrow(cause);
  });

  it('gives an unlisted colour no value, unless it is blended and on the ramp', () => {
    const values = (blend: boolean) =>
      [0x800080, 0x00ff00].map(legendReader({ kind: 'table', entries, blend }, 'colours'));
    expect(values(false)).toEqual([NaN, NaN]);
    expect(values(true)).toEqual([expect.closeTo(-80.25), NaN]);
  });

  it('puts the colours of a ramp in order', () => {
    const ramp = Array.from({ length: 100 }, (_, step) =>
      step < 50 ? 0xff0000 + step * 0x500 : 0xffff00 - (step - 50) * 0x50000,
    );
    const ordered = orderAlongRamp(ramp.map((_, index) => ramp[(index * 37) % 100]))!;
    expect(ordered[0] === ramp[0] ? ordered : ordered.reverse()).toEqual(ramp);
  });

  it('proposes a unit from the values, and none for classes or for what may be loss or hills', () => {
    const propose = (values: number[]) =>
      proposeReading(
        '',
        histogramOf(Float32Array.from(values)),
        values.map((key) => ({ key, share: 0.3 })),
      )?.unit;
    expect(
      [
        [-110, -70.5],
        [-5.5, 20],
        [90.5, 150],
        [0, 255],
        [1, 2, 3],
      ].map(propose),
    ).toEqual(['dBm', 'sinr', undefined, 'covered', undefined]);
  });
});
