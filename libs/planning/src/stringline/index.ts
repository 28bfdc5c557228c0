export type * from './chart';
export { groundOf, milepostsOf } from './ground';
export { layStringline, type StringlineLayout } from './layout';
export type { Pixel } from './lines';
export { pointAt, probe, probesOf, type Probed } from './probe';
export { STRINGLINE_NIGHT_STYLE, STRINGLINE_STYLE } from './style';
export { stringlineFile, stringlineLegend, stringlineSvg } from './svg';
export { Tracer } from './tracer';
