import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { missionKindOf } from '../../../src-main/formats/missions';
import { litchi } from '../../../src-main/formats/missions/litchi';
import { readAs, readItems, waypoint } from '../../support/missions';

const TOO_LARGE = expect.objectContaining({ code: 'too-large', message: expect.stringContaining('10,000 waypoints') });
const tuples = `<kml><coordinates>${'15,47,30 '.repeat(50_001)}`;

// None of these is a whole file, so only a count that comes before the parsing can call it too large.
it.each(
  [
    ['.csv', '47,15,30\n'.repeat(10_001)],
    ['.waypoints', '1\t0\t3\t16\n'.repeat(50_001)],
    ['.plan', '{"command":16},'.repeat(50_001)],
    ['.geojson', '[15,47],'.repeat(50_001)],
    ['.gpx', '<trkpt>'.repeat(50_001)],
    ['.kml', tuples],
    ['.kmz', zipSync({ 'wpmz/waylines.wpml': Buffer.from(tuples) })],
  ].map(([ending, content]) => ({ ending, content })),
)('a $ending file is refused for its points before it is parsed', async ({ ending, content }) => {
  const format = await missionKindOf(`large${ending}`).load();
  expect(() => readAs(format, content)).toThrow(TOO_LARGE);
});

it('ten thousand points are read', () => {
  const text = `latitude,longitude\n${'47,15\n47.001,15\n'.repeat(5000)}`;
  expect(readAs(litchi, text).points).toHaveLength(10_000);
});

it('one more is refused, where other items could have made up the count', () => {
  const pair = [waypoint(100), waypoint(200)];
  expect(() => readItems(...Array.from({ length: 10_001 }, (_, index) => pair[index % 2]))).toThrow(TOO_LARGE);
});
