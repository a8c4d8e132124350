import type { MissionFormat } from '../mission-format';
import { read } from './read';
import { write } from './write';

/** DJI's WPML: a KMZ of a template to edit and the waylines to fly. */
export const djiWpml: MissionFormat = { write, read };
