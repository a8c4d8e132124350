import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { Autopilot } from '../../src-main/model/vehicle';
import { useApp } from '../state/app';
import { useProject } from '../state/project';
import { useView } from '../state/view';

/** The format to export. It follows the vehicle, and the operator's choice stands until a vehicle comes that cannot fly it. */
export const useExportFormat = defineStore('export-format', () => {
  const project = useProject();
  const view = useView();
  const { missionKinds } = useApp().facts;
  const autopilot = computed(() => project.scenario.vehicle?.autopilot);
  /** Wings are not offered the formats that only DJI's multicopters fly. */
  const offered = computed(() =>
    missionKinds.filter(({ flownBy }) => !(project.scenario.vehicle?.wing && flownBy.includes('dji'))),
  );
  const endingsFor = (flier: Autopilot | undefined): string[] =>
    missionKinds.filter(({ flownBy }) => !flier || flownBy.includes(flier)).map(({ ending }) => ending);

  watch(autopilot, (flier) => {
    if (!endingsFor(flier).includes(view.exportEnding ?? '')) view.exportEnding = null;
  });

  watch(offered, (kinds) => {
    if (!kinds.some(({ ending }) => ending === view.exportEnding)) view.exportEnding = null;
  });

  // Only its own format keeps all of a mission that was made elsewhere.
  watch(
    () => project.scenario.checked?.name,
    () => (view.exportEnding = null),
  );

  return {
    offered,
    ending: computed(
      () => view.exportEnding ?? project.scenario.checked?.source?.ending ?? endingsFor(autopilot.value)[0],
    ),
    choose: (ending: string): void => void (view.exportEnding = ending),
  };
});
