<script setup lang="ts">
import { Building2, FolderOpen, Mountain } from '@lucide/vue';
import icon from '../../assets/icon.svg';
import { fileName } from '../format';
import { useApp } from '../state/app';
import { useOpening } from '../state/opening';

const [opening, { facts }] = [useOpening(), useApp()];
const SAMPLES = [
  {
    name: 'city',
    title: 'City sample',
    text: "Half a kilometre among towers, in the paper's setting",
    icon: Building2,
  },
  {
    name: 'valley',
    title: 'Valley sample',
    text: 'Eight kilometres over hills, with terrain and a zone',
    icon: Mountain,
  },
] as const;
</script>

<template>
  <section class="welcome card stack" aria-label="Welcome">
    <div class="target">
      <img :src="icon" alt="" width="52" height="52" />
      <h2>Drop a coverage map here</h2>
      <p class="hint">GeoTIFF, KMZ, polygons, pictures or grids, and terrain too. A ZIP or a folder is fine.</p>
      <button type="button" class="primary" @click="opening.choose('any')">
        <FolderOpen aria-hidden="true" />Open a file…
      </button>
    </div>
    <div class="pair">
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
  width: min(540px, 92%);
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
