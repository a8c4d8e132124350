<script setup lang="ts">
import { Building2, FolderOpen, Layers, Mountain, Package, Plane, Radar } from '@lucide/vue';
import icon from '../../assets/icon.svg';
import { fileName } from '../labels';
import { useApp } from '../state/app';
import { useOpening } from '../state/opening';

const opening = useOpening();
const { facts } = useApp();
const SAMPLES = [
  {
    name: 'city',
    title: 'City sample',
    text: 'Half a kilometre among tall buildings',
    icon: Building2,
  },
  {
    name: 'valley',
    title: 'Valley sample',
    text: 'Seven kilometres over hills, with terrain and a zone',
    icon: Mountain,
  },
  { name: 'delivery', title: 'Delivery sample', text: 'Out, down to land, and back', icon: Package },
  { name: 'vtol', title: 'VTOL sample', text: 'Thirty kilometres on wings, in a wind', icon: Plane },
  { name: 'stack', title: 'Stack sample', text: 'Maps for four heights', icon: Layers },
  { name: 'survey', title: 'Survey sample', text: 'A flight log to build maps from', icon: Radar },
] as const;
</script>

<template>
  <section class="welcome card stack" aria-label="Welcome">
    <div class="target">
      <img :src="icon" alt="" width="52" height="52" />
      <h2>Drop a coverage map or flight logs here</h2>
      <p class="hint">GeoTIFF, KMZ, polygons, pictures or grids, and terrain too. A ZIP or a folder is fine.</p>
      <button type="button" class="primary" @click="opening.choose('any')">
        <FolderOpen aria-hidden="true" />Open a file…
      </button>
    </div>
    <section class="stack ways" aria-labelledby="no-map">
      <h3 id="no-map">No map yet?</h3>
      <ul class="bullets hint">
        <li><b>Ask your carrier</b> for RSRP and SINR at flight height. Its public map holds only on the ground.</li>
        <li><b>Use a radio tool</b>, such as CloudRF or SPLAT!, with the receiver at flight height.</li>
        <li><b>Fly a survey</b> in lines 100 to 200 m apart, logging your modem or a phone, and drop the logs here.</li>
      </ul>
    </section>
    <div class="samples">
      <button
        v-for="sample in SAMPLES"
        :key="sample.name"
        type="button"
        class="sample"
        @click="opening.openSample(sample.name)"
      >
        <component :is="sample.icon" aria-hidden="true" />
        <span
          >{{ sample.title }}<span class="hint">{{ sample.text }}. Simulated.</span></span
        >
      </button>
    </div>
    <div v-if="facts.recentFiles.length > 0" class="row wraps">
      <span class="hint">Recent</span>
      <button
        v-for="file in facts.recentFiles.slice(0, 4)"
        :key="file"
        type="button"
        class="quiet recent"
        :title="file"
        @click="opening.open([file])"
      >
        <span class="clipped">{{ fileName(file) }}</span>
      </button>
    </div>
  </section>
</template>

<style scoped>
.welcome {
  position: absolute;
  top: 50%;
  left: 50%;
  translate: -50% -50%;
  gap: 12px;
  width: min(680px, 92%);
  max-height: 96%;
  overflow-y: auto;
  padding: 16px;
  border-radius: 14px;
}
.target {
  display: grid;
  justify-items: center;
  gap: 8px;
  padding: 26px 16px;
  border: 1.5px dashed var(--edge);
  border-radius: 10px;
  text-align: center;
}
h2 {
  font-size: 20px;
}
.target button {
  min-height: 34px;
  margin-top: 6px;
  padding: 0 16px;
}
.ways {
  gap: 4px;
  padding: 0 4px;
}
.ways b {
  color: var(--text);
  font-weight: 550;
}
.samples {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
}
.sample {
  align-items: flex-start;
  justify-content: flex-start;
  gap: 10px;
  height: 100%;
  padding: 10px 12px;
  border-color: var(--line);
  text-align: left;
  white-space: normal;
}
.sample .lucide {
  width: 20px;
  height: 20px;
  color: var(--accent);
}
.sample .hint {
  display: block;
}
.recent {
  max-width: 200px;
}
</style>
