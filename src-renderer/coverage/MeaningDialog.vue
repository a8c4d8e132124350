<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import type { LayerInfo } from '../../src-main/service/layers';
import { useLayers } from '../state/layers';
import { useNotices } from '../state/notices';
import { useView } from '../state/view';
import MeaningForm from './MeaningForm.vue';

const props = defineProps<{ layer: LayerSettings; info: LayerInfo }>();

const layers = useLayers();
const view = useView();
const band = ref(props.layer.band);
const bandInfo = shallowRef(props.info);
/** Another band holds other values, so what was said of this one does not carry over. */
const reading = computed(() => (bandInfo.value.band === props.info.band ? props.layer.reading : null));

// The preview is of little use while the cells that have data are a speck on the map.
if (!props.layer.reading && props.info.dataCorners.length > 0) view.focus = props.info.dataCorners.slice();

async function chooseBand(chosen: number): Promise<void> {
  try {
    bandInfo.value = await layers.describe({ ...props.layer, band: chosen, reading: null });
    band.value = chosen;
  } catch (error) {
    view.explaining = null;
    useNotices().fail(error);
  }
}
</script>

<template>
  <MeaningForm :key="band ?? 0" :layer :info="bandInfo" :band :reading @band="chooseBand" />
</template>
