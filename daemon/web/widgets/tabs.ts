import { type Child, h, newId } from './dom.ts';

export interface Tab {
  label: Child[];
  content: HTMLElement;
}

export function tabs(name: string, pages: Tab[], onChoose?: () => void): HTMLElement {
  const parts = pages.map(({ label, content }, index) => {
    const [tabId, panelId] = [newId(), newId()];
    const tab = h(
      'button',
      { role: 'tab', id: tabId, 'aria-controls': panelId, onclick: () => choose(index) },
      ...label,
    );
    return { tab, panel: h('div', { role: 'tabpanel', id: panelId, 'aria-labelledby': tabId }, content) };
  });
  let chosen = 0;

  function choose(index: number): void {
    const before = chosen;
    chosen = (index + parts.length) % parts.length;
    parts.forEach(({ tab, panel }, i) => {
      tab.ariaSelected = String(i === chosen);
      tab.tabIndex = i === chosen ? 0 : -1;
      panel.classList.toggle('chosen', i === chosen);
    });
    if (chosen !== before) onChoose?.();
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose(next);
    parts[chosen].tab.focus();
  }

  choose(0);
  const list = h('div', { role: 'tablist', 'aria-label': name, onkeydown }, ...parts.map(({ tab }) => tab));
  return h('div', { class: 'tabs' }, list, ...parts.map(({ panel }) => panel));
}
