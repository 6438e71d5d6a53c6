// What has happened, newest first.
import { badge, h, hint, quantity, render, section } from '../dom.js';

const TONES = { fault: 'bad', refusal: 'bad', guard: 'warn', swap: 'shadow' };

export function eventsPanel() {
  const list = h('ol.list.events');
  const entry = ({ time, kind, message }) =>
    h('li', h('time', quantity(time, 1, 's')), badge(kind, TONES[kind] ?? 'plain'), h('span', message));
  return {
    title: 'Events',
    content: section('Events', list),
    load: ({ events }) => render(list, events, () => (events.length ? events.map(entry).reverse() : hint('Nothing yet.'))),
  };
}
