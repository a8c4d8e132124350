import type { ReadPlaces } from '../../src-main/formats/places';
import { distinctNames, MOST_PLACES, TOO_MANY_PLACES } from '../../src-main/model/place';
import { counted } from '../../src-main/model/words';
import { apartFrom } from '../lists';
import { useLandingSites } from '../lost-link/landing-sites';
import { useNotices } from '../state/notices';
import { useProject } from '../state/project';
import { useView } from '../state/view';

/** What a list of places can be for. */
export type PlaceUse = 'sites' | 'landingSites';

const NOUNS: Record<PlaceUse, string> = { sites: 'site', landingSites: 'landing site' };

/** A file that is opened again adds only what is new in it. */
export function addSites(file: string, { places, unread, notes }: ReadPlaces, use: PlaceUse, gesture: string): void {
  const project = useProject();
  const view = useView();
  const notices = useNotices();
  const known = project.scenario[use];
  const all = [...known, ...apartFrom(places, known)];
  if (all.length > MOST_PLACES)
    return notices.tell(
      'error',
      `With those of ${file} there would be ${TOO_MANY_PLACES}. Remove the ${NOUNS[use]}s first.`,
    );
  const names = distinctNames(all.map(({ name }) => name));
  const sites = all.map((site, index) => ({ ...site, name: names[index] }));
  if (use === 'sites') project.edit({ sites }, gesture);
  else useLandingSites().setAll(sites, gesture);
  const left = unread.length > 0 ? `, and left out ${unread.length}` : '';
  const text = `Added ${counted(all.length - known.length, NOUNS[use])} from ${file}${left}.`;
  notices.tell(left ? 'warning' : 'done', text, [...unread, ...notes]);
  if (use === 'sites') [view.tab, view.isDockOpen] = ['sites', true];
  else view.openFold = 'On a lost link';
}
