// One signal for each object, so that an event redraws only what it changed.
import { computed, type Signal } from '@angular/core';
import { get, type Territory } from '@highball/territory';
import type { Layout } from '../layout/figures';
import { describeObject } from '../looks/describe';
import { bearsOn } from '../looks/lit-segments';
import { deviceStatus, signalStatus, type Statuses } from '../looks/statuses';
import { trackLook } from '../looks/track-look';

export function sceneOf(territory: Territory, layout: Layout, statuses: Signal<Statuses>) {
  return {
    tracks: layout.tracks.map((figure) => {
      const ids = bearsOn(territory, get(territory.tracks, figure.id));
      const nearby = computed(() => statuses(), { equal: (a, b) => ids.every((id) => a[id] === b[id]) });
      return { figure, look: computed(() => trackLook(territory, nearby(), figure)) };
    }),
    devices: layout.devices.map((figure) => {
      const status = computed(() => deviceStatus(statuses(), figure.id));
      return { figure, status, name: computed(() => describeObject(territory, figure.id, status())) };
    }),
    signals: layout.signals.map((figure) => {
      const status = computed(() => signalStatus(statuses(), figure.id));
      return { figure, status, name: computed(() => describeObject(territory, figure.id, status())) };
    }),
  };
}
