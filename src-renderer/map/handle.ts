import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import { useProject } from '../state/project';
import { type MenuItem, useView } from '../state/view';
import { toLatLng, toPosition } from './places';

/** A point on the map that the operator can move. */
export interface Handle {
  kind: 'stop' | 'via' | 'corner' | 'insert' | 'turn' | 'midpoint' | 'landing' | 'unused';
  name: string;
  /** What tells it from the others, where its name may change while it is being moved. */
  key?: string;
  text?: string;
  position: Position;
  move(to: Position, gesture: string): void;
  remove?(): void;
  /** What a click or Enter does. */
  press?(): void;
  /** What a right click or Enter offers. Without it, a right click removes the handle. */
  menu?: MenuItem[];
}

interface Entry {
  marker: L.Marker;
  handle: Handle;
}

const SIZES: Record<Handle['kind'], number> = {
  stop: 28,
  via: 26,
  corner: 14,
  insert: 14,
  turn: 11,
  midpoint: 10,
  landing: 22,
  unused: 22,
};
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const KEY_STEP_PIXELS = 8;

const keyOf = ({ key, name }: Handle): string => key ?? name;

/** The element is changed in place, so that a waypoint keeps the focus when it becomes a via point. */
function dress({ marker, handle: { kind, name, text = '', position } }: Entry): void {
  const element = marker.getElement() as HTMLElement;
  const size = SIZES[kind];
  for (const each of Object.keys(SIZES)) element.classList.toggle(each, each === kind);
  Object.assign(element.style, { width: `${size}px`, height: `${size}px`, margin: `${-size / 2}px` });
  element.textContent = text;
  element.title = name;
  element.setAttribute('aria-label', `${name}. ${text && `It is marked ${text}. `}The arrow keys move it.`);
  marker.setZIndexOffset(100 * size).setLatLng(toLatLng(position));
}

function openMenu({ name, position, menu }: Handle): void {
  if (menu) useView().menu = { name, position, items: menu };
}

/** Markers that follow a list of handles. They are reused, so that a drag or the focus outlives the edit it makes. */
export class HandleLayer {
  private readonly markers = new Map<string, Entry>();
  /** The handle as it was when its drag began. While it lasts, the others stand still. */
  private dragged: Handle | null = null;
  private latest: Handle[] = [];

  constructor(private readonly map: L.Map) {}

  show(handles: Handle[]): void {
    this.latest = handles;
    if (this.dragged) return;
    const keys = new Set(handles.map(keyOf));
    for (const [key, { marker }] of this.markers) {
      if (keys.has(key)) continue;
      if (marker.getElement() === document.activeElement) this.map.getContainer().focus();
      this.markers.delete(key);
      marker.remove();
    }
    for (const handle of handles) {
      const entry = this.markers.get(keyOf(handle)) ?? this.add(handle);
      entry.handle = handle;
      dress(entry);
    }
  }

  private add(handle: Handle): Entry {
    const key = keyOf(handle);
    const icon = L.divIcon({ className: 'handle' });
    const marker = L.marker(toLatLng(handle.position), { icon, draggable: true, autoPan: true }).addTo(this.map);
    const entry = { marker, handle };
    marker.on('dragstart', () => {
      this.dragged = entry.handle;
      useProject().endGesture();
      this.map.getContainer().classList.add('reshaping');
      marker.getElement()?.classList.add('held');
    });
    marker.on('drag', () => this.dragged?.move(toPosition(marker.getLatLng()), key));
    marker.on('dragend', () => {
      this.dragged = null;
      useProject().endGesture();
      this.map.getContainer().classList.remove('reshaping');
      marker.getElement()?.classList.remove('held');
      this.show(this.latest);
      this.map.fire('reshapeend');
    });
    marker.on('click', () => entry.handle.press?.());
    marker.on('contextmenu', () => (entry.handle.menu ? openMenu(entry.handle) : entry.handle.remove?.()));
    marker.on('keydown', ({ originalEvent }) => this.takeKey(entry, originalEvent));
    this.markers.set(key, entry);
    return entry;
  }

  private takeKey({ marker, handle }: Entry, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (arrow) {
      const step = L.point(arrow).multiplyBy(event.shiftKey ? 1 : KEY_STEP_PIXELS);
      handle.move(toPosition(this.map.unproject(this.map.project(marker.getLatLng()).add(step))), keyOf(handle));
    } else if (event.key === 'Delete' || event.key === 'Backspace') handle.remove?.();
    else if (event.key !== 'Enter') return;
    else if (handle.press) handle.press();
    else openMenu(handle);
    L.DomEvent.stop(event);
  }
}
