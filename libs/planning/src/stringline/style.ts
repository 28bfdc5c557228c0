// Kinds of line differ by their dashes and classes by their weight, as well as by colour.
const PAPER = {
  font: 'system-ui,sans-serif',
  ...{
    ground: '#fff',
    text: '#1b2430',
    soft: '#525e6d',
    grid: '#d9dee5',
    station: '#98a3b1',
    now: '#00707f',
  },
  ...{
    passenger: '#14539a',
    freight: '#a84a00',
    block: '#7a2fa3',
    directive: '#7d6400',
    conflict: '#c4161c',
  },
  ...{ passengerMode: '#bcd7f5', sharedMode: '#cfe8c9', freightMode: '#f6d9b0' },
};

/** The console's own colours for trains, blocks and cautions. */
const NIGHT: typeof PAPER = {
  font: 'var(--sans)',
  ...{
    ground: '#080b10',
    text: '#e3e9f1',
    soft: '#93a1b4',
    grid: '#1c2531',
    station: '#3a475a',
    now: '#45dcf0',
  },
  ...{
    passenger: '#f2f6fb',
    freight: '#f0b35e',
    block: '#4d9dff',
    directive: '#ffc53d',
    conflict: '#ff6ad5',
  },
  ...{ passengerMode: '#1f3f66', sharedMode: '#22502f', freightMode: '#604017' },
};

const styleIn = (ink: typeof PAPER) => `
.stringline{display:block;background:${ink.ground};font:11px ${ink.font}}
.stringline text{fill:${ink.text};dominant-baseline:central}
.stringline .end{text-anchor:end}.stringline .middle{text-anchor:middle}
.stringline .soft{fill:${ink.soft}}.stringline .strong{font-weight:650}
.stringline .grid{stroke:${ink.grid}}.stringline .station{stroke:${ink.station}}
.stringline .frame{fill:none;stroke:${ink.soft}}
.stringline .siding{fill:${ink.soft};fill-opacity:.09}.stringline .bracket{fill:${ink.soft}}
.stringline .mode-passenger{fill:${ink.passengerMode}}.stringline .mode-shared{fill:${ink.sharedMode}}.stringline .mode-freight{fill:${ink.freightMode}}
.stringline .wash{fill-opacity:.22}.stringline .ribbon{stroke:${ink.ground}}
.stringline .ribbon.scheduled{fill-opacity:.45;stroke:${ink.soft};stroke-dasharray:3 3}
.stringline .block{fill:${ink.block};fill-opacity:.14;stroke:${ink.block};stroke-width:1.5}
.stringline .directive{fill:#e0b400;fill-opacity:.16;stroke:${ink.directive};stroke-dasharray:6 2}
.stringline .gap{fill:${ink.soft};fill-opacity:.25;stroke:${ink.soft};stroke-dasharray:1 3}
.stringline .run{fill:none;stroke-linejoin:round}
.stringline .passenger{stroke:${ink.passenger};stroke-width:1.4}.stringline .freight{stroke:${ink.freight};stroke-width:3}
.stringline .unknown{stroke:${ink.soft};stroke-width:2}.stringline .unknown.actual{stroke-dasharray:12 2 2 2}
.stringline .planned{stroke-dasharray:5 4;stroke-opacity:.55}
.stringline .planned.passenger{stroke-width:1}.stringline .planned.freight{stroke-width:2;stroke-opacity:.4}
.stringline .predicted{stroke-dasharray:.1 5;stroke-linecap:round}.stringline .predicted.passenger{stroke-width:2}
.stringline .run:hover{stroke:${ink.text};stroke-width:4;stroke-opacity:1}
.stringline .conflict{fill:${ink.ground};fill-opacity:.6;stroke:${ink.conflict};stroke-width:2}
.stringline path.now{stroke:${ink.now};stroke-width:1.5}.stringline text.now{fill:${ink.now}}
.stringline .halo{paint-order:stroke;stroke:${ink.ground};stroke-width:2.5;stroke-opacity:.7;stroke-linejoin:round}
.stringline .name{font-size:10px;text-anchor:middle;paint-order:stroke;stroke:${ink.ground};stroke-width:2.5;stroke-linejoin:round;pointer-events:none}
`;

/** A page carries one of these once for all its stringlines. */
export const STRINGLINE_STYLE = styleIn(PAPER);
export const STRINGLINE_NIGHT_STYLE = styleIn(NIGHT);
