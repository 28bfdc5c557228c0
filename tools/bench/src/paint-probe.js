/* global window, document, requestAnimationFrame, ResizeObserver, PerformanceObserver, CanvasRenderingContext2D */
/* global performance, MessageChannel, WebSocket */
// Runs in the console's page before the console does. It notes when each change of a track comes, and when it shows.
(() => {
  const wallMs = (ms = performance.now()) => performance.timeOrigin + ms;
  const waiting = new Map();
  const frames = new Map();
  const probe = (window.paintProbe = { on: false, sketched: false, changes: [] });
  let [ruler, asked, marks, patches] = [undefined, false, 0, 0];

  // A sketch has no element for a track. There a change shows with the first patch drawn after it came.
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    patches++;
    clearRect.apply(this, area);
  };
  const showing = (id) => {
    if (probe.sketched) return (change) => patches > change.patches;
    const state = document.querySelector(`[data-id="${id}"]`)?.getAttribute('data-state');
    return (change) => change.state === state;
  };

  // Chromium tells when the frame with a marked text in it reached the screen.
  new PerformanceObserver((list) => {
    for (const { identifier, renderTime, element } of list.getEntries()) {
      for (const change of frames.get(identifier) ?? []) change.presentedMs = wallMs(renderTime);
      frames.delete(identifier);
      element?.remove();
    }
  }).observe({ type: 'element' });

  function markFrame(changes) {
    const mark = document.createElement('div');
    mark.textContent = '.';
    mark.setAttribute('elementtiming', String(++marks));
    Object.assign(mark.style, { position: 'fixed', top: '300px', left: '50%', contain: 'layout paint' });
    frames.set(String(marks), changes);
    document.body.append(mark);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      for (const change of changes) change.paintedMs = wallMs();
      port1.close();
    };
    port2.postMessage(0);
  }

  /** Called after the frame's scripts and before its paint, so what is in the page now is what it shows. */
  function look() {
    const shown = [];
    for (const [id, changes] of waiting) {
      const shows = showing(id);
      if (shows(changes[0])) shown.push(...changes.splice(0, changes.findLastIndex(shows) + 1));
      if (changes.length === 0) waiting.delete(id);
    }
    if (shown.length > 0) markFrame(shown);
    if (waiting.size > 0) askToLook();
  }

  function askToLook() {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      ruler.style.width = ruler.style.width === '1px' ? '2px' : '1px';
    });
  }

  function hear({ data }) {
    if (!probe.on || typeof data !== 'string' || !data.startsWith('42["events"')) return;
    const cameMs = wallMs();
    for (const { seq, type, kind, id, state } of JSON.parse(data.slice(2))[1]) {
      if (type !== 'state' || kind !== 'track') continue;
      const change = { seq, state, cameMs, patches };
      probe.changes.push(change);
      waiting.set(id, [...(waiting.get(id) ?? []), change]);
      askToLook();
    }
  }

  window.WebSocket = class extends WebSocket {
    constructor(...address) {
      super(...address);
      this.addEventListener('message', hear);
    }
  };

  probe.start = () => {
    if (!ruler) {
      ruler = document.body.appendChild(document.createElement('div'));
      Object.assign(ruler.style, { position: 'fixed', top: '0', height: '1px', contain: 'strict' });
      new ResizeObserver(look).observe(ruler);
    }
    Object.assign(probe, { on: true, changes: [], sketched: !document.querySelector('canvas').hidden });
  };

  probe.stop = () => {
    probe.on = false;
    waiting.clear();
    return probe.changes;
  };

  /** The objects whose own element lies wholly in the diagram's frame. */
  probe.inView = () => {
    const diagram = document.querySelector('hb-track-diagram');
    const frame = diagram.getBoundingClientRect();
    return [...diagram.querySelectorAll('[data-id]')].flatMap((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const inside = left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
      return inside ? [element.getAttribute('data-id')] : [];
    });
  };
})();
