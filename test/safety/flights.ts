import { linkway, scratchFolder } from '../support/files';
import { mapOf, place, ring } from '../support/scene';

/** 80 cells of 30 m along row 50, so 2400 m when flown straight. */
export const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90`;

export const box = (west, north, east, south) => ring([west, north], [east, north], [east, south], [west, south]);

/** An ED-318 zone. Without a layer it reaches from the ground to the sky. */
export const zoneOf = (outline, layer?) =>
  JSON.stringify({ type: 'Feature', geometry: { type: 'Polygon', coordinates: [outline], layer } });

export const statusOf = ({ route }, id) => route.checklist.find((check) => check.id === id)?.status;

/** A folder, a map that is covered everywhere, and a way to check the straight flight at a height above take-off. */
export function straightFlight() {
  const file = scratchFolder();
  const covered = file(
    'covered.tif',
    mapOf(() => -70),
  );
  const check = (heightM: number, flags: string[], map = covered) => {
    const row = (index, x) => [index, 0, 3, 16, 0, 0, 0, 0, ...place(x, 50).split(','), heightM, 1].join('\t');
    const mission = file('straight.waypoints', ['QGC WPL 120', row(0, 10), row(1, 90)].join('\n'));
    return linkway(['check', mission, '--map', map, ...flags], '--threshold -90');
  };
  return { file, covered, check };
}
