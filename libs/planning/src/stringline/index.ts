export type * from './chart';
export { groundOf, milepostsOf } from './ground';
export { layStringline, type StringlineLayout } from './layout';
export { STRINGLINE_STYLE, stringlineFile, stringlineLegend, stringlineSvg } from './svg';
