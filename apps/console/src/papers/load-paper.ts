import { computed, DestroyRef, inject, linkedSignal, resource, signal } from '@angular/core';
import type { PaperHead } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { Address } from '../pages/address';
import { Archive } from '../pages/archive';
import { periodIn, sayProblem, type Period } from '../pages/period';

const REFRESH_MS = 30_000;

/** The paper that the address names. One whose span is still running keeps itself up to date. */
export function loadPaper<Paper extends PaperHead>(path: string) {
  const [address, archive] = [inject(Address), inject(Archive)];
  // Unlike the resource's own `reload`, this overtakes a load that is in hand and may be too old.
  const edition = signal(0);
  const loading = resource({
    params: () => ({ params: address.params(), edition: edition() }),
    loader: async ({ params: { params }, abortSignal }) => {
      const period = await periodIn(params, archive);
      const { from, to } = archive.extent()?.file ?? {};
      const unnamed = params['date'] ? { date: params['date'] } : { from, to };
      const span = period && {
        from: iso(period.fromMs),
        to: period.toMs === undefined ? undefined : iso(period.toMs),
      };
      const query = period?.shift ? { shift: period.shift.shiftId } : (span ?? unnamed);
      const paper = await archive.read<Paper>(path, query, abortSignal);
      const shown: Period = period ?? { fromMs: Date.parse(paper.from), toMs: Date.parse(paper.to) };
      return { params, paper, period: shown };
    },
  });
  type Loaded = { params: object; paper: Paper; period: Period } | undefined;
  // A refresh that fails leaves the paper on the screen, and with it whatever is being typed.
  const loaded = linkedSignal<{ params: object; fresh: Loaded }, Loaded>({
    source: () => ({ params: address.params(), fresh: loading.hasValue() ? loading.value() : undefined }),
    computation: ({ params, fresh }, last) => {
      const kept = last?.value;
      return fresh ?? (kept?.params === params ? kept : undefined);
    },
  });
  const paper = computed(() => loaded()?.paper);

  const refresh = () => {
    const shown = paper();
    if (shown && shown.to > shown.asOf && !document.hidden && !archive.extent()?.file) loading.reload();
  };
  const timer = setInterval(refresh, REFRESH_MS);
  document.addEventListener('visibilitychange', refresh);
  inject(DestroyRef).onDestroy(() => {
    clearInterval(timer);
    document.removeEventListener('visibilitychange', refresh);
  });

  return {
    paper,
    // A refresh must not retype the picker's fields.
    period: computed(() => loaded()?.period, { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) }),
    problem: computed(() => loading.error() && sayProblem(loading.error())),
    reload: () => edition.update((count) => count + 1),
  };
}
