export { controlsOf } from './controls';
export { toScenarioText, type Counterexample } from './counterexample';
export { addCounts, EPISODE_HOURS, runEpisode, type Counts, type Episode } from './faults/episode';
export { faultTypesOn } from './faults/mischief';
export type { Violation } from './monitors/situation';
export { playMonitored, Watch } from './monitors/watch';
export { mutantsOf, pairsAmong, tryWithout, type Mutant, type Trial } from './mutate';
export { ABSTRACTIONS, describeBounds, searchesFor, type Bounds, type Depth } from './search/bounds';
export { search, type Limits, type SearchResult } from './search/search';
