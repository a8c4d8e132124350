import type { ReadPlaces } from '../../src-main/formats/places';
import { distinctNames, MOST_PLACES, TOO_MANY_PLACES } from '../../src-main/model/place';
import { counted } from '../../src-main/model/words';
import { apartFrom } from '../lists';
import { useNotices } from '../state/notices';
import { useProject } from '../state/project';
import { useView } from '../state/view';

/** A file that is opened again adds only what is new in it. */
export function addSites(file: string, { places, unread, notes }: ReadPlaces, gesture: string): void {
  const project = useProject();
  const view = useView();
  const notices = useNotices();
  const known = project.scenario.sites;
  const all = [...known, ...apartFrom(places, known)];
  if (all.length > MOST_PLACES)
    return notices.tell('error', `With those of ${file} there would be ${TOO_MANY_PLACES}. Remove the sites first.`);
  const names = distinctNames(all.map(({ name }) => name));
  project.edit({ sites: all.map((site, index) => ({ ...site, name: names[index] })) }, gesture);
  const left = unread.length > 0 ? `, and left out ${unread.length}` : '';
  const text = `Added ${counted(all.length - known.length, 'site')} from ${file}${left}.`;
  notices.tell(left ? 'warning' : 'done', text, [...unread, ...notes]);
  [view.tab, view.isDockOpen] = ['sites', true];
}
