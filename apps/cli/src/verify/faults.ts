import { addCounts, EPISODE_HOURS, faultTypesOn, type Counts } from '@highball/proof';
import { figure, saveFinding, tellFinding, type Setting, type Verdict } from './findings';
import { runBatch } from './pool';

/** Spreads the seeds of one run's episodes far from those of the next seed's. */
const episodeSeed = (seed: number, index: number) => (Math.imul(seed, 1_000_003) + index) | 0;

export async function verifyWithFaults(setting: Setting, seed: number, hours: number): Promise<Verdict> {
  const { territory, threads } = setting;
  const inputs = Array.from({ length: Math.ceil(hours / EPISODE_HOURS) }, (_, index) => ({
    seed: episodeSeed(seed, index),
    hours: Math.min(EPISODE_HOURS, hours - index * EPISODE_HOURS),
  }));
  const episodes = await runBatch(territory, threads, {
    kind: 'episode',
    inputs,
    noun: 'hours',
    settles: ({ counterexample }) => counterexample !== undefined,
  });

  const total: Counts = {};
  for (const { counts } of episodes) addCounts(total, counts);
  const count = (name: string) => total[name] ?? 0;
  const faults = Object.fromEntries(faultTypesOn(territory).map((type) => [type, count(type)]));
  const told = (name: string) => figure(count(name));
  const faultsInjected = Object.values(faults).reduce((sum, injected) => sum + injected, 0);
  const trainsMoved = count('passengerTrainsMoved') + count('freightTrainsMoved');
  const counterexample = episodes.at(-1)?.counterexample;
  const finding = counterexample && saveFinding(setting, `faults-${seed}-${episodes.length}`, counterexample);

  const lines = [
    `${territory.name}: ${count('hours').toFixed(1)} simulated hours of faults, seed ${seed}.`,
    `  trains moved      ${figure(trainsMoved)} (${figure(count('freightTrainsMoved'))} freight, ${figure(count('secondFreights'))} of them with another already inside), past ${figure(count('signalsPassed'))} signals`,
    `  other moves       ${figure(count('followingMoves'))} following another train, ${figure(count('handshakes'))} over a handshake track, ${figure(count('turnbacks'))} turning back, ${figure(count('spurMoves'))} into or out of a spur`,
    `  modes changed     ${figure(count('modeChanges'))}, with ${figure(count('restartsInModeChange'))} restarts in the middle of a change`,
    `  controls          ${figure(count('commands'))} commands, ${figure(count('coilWrites'))} coil writes`,
    `  directives held   ${told('protectHeld')} protections, ${told('restrictHeld')} speed restrictions, ${told('permitHeld')} permits, of which trains used ${told('permitsUsed')}`,
    ...(territory.cabSignals
      ? [
          `  cut-in trains     entered ${told('permanentEntered')} permanent limits, ${told('turnoutEntered')} turnouts and ${told('temporaryEntered')} temporary restrictions`,
          `  on-board units    ${told('never-brakes')} engineers who never brake: ${told('penalties')} penalty brakes, ${told('positiveStops')} positive stops, ${told('cutOuts')} cut-outs`,
          `  got through       ${told('trainsThrough')} trains, ${told('neverBrakingThrough')} of them with an engineer who never brakes; ${told('trainsWrecked')} were wrecked, in moves on sight or past a signal at Stop`,
          `  excused           ${told('excusedOverspeeds')} restrictions placed, and ${told('excusedStops')} signals dropped, inside a train's braking distance`,
        ]
      : []),
    `  faults injected   ${figure(faultsInjected)}: ${Object.entries(faults)
      .map(([type, injected]) => `${figure(injected)} ${type}`)
      .join(', ')}`,
    `  service resumed   ${figure(count('recoveries'))} of ${figure(episodes.length)} times`,
    '',
    ...(finding
      ? [`REFUTED (${finding.monitor}) in hour ${episodes.length}:`, ...tellFinding(finding)]
      : ['No violation. These runs are a sample, not a proof.']),
  ];
  const counts = {
    ...Object.fromEntries(Object.entries(total).filter(([name]) => !(name in faults))),
    trainsMoved,
    faultsInjected,
    faults,
  };
  return {
    ok: !finding,
    lines,
    summary: {
      outcome: finding ? 'refuted' : 'no-violation',
      seed,
      counts,
      violations: finding ? [finding] : [],
    },
  };
}
