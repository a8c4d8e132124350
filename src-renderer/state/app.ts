import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { Preferences } from '../../src-main/desktop/settings';
import type { StartUp } from '../../src-main/desktop/start-up';
import { USUAL_SPEEDS } from '../../src-main/model/words';
import { call } from '../bridge';

/** What holds for the app as a whole, whichever project is open. */
export const useApp = defineStore('app', () => {
  // The window is mounted only after `begin`.
  const facts = shallowRef(null as unknown as StartUp);
  const preferences = computed(() => facts.value.preferences);
  const lengths = computed(() => preferences.value.lengths);
  const speeds = computed(() => preferences.value.speeds ?? USUAL_SPEEDS[lengths.value]);
  /** For every request whose answer is worded. */
  const units = computed(() => ({ lengths: lengths.value, speeds: speeds.value }));

  const systemTheme = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(systemTheme.matches);
  systemTheme.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  const isDark = computed(() =>
    preferences.value.theme === 'system' ? systemIsDark.value : preferences.value.theme === 'dark',
  );

  function begin(startUp: StartUp): void {
    facts.value = startUp;
    watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), { flush: 'sync' });
  }

  let preferring = Promise.resolve();

  async function prefer(changes: Partial<Preferences>): Promise<void> {
    // Each is sent whole, so it waits for the one before it, or that one's change would be lost.
    const mine = preferring.then(async () => {
      const changed = { ...preferences.value, ...changes };
      await call('setPreferences', changed);
      facts.value = { ...facts.value, preferences: changed };
    });
    preferring = mine.catch(() => undefined);
    await mine;
  }

  async function chooseOfflineMap(): Promise<void> {
    const offlineMap = await call('chooseOfflineMap', null);
    if (!offlineMap) return;
    facts.value = { ...facts.value, offlineMap };
    await prefer({ background: 'offline' });
  }

  return { facts, preferences, lengths, speeds, units, isDark, begin, prefer, chooseOfflineMap };
});
