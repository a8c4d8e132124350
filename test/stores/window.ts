// The stores of a window that has just opened, over the real main process. Time passes only when a test says so.
import { createPinia, disposePinia, type Pinia, setActivePinia } from 'pinia';
import { vi } from 'vitest';
import type { Bridge, RequestName } from '../../src-main/desktop/contract';
import { plainStop } from '../../src-main/model/route';
import type { Scenario } from '../../src-main/model/scenario';
import { useApp } from '../../src-renderer/state/app';
import { useNotices } from '../../src-renderer/state/notices';
import { useProject } from '../../src-renderer/state/project';
import { ask, bridge, drop, file, flightOver, launch } from '../desktop/shell';
import { at, bandedMap } from '../support/scene';

let pinia: Pinia;
let runningCount = 0;
let asked: { name: RequestName; request: unknown }[] = [];
const heldBack = new Map<RequestName, (() => void)[]>();

const call: Bridge['call'] = async (id, name, request, onUpdate) => {
  asked.push({ name, request });
  const held = heldBack.get(name);
  if (held) await new Promise<void>((release) => held.push(release));
  runningCount++;
  return bridge.call(id, name, request, onUpdate).finally(() => runningCount--);
};

/** Waits until every request that is not held back has its answer, and the stores have reacted. */
export async function settled() {
  do await new Promise(setImmediate);
  while (runningCount > 0);
}

export async function pass(milliseconds: number) {
  await settled();
  vi.advanceTimersByTime(milliseconds);
  await settled();
}

/** Keeps requests of one name waiting. The function that it returns lets them go, the newest first. */
export function holdBack(name: RequestName) {
  const held: (() => void)[] = [];
  heldBack.set(name, held);
  return async () => {
    heldBack.delete(name);
    for (const release of held.reverse()) {
      release();
      await settled();
    }
  };
}

export const requestsFor = (wanted: RequestName) =>
  asked.filter(({ name }) => name === wanted).map(({ request }) => request);

/** Writes a file, and lets the window read it as if it was dropped. */
export function dropped(name: string, content: string | Uint8Array) {
  drop(file(name, content));
  return file(name);
}

export const WITHOUT_GOAL = [plainStop('start', at(10, 50)), plainStop('goal', null)];

/** Opens a flight of 2,400 m across a band without link that is 90 m wide. */
export async function openFlight(changes: Partial<Scenario> = {}) {
  const scenario = { ...flightOver(dropped('banded.tif', bandedMap())), ...changes };
  useProject().load({ scenario, route: null, file: null }, true, null);
  await settled();
  return scenario;
}

/** Answers the question that is about to be asked, by the place of the choice. Null cancels. */
export async function answer(index: number | null) {
  await settled();
  const { choices, answer: choose } = useNotices().question!;
  choose(index === null ? null : choices[index]);
  await settled();
}

export const noticeKinds = () => useNotices().list.map(({ kind }) => kind);

export async function openWindow() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  asked = [];
  heldBack.clear();
  launch();
  window.linkway = { ...bridge, call };
  setActivePinia((pinia = createPinia()));
  useApp().begin(await ask('startUp', null));
}

export async function closeWindow() {
  await settled();
  disposePinia(pinia);
  vi.useRealTimers();
}
